"""Runs where Django and Jinja are installed. See templates.py."""

import json
import re
import sys
from ast import literal_eval
from datetime import UTC, datetime
from pathlib import Path

import django
import jinja2
from django.conf import settings

ADMIN_APPS = [
    f"django.contrib.{name}"
    for name in ("admin", "auth", "contenttypes", "sessions", "messages", "staticfiles", "sites")
]
TAG_APPS = """django.contrib.humanize django.contrib.admindocs allauth allauth.account
    allauth.socialaccount rest_framework debug_toolbar taggit wagtail wagtail.admin wagtail.users
    wagtail.images wagtail.documents wagtail.snippets wagtail.search wagtail.embeds
    wagtail.contrib.settings wagtail.contrib.table_block wagtail.contrib.routable_page"""
MIDDLEWARE = [
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
]
PROCESSORS = [
    "django.template.context_processors.request",
    "django.contrib.auth.context_processors.auth",
    "django.contrib.messages.context_processors.messages",
]
PAGES = {
    "index": "/admin/",
    "list": "/admin/auth/user/",
    "change": "/admin/auth/user/1/change/",
    "add": "/admin/auth/user/add/",
    "delete": "/admin/auth/user/2/delete/",
    "password": "/admin/password_change/",
}
urlpatterns = []


def set_up(apps, middleware, folders=(), **more):
    settings.configure(
        INSTALLED_APPS=apps,
        MIDDLEWARE=middleware,
        SECRET_KEY="only for this comparison",
        SITE_ID=1,
        STATIC_URL="/static/",
        ROOT_URLCONF=__name__,
        DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": ":memory:"}},
        TEMPLATES=[
            {
                "BACKEND": "django.template.backends.django.DjangoTemplates",
                "DIRS": list(folders),
                "OPTIONS": {"context_processors": PROCESSORS},
            }
        ],
        **more,
    )
    django.setup()


def read_django(text):
    from django.template import Template
    from django.utils.translation.template import templatize

    # This is what `makemessages` gives to xgettext.
    string = r"u?'(?:[^'\\]|\\.)*'|u?\"(?:[^\"\\]|\\.)*\""
    calls = re.findall(rf"(?:gettext|_)\((?:(?:{string}),? ?)+", templatize(text))
    ids = [[literal_eval(it) for it in re.findall(string, call)] for call in calls]
    try:
        Template(text)
    except Exception:
        return False, ids
    return True, ids


class AnyName(dict):
    """Each project adds its own filters and tests."""

    def get(self, name, default=None):
        return super().get(name, str)


def read_jinja(text):
    environment = jinja2.Environment(extensions=["jinja2.ext.i18n", "jinja2.ext.do"])
    environment.filters = AnyName(environment.filters)
    environment.tests = AnyName(environment.tests)
    try:
        environment.compile(text)
    except jinja2.TemplateError:
        return False, []
    return True, [message for _, _, message in environment.extract_translations(text)]


def read(folder):
    middleware = [*MIDDLEWARE, "allauth.account.middleware.AccountMiddleware"]
    set_up([*ADMIN_APPS, *TAG_APPS.split()], middleware)
    answers = {}
    for engine, reader in (("django", read_django), ("jinja", read_jinja)):
        for path in (folder / engine).rglob("*.html"):
            try:
                answer = reader(path.read_text("utf-8"))
            except (SyntaxError, django.template.TemplateSyntaxError):
                answer = False, []
            answers[str(path.relative_to(folder))] = answer
    print(json.dumps(answers))


def admin(templates, site):
    """Writes the admin's pages and static files, using only the given templates."""
    folders = [templates / it / "templates" for it in ("contrib/admin", "contrib/auth", "forms")]
    renderer = "django.forms.renderers.TemplatesSetting"
    more = {"STATIC_ROOT": site / "static", "ALLOWED_HOSTS": ["testserver"], "TIME_ZONE": "UTC"}
    set_up(ADMIN_APPS, MIDDLEWARE, folders, FORM_RENDERER=renderer, **more)
    from django.contrib.admin import site as admin_site
    from django.contrib.auth.models import Group, User
    from django.core.management import call_command
    from django.test import Client
    from django.urls import path

    urlpatterns.append(path("admin/", admin_site.urls))
    call_command("migrate", verbosity=0)
    call_command("collectstatic", verbosity=0, interactive=False)
    day = datetime(2020, 1, 2, tzinfo=UTC)
    Group.objects.create(name="Editors")
    for name in ("ada", "grace", "edsger"):
        rights = {"is_staff": True, "is_superuser": name == "ada"}
        User.objects.create(username=name, email=f"{name}@example.com", date_joined=day, **rights)
    client = Client()
    (site / "login.html").write_bytes(client.get("/admin/login/").content)
    client.force_login(User.objects.get(pk=1))
    User.objects.update(last_login=day)
    for name, address in PAGES.items():
        response = client.get(address)
        assert response.status_code == 200, address
        (site / f"{name}.html").write_bytes(response.content)
    (site / "admin/jsi18n").mkdir(parents=True)
    (site / "admin/jsi18n/index.html").write_bytes(client.get("/admin/jsi18n/").content)


def differ(first, second):
    """Prints the box around the pixels that differ, if any do."""
    from PIL import Image, ImageChops

    images = [Image.open(path).convert("RGB") for path in (first, second)]
    print(ImageChops.difference(*images).getbbox() or "")


if __name__ == "__main__":
    {"read": read, "admin": admin, "differ": differ}[sys.argv[1]](*map(Path, sys.argv[2:]))
