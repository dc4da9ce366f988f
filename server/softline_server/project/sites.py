"""Which Markdown files are pages of a MkDocs or Zensical site, and so read by Python-Markdown."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from softline_server.project.data_files import read_data, table
from softline_server.project.folders import Folder
from softline_server.project.keys import Layer
from softline_server.project.problem import Problem

PAGE_SUFFIXES = (".md", ".markdown")
_SETTINGS = ("mkdocs.yml", "mkdocs.yaml", "zensical.toml")
# Where a repository keeps a site's settings when they are not above its pages.
_SIDE_FOLDERS = ("docs", "doc", ".config", ".github")
_MOST_INHERITED_FILES = 10
# --8<-- "a.md"     {!a.md!}     {% include-markdown "a.md" %}     or a block between two --8<--
_INCLUSION = (
    r"(?m)-8<-+[ \t]+[\"']([^\"'\n]+)|\{!>?[ \t]*([^!\n]+?)[ \t]*!"
    r"|\{%-?\s*include(?:-markdown)?\s+[\"']([^\"'\n]+)|-8<-+[ \t]*\n([^<]*?)\n[ \t]*-+8<-"
)


class _Site(NamedTuple):
    settings: str
    pages: str


def site_layers(folder: Folder, file: str) -> list[Layer]:
    """The flavor of a page, or of a file that a page includes or links to."""
    sites = folder.fact(_sites_around)
    for site in sites:
        if file.startswith(os.path.join(site.pages, "")):
            return [Layer(site.settings, {"flavor": "mkdocs"})]
    for site in sites:
        home = folder.folders.at(os.path.dirname(site.settings))
        if page := home.fact(_included_files).get(os.path.realpath(file)):
            return [Layer(f"{page} (a page that includes it)", {"flavor": "mkdocs"})]
    return []


def _sites_around(folder: Folder) -> list[_Site]:
    if folder.parent:
        return [*folder.fact(_sites), *folder.parent.fact(_sites_around)]
    beside = [folder.folders.at(folder.join(name)) for name in _SIDE_FOLDERS if folder.has(name)]
    return [site for home in (folder, *beside) for site in home.fact(_sites)]


def _sites(folder: Folder) -> list[_Site]:
    return [
        _Site(folder.join(name), os.path.normpath(os.path.join(folder.path, _pages(folder, name))))
        for name in _SETTINGS
        if folder.has(name)
    ]


def _pages(folder: Folder, name: str) -> str:
    """`docs_dir`. If the settings cannot be read, any page beside them may be the site's."""
    try:
        for _ in range(_MOST_INHERITED_FILES):
            data = table(read_data(folder, name, "docs_dir", "INHERIT")) or {}
            pages = (table(data, "project") or data).get("docs_dir")
            if isinstance(pages, list):  # !ENV [VARIABLE, default]
                pages = pages[-1] if len(pages) > 1 else "."
            if isinstance(pages, str):
                return pages
            if not isinstance(parent := data.get("INHERIT"), str):
                break
            folder, name = folder.locate(parent)
    except Problem:
        return "."
    return "docs"


def _included_files(home: Folder) -> dict[str, str]:
    """Each file that the sites of a folder take in from elsewhere, with a page that does."""
    found: dict[str, str] = {}
    for site in home.fact(_sites):
        pending = list(_pages_below(home, site.pages))
        while pending:
            page = pending.pop()
            found.setdefault(os.path.realpath(page), page)
            for name in _names_included_by(home, page):
                # The settings may give other bases; these are the ones that people use.
                for base in (home.path, site.pages, os.path.dirname(page), f"{home.path}/.."):
                    path = os.path.realpath(os.path.join(base, name))
                    if path not in found and os.path.isfile(path):
                        found[path] = page
                        pending.append(path)
    return found


def _pages_below(home: Folder, top: str) -> Iterator[str]:
    seen = set()
    for path, below, names in os.walk(top, followlinks=True):
        if (real := os.path.realpath(path)) in seen:
            below.clear()
            continue
        seen.add(real)
        home.folders.watch(path)
        below[:] = [name for name in below if name[0] != "." and name != "node_modules"]
        yield from (os.path.join(path, name) for name in names if name.endswith(PAGE_SUFFIXES))


def _names_included_by(home: Folder, page: str) -> Iterator[str]:
    home.folders.watch(page)
    text = ""
    if os.path.isfile(page):
        with suppress(OSError), open(page, encoding="utf-8", errors="replace") as file:
            text = file.read()
    if "8<" in text or "{!" in text or "include" in text:
        for groups in re.findall(_INCLUSION, text):
            for row in "".join(groups).split("\n"):
                name = row.strip().partition(":")[0]  # a.md:3:9 and a.md:section
                if name.endswith(PAGE_SUFFIXES) and "\0" not in name:
                    yield name
