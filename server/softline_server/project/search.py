"""Finding the files to format below a folder."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator

from softline.languages import language_for_path
from softline_server.project.folders import Folder
from softline_server.project.ignores import is_never_source, is_submodule
from softline_server.project.keys import Exclusion
from softline_server.project.problem import Problem, os_problem
from softline_server.project.project import Project

Skip = Callable[[str, Exclusion], object]
UNKNOWN = Exclusion("as in no language that Softline knows")


def files_in(project: Project, top: str, skip: Skip) -> Iterator[tuple[str, str] | Problem]:
    """Each file with its language, in order. `skip` hears of each file or folder passed over."""
    for entry in entries_in(project, top, skip):
        if isinstance(entry, Problem):
            yield entry
            continue
        try:
            language = language_for_path(entry.name) or project.claimed_language(entry.path)
            if language is None:
                skip(entry.path, UNKNOWN)
            elif exclusion := project.exclusion(entry.path, language, is_found=True):
                skip(entry.path, exclusion)
            else:
                yield entry.path, language
        except Problem as problem:
            yield problem


def entries_in(project: Project, top: str, skip: Skip) -> Iterator[os.DirEntry[str] | Problem]:
    """The files of any name, in the folders that are worth entering."""
    pending: list[tuple[Folder | None, str]] = [(None, top)]
    while pending:
        parent, path = pending.pop()
        try:
            if parent and (exclusion := project.path_exclusion(parent, path, is_folder=True)):
                skip(path, exclusion)
                continue
            entries = sorted(os.scandir(path), key=lambda entry: entry.name)
            folder = project.folders.at(path, {entry.name for entry in entries})
            if parent and (exclusion := _foreignness(parent, folder)):
                skip(path, exclusion)
                continue
        except (OSError, Problem) as error:
            if not (parent and is_never_source(project.folders.at(path))):
                yield error if isinstance(error, Problem) else os_problem(path, "list", error)
            continue
        below = []
        for entry in entries:
            if entry.is_dir(follow_symlinks=False):
                below.append((folder, entry.path))
            elif entry.is_symlink() and not _is_sole_way_to_file(entry, top):
                skip(entry.path, Exclusion("as a link"))
            elif entry.is_file():
                yield entry
        pending += reversed(below)


def _foreignness(parent: Folder, folder: Folder) -> Exclusion | None:
    if folder.fact(is_never_source):
        return Exclusion("as installed packages, a cache or version control")
    return Exclusion("as a submodule") if is_submodule(parent, folder) else None


def _is_sole_way_to_file(link: os.DirEntry[str], top: str) -> bool:
    """A link must not lead a run over one folder to change a file elsewhere, or one twice."""
    target = os.path.realpath(link.path)
    is_inside = target.startswith(os.path.join(os.path.realpath(top), ""))
    return is_inside and not language_for_path(target) and os.path.isfile(target)
