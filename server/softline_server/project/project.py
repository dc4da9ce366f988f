"""The one answer, for editor and command line, to: is this file formatted, and how?"""

from __future__ import annotations

import os
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

from softline import Options, language_for_path
from softline.languages import REGISTRY, language_of_script
from softline_server.project.folders import Folder, Folders
from softline_server.project.ignores import excluder, is_never_source
from softline_server.project.keys import Layer
from softline_server.project.own_settings import own_settings
from softline_server.project.peers import peer_layers
from softline_server.project.problem import Problem, os_problem

if TYPE_CHECKING:
    from softline.document import Document


class Settings(NamedTuple):
    """All that decides one file's output."""

    language: str
    options: Options
    embedded: tuple[tuple[str, Options], ...] = ()
    """Options for embedded languages whose style the host's options do not describe."""

    def document(self, reuse: bool) -> Document:
        from softline.document import Document

        return Document(self.language, self.options, reuse, dict(self.embedded))


def language_of(path: str, first_line: str = "") -> str | None:
    """By name, or for a script by its first line."""
    return language_for_path(path) or language_of_script(first_line)


class Project:
    """The settings and ignore files as they are when first asked for. Paths are absolute."""

    def __init__(
        self,
        base: str,
        isolated: bool = False,
        forced: Layer | None = None,
        fallback: Layer | None = None,
    ) -> None:
        """`base` is where the user works.

        `forced` beats all settings files, and `fallback` applies to a file that has none.
        """
        self._base = os.path.join(base, "")
        self._isolated = isolated
        self._forced = [forced] if forced else []
        self._fallback = [fallback] if fallback else []
        self.folders = Folders()

    def refresh(self) -> None:
        """Starts afresh if any file that mattered has changed, so that nothing needs watching."""
        if not self.folders.is_current():
            self.folders = Folders()

    def folder_of(self, path: str) -> Folder:
        return self.folders.at(os.path.dirname(path))

    def settings(self, path: str, language: str) -> Settings:
        values = {option: value for option, (value, _) in self.sources(path, language).items()}
        language = values.pop("language", language)
        options = Options(**values)
        if options.embedded != "all" or not REGISTRY[language].embedded_by_default:
            return Settings(language, options)
        guests = [name for name, entry in REGISTRY.items() if not entry.embedded_by_default]
        embedded = tuple((name, self.settings(path, name).options) for name in guests)
        return Settings(language, options, embedded)

    def sources(self, path: str, language: str) -> dict[str, tuple[Any, str]]:
        """Each option that something sets, with its value and where that came from."""
        layers: list[Layer] = []
        guesses: list[Layer] = []
        if not self._isolated:
            folder, section = self.folder_of(path), REGISTRY[language].section
            if path.lower().endswith((".md", ".markdown")):
                from softline_server.project.sites import site_layers

                guesses = site_layers(folder, path)
            layers += peer_layers(folder, REGISTRY[language].peer, path)
            for above in reversed(list(folder.upward())):
                if own := above.fact(own_settings):
                    layers += own.layers(section)
        return {
            option: (value, layer.origin)
            for layer in guesses + (layers or self._fallback) + self._forced
            if layer.applies is None or layer.applies(path)
            for option, value in layer.values.items()
        }

    def excluder(self, path: str, language: str) -> str | None:
        """The ignore file, settings file or folder on whose account a file is left alone."""
        if self._isolated:
            return None
        folder = self.folder_of(path)
        return folder.fact(self._foreign_folder) or excluder(folder, path, REGISTRY[language].peer)

    def files_in(self, top: str) -> Iterator[tuple[str, str] | Problem]:
        """Each file to format below a folder, with its language, in order."""
        pending = [top]
        while pending:
            folder = self.folders.at(pending.pop())
            try:
                entries = sorted(os.scandir(folder.path), key=lambda entry: entry.name)
            except OSError as error:
                yield os_problem(folder.path, "list", error)
                continue
            below = []
            for entry in entries:
                try:
                    if entry.is_dir(follow_symlinks=False):
                        if self._is_worth_entering(folder, entry.path):
                            below.append(entry.path)
                    elif (language := language_for_path(entry.name)) and self._is_wanted(
                        entry, language, top
                    ):
                        yield entry.path, language
                except Problem as problem:
                    yield problem
            pending += reversed(below)

    def _is_worth_entering(self, parent: Folder, path: str) -> bool:
        if self.folders.at(path).fact(is_never_source):
            return False
        return self._isolated or not excluder(parent, path, None)

    def _is_wanted(self, entry: os.DirEntry[str], language: str, top: str) -> bool:
        if entry.is_symlink():
            # A link must not lead a run over one folder to change a file elsewhere.
            target = os.path.realpath(entry.path)
            if not target.startswith(os.path.join(os.path.realpath(top), "")):
                return False
            if language_for_path(target) or not os.path.isfile(target):
                return False  # It is found, or excluded, under its own name.
        return entry.is_file() and not self.excluder(entry.path, language)

    def _foreign_folder(self, folder: Folder) -> str | None:
        """The folder of installed packages, or the like, that lies between here and the base."""
        if self._base.startswith(os.path.join(folder.path, "")) or folder.parent is None:
            return None
        if folder.fact(is_never_source):
            return folder.path
        return folder.parent.fact(self._foreign_folder)
