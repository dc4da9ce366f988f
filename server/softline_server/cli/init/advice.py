"""What `softline init` tells the team: what is covered, which tools can go, and what to add."""

from __future__ import annotations

import os
import re
from collections import Counter
from collections.abc import Iterator

from softline import Options
from softline_server.cli.init.proposal import Proposal, origins
from softline_server.cli.init.survey import File, Survey, contents
from softline_server.cli.names import relative
from softline_server.project.usage.coverage import runs_around
from softline_server.project.usage.hooks import hooks_in

_NAMES = {"ruff": "ruff format", "biome": "biome's formatter", "taplo": "taplo fmt"}
_WEB_SUFFIXES = ".mdx .graphql .gql .hbs .handlebars .mjml .scss .less .html .vue .json5"
_LACKED = {
    "prettier": _WEB_SUFFIXES,
    "oxfmt": _WEB_SUFFIXES,
    "biome": ".graphql .gql .svelte .astro",
}
_OTHER_FORMATTERS = (
    r"fmt|format|isort|yapf|autopep8|pyink|blacken|toml-sort|djhtml|djade|djcss|beautysh|stylua"
)
_NEXT_STEPS = """\
Next, run `softline format .`, and put it where the formatters ran.

In .pre-commit-config.yaml:
  - repo: local
    hooks:
      - id: softline
        name: softline
        entry: softline format --hook --
        language: system
        require_serial: true

In CI:
  softline format --check --output-format github .

In VS Code's settings, with the Softline extension:
  "editor.defaultFormatter": "softline.softline",
  "editor.formatOnSave": true

In Neovim, with the Softline plug-in:
  vim.lsp.enable("softline")"""


def advice(survey: Survey, proposal: Proposal) -> str:
    parts = [_coverage(survey, proposal), _tools(survey), _hints(survey), [_NEXT_STEPS]]
    return "\n\n".join(filter(None, map("\n".join, parts)))


def _coverage(survey: Survey, proposal: Proposal) -> Iterator[str]:
    yield f"{'language':12}{'covered':>8}{'would change':>14}  follows"
    for kind, files in survey.by_kind().items():
        if covered := [file for file in files if file.is_covered]:
            changed = sum(file.output is not None for file in covered)
            tools = ", ".join(dict.fromkeys(file.run.tool for file in covered if file.run))
            yield f"{kind:12}{len(covered):8}{changed:14}  {tools}, as in {origins(covered)}"
        elif files:
            yield f"{kind:12}{f'0 of {len(files)}':>8}{'':14}  left off: {proposal.why_off(kind)}"
    failed = sum(
        file.problem is not None and file.kind in proposal.languages for file in survey.files
    )
    if failed:
        yield f"{_files(failed)} cannot be formatted; `exclude` gives each reason."
    if survey.generated:
        yield f"{_files(survey.generated)} that a program wrote will be left alone."


def _tools(survey: Survey) -> Iterator[str]:
    base = survey.project.base
    runs = [*base.fact(runs_around), *(file.run for file in survey.files if file.run)]
    for tool in dict.fromkeys(run.tool for run in runs):
        name = _NAMES.get(tool, tool)
        if obstacles := list(dict.fromkeys(_obstacles(survey, tool))):
            yield f"{name} cannot go yet:"
            yield from (f"  {obstacle}" for obstacle in obstacles)
        else:
            linter = " Its linter stays." * (tool in ("ruff", "biome", "taplo"))
            yield f"{name} can go. Keep its settings, which Softline reads.{linter}"
    known = {run.origin for run in runs}
    for path, _, hook in hooks_in(base.top):
        name = str(hook.get("id"))
        if re.search(_OTHER_FORMATTERS, name) and f"{path} (hook {name})" not in known:
            yield f"{name} stays: Softline does not do its work."
    if not any(file.is_covered for file in survey.files):
        yield "Nothing is covered yet: name the languages to format in `languages`."


def _obstacles(survey: Survey, tool: str) -> Iterator[str]:
    project = survey.project
    for warning in project.folders.warnings.values():
        if warning.cause.lower().startswith(tool):
            yield f"{relative(warning.path)}: {warning.cause}"
    for _, _, hook in hooks_in(project.base.top):
        plugins = re.findall(rf"[\w@/-]*{tool}[-/]plugin[\w-]*", str(hook))
        yield from (f"its hook installs the plug-in {plugin}" for plugin in plugins)
    runs = [it for it in project.base.fact(runs_around) if it.tool == tool]
    runs = runs or [it for it in {file.run for file in survey.files} if it and it.tool == tool]
    lacked = Counter(
        suffix
        for path in survey.unknown
        if (suffix := os.path.splitext(path)[1]) in _LACKED.get(tool, "").split()
        and any(run.folder.holds(path) and run.covers(path) for run in runs)
    )
    for suffix, count in sorted(lacked.items()):
        yield f"Softline has no language for {suffix} ({_files(count)})"
    yield from (f"{kind}: {why}" for kind, why in survey.doubts.items() if tool in why)
    for file in survey.files:
        if (
            file.problem
            and file.problem.path != file.path
            and any(it.covers(file.path) for it in runs)
        ):
            yield file.problem.described(relative(file.problem.path))


def _hints(survey: Survey) -> Iterator[str]:
    pages = survey.pages_with_python()
    if pages and "embedded" not in pages[0].options:
        yield (
            f"Recent versions of Ruff also format the Python in Markdown ({_files(len(pages))}). "
            'Softline does with `embedded = "all"` under `[markdown]`, if that language is on.'
        )
    templates = list(filter(_is_template, survey.files)) if "templates" in Options._fields else []
    if templates:
        base = survey.project.base
        is_django = base.has("manage.py") or "django" in (base.read("pyproject.toml") or "").lower()
        yield (
            f"HTML with template tags ({_files(len(templates))}) can be formatted with "
            f'`templates = "{"django" if is_django else "jinja"}"` under `[html]`, '
            "if that language is on."
        )


def _is_template(file: File) -> bool:
    return file.path.endswith(".html") and b"{%" in contents(file.path)


def _files(count: int) -> str:
    return f"{count} file{'s' * (count != 1)}"
