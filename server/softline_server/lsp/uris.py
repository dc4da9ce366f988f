"""Between URIs and paths. Editors spell one file in several ways, most of all on Windows."""

from __future__ import annotations

import os
import re
from types import ModuleType

CELL_SCHEME = "vscode-notebook-cell"

_URI = re.compile(rf"(?is)(?:file|{CELL_SCHEME}):(?://([^/]*))?([^?#]*)")


def path_of(uri: str, paths: ModuleType = os.path) -> str | None:
    """The file behind a URI, if there is one; for a cell, its notebook."""
    if not (match := _URI.match(uri)):
        return None
    host, path = match[1] or "", match[2]
    if "%" in uri:
        from urllib.parse import unquote

        host, path = (unquote(part, errors="surrogateescape") for part in (host, path))
    if host.lower() != "localhost" and host and uri.lower().startswith("file:"):
        path = f"//{host}{path}"
    if paths.sep == "\\" and (drive := re.match(r"/*([a-zA-Z]):", path)):
        path = f"{drive[1].upper()}:{path[drive.end() :]}"
    return str(paths.abspath(path)) if path and "\0" not in path else None


def uri_of(path: str) -> str:
    from pathlib import Path

    return Path(path).as_uri()


def identity(uri: str, paths: ModuleType = os.path) -> str:
    """The same for all spellings of one document's URI."""
    path = path_of(uri, paths) if uri[:5].lower() == "file:" and "#" not in uri else None
    return str(paths.normcase(path)) if path else uri


def nearest_holder(folders: list[str], path: str, paths: ModuleType = os.path) -> str | None:
    """The innermost folder around a path, spelt as the path spells it."""
    holders = [it for it in folders if paths.normcase(path).startswith(_prefix(it, paths))]
    return path[: max(map(len, holders))] if holders else None


def _prefix(folder: str, paths: ModuleType) -> str:
    return str(paths.normcase(paths.join(folder, "")))
