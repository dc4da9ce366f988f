"""Which Markdown files get the flavor of a MkDocs site."""

import pytest

from softline_server.project.keys import Layer
from softline_server.project.project import Project

pytestmark = pytest.mark.usefixtures("in_process")

TAGS = "a: !!python/name:os.system\nb: !ENV B\nc: !!python/object/apply:os.system {kwds: {}}\n"
SITE = {"mkdocs.yml": "site_name: A"}


def flavor(repo, name):
    return Project(str(repo.path)).settings(str(repo.path / name), "markdown").options.flavor


@pytest.mark.parametrize(
    ("files", "page", "other"),
    [
        (SITE, "docs/a/b.md", "README.md"),
        ({"a/mkdocs.yaml": ""}, "a/docs/b.md", "docs/b.md"),
        ({"mkdocs.yml": TAGS + "docs_dir: ./pages/"}, "pages/a.md", "docs/a.md"),
        ({"mkdocs.yml": "docs_dir: !ENV [PAGES, pages]"}, "pages/a.md", "docs/a.md"),
        ({"mkdocs.yml": "INHERIT: a/b.yml", "a/b.yml": "docs_dir: c"}, "c/a.md", "a/c/a.md"),
        ({"mkdocs.yml": "INHERIT: mkdocs.yml"}, "docs/a.md", "a.md"),
        ({"zensical.toml": "[project]\ndocs_dir = 'a'"}, "a/b.md", "docs/b.md"),
        ({".config/mkdocs.yml": "docs_dir: ../a"}, "a/b.md", "docs/b.md"),
        ({"a/mkdocs.yml": "docs_dir: ["}, "a/b.md", "b.md"),
        (SITE | {"docs/a.md": '--8<-- "A.md:intro"', "A.md": ""}, "A.md", "B.md"),
        (SITE | {"docs/a.md": "--8<--\nA.md\nB.md\n--8<--", "B.md": ""}, "B.md", "C.md"),
        (SITE | {"docs/a.md": "{!A.md!}", "A.md": "{! B.md !}", "B.md": ""}, "B.md", "C.md"),
        (SITE | {"docs/a.md": '{%\n include-markdown "../A.md"\n%}', "A.md": ""}, "A.md", "B.md"),
    ],
)
def test_pages_are_told_from_other_files(repo, files, page, other):
    repo.write(files)
    assert (flavor(repo, page), flavor(repo, other)) == ("mkdocs", "commonmark")


def test_a_file_that_the_site_links_to_is_a_page(repo):
    repo.write(SITE | {"docs/a.md": "", "README.md": ""})
    project, readme = Project(str(repo.path)), str(repo.path / "README.md")
    assert project.settings(readme, "markdown").options.flavor == "commonmark"
    (repo.path / "docs/index.md").symlink_to("../README.md")
    (repo.path / "docs/loop").symlink_to(".")
    (repo.path / "docs/dangling.md").symlink_to("nothing")
    project.refresh()
    assert project.settings(readme, "markdown").options.flavor == "mkdocs"


def test_the_setting_beats_the_guess_and_config_tells_which(repo):
    repo.write(SITE)
    assert 'flavor = "mkdocs" # mkdocs.yml' in " ".join(repo.run("config", "docs/a.md").out.split())
    repo.write({"softline.toml": "[markdown]\nflavor = 'commonmark'"})
    assert flavor(repo, "docs/a.md") == "commonmark"


def test_the_guess_leaves_the_editor_its_say(repo):
    project = Project(str(repo.write(SITE).path), fallback=Layer("editor", {"indent_width": 3}))
    options = project.settings(str(repo.path / "docs/a.md"), "markdown").options
    assert (options.flavor, options.indent_width) == ("mkdocs", 3)
