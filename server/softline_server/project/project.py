"""The one answer, for editor and command line, to: is this file formatted, and how?"""

from __future__ import annotations

import os
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from softline import Options
from softline.languages import REGISTRY, language_for_path, language_of_script
from softline_server.project.folders import Folder, Folders
from softline_server.project.generated import generated_by_name
from softline_server.project.globs import Patterns
from softline_server.project.ignores import GITIGNORE, OWN_EXCLUDES, PRETTIERIGNORE, is_never_source
from softline_server.project.keys import Exclusion, Layer, Source
from softline_server.project.own_settings import OwnSettings, named_settings, own_settings
from softline_server.project.peers import peer_layers, peer_source
from softline_server.project.problem import Problem
from softline_server.project.scope import is_among, kind_of
from softline_server.project.settings import Policy, Settings

# Setting only these says nothing of the style of Prettier's languages.
_NOT_WEB_STYLE = {
    *("python_style", "target_version", "magic_trailing_comma", "docstring_code_format"),
    *("docstring_code_line_length", "format_generated", "max_file_size", "flavor"),
    "templates",
}


class Flags(NamedTuple):
    """What the command line says of which files to format."""

    languages: frozenset[str] | None = None
    exclude: Sequence[str] = ()
    config: str | None = None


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
        flags: Flags | None = None,
    ) -> None:
        """`base` is where the user works.

        `forced` beats all settings files, and `fallback` applies to a file that has none.
        """
        self._base = os.path.normpath(base)
        self._isolated = isolated
        self._forced = [forced] if forced else []
        self._fallback = [fallback] if fallback else []
        self._flags = flags or Flags()
        self._exclude = Patterns(self._flags.exclude) if self._flags.exclude else None
        self.folders = Folders()
        self.sole_settings: OwnSettings | None = None
        """If set, it takes the place of all our settings files."""
        if self._flags.config:
            self.sole_settings = named_settings(self.base, self._flags.config)

    @property
    def base(self) -> Folder:
        return self.folders.at(self._base)

    def refresh(self) -> None:
        """Starts afresh if any file that mattered has changed, so that nothing needs watching."""
        if not self.folders.is_current():
            self.folders = Folders()

    def folder_of(self, path: str) -> Folder:
        return self.folders.holding(path)

    def claimed_language(self, path: str) -> str | None:
        """The language that the team's formatter gives a file whose name tells us nothing."""
        with suppress(Problem):  # The files that those settings do govern will tell of it.
            for language in () if self._isolated else self.folder_of(path).fact(self._claimants):
                source = self.peer_source(path, language)
                if source and source.claims and (claimed := source.claims(path)):
                    return claimed
        return None

    def settings(self, path: str, language: str) -> Settings:
        values = {option: value for option, (value, _) in self.sources(path, language).items()}
        # Black and Ruff format what a program wrote, so Python does.
        if self._isolated or REGISTRY[language].peer == "python":
            values["format_generated"] = True
        language = values.pop("language", None) or language
        policy = Policy(*(values.pop(name, False) for name in Policy._fields))
        options = Options(**values)
        if options.embedded != "all" or not REGISTRY[language].embedded_by_default:
            return Settings(language, options, (), policy)
        guests = [name for name, entry in REGISTRY.items() if not entry.embedded_by_default]
        embedded = tuple((name, self.settings(path, name).options) for name in guests)
        return Settings(language, options, embedded, policy)

    def sources(self, path: str, language: str) -> dict[str, tuple[Any, str]]:
        """Each option that something sets, with its value and where that came from."""
        folder, section = self.folder_of(path), REGISTRY[language].section
        layers = self._own_layers(folder, section)
        guesses: list[Layer] = []
        if not self._isolated:
            source = self.peer_source(path, language)
            if source and source.unreadable and not self._speaks_for(path, section):
                raise source.unreadable.with_traceback(None)
            layers = peer_layers(folder, language, path, source) + layers
            if path.lower().endswith((".md", ".markdown")):
                from softline_server.project.sites import site_layers

                guesses = site_layers(folder, path)
        return _merged(guesses + (layers or self._fallback) + self._forced, path)

    def peer_source(self, path: str, language: str) -> Source | None:
        """The settings of the team's own formatter for a file."""
        answers, question = self.folders.answers, (path, language)
        if question not in answers:
            folder = self.folder_of(path)
            layers = self._own_layers(folder, REGISTRY[language].section) + self._forced
            style = _merged(layers, path).get("python_style", [None])[0]
            answers[question] = peer_source(folder, language, path, style)
        source: Source | None = answers[question]
        return source

    def exclusion(self, path: str, language: str, is_found: bool = False) -> Exclusion | None:
        """Why a file is left alone. More are if a search `is_found` them, not named by the user."""
        folder = self.folder_of(path)
        if found := self.path_exclusion(folder, path) or self._scope_exclusion(path, language):
            return found
        if not self._isolated:
            if origin := folder.fact(self._foreign_folder) or self._peer_excluder(path, language):
                return Exclusion("by {}", origin)
            if REGISTRY[language].peer != "python" and (found := self.generated(path, language)):
                return found
        return self._search_exclusion(path, language) if is_found else None

    def generated(self, path: str, language: str | None) -> Exclusion | None:
        folder = self.folder_of(path)
        if self._isolated or not (found := generated_by_name(folder, path)):
            return None
        layers = self._own_layers(folder, REGISTRY[language].section if language else "")
        return None if _merged(layers, path).get("format_generated", [False])[0] else found

    def path_exclusion(
        self, parent: Folder, path: str, is_folder: bool = False
    ) -> Exclusion | None:
        """What holds for a file or a folder whatever the language."""
        if self._exclude and _is_covered(self._exclude, self.base.relative(path), is_folder):
            return Exclusion("by --exclude")
        origin = None if self._isolated else GITIGNORE.excluder(parent, path, is_folder)
        if sole := self.sole_settings:
            if _is_covered(sole.exclude, sole.folder.relative(path), is_folder):
                origin = sole.path
        elif not self._isolated:
            origin = origin or OWN_EXCLUDES.excluder(parent, path, is_folder)
        return Exclusion("by {}", origin) if origin else None

    def _scope_exclusion(self, path: str, language: str) -> Exclusion | None:
        folder, section = self.folder_of(path), REGISTRY[language].section
        kinds, origin = folder.fact(self._languages)
        if kinds is not None and not is_among(language, kinds):
            return Exclusion(f"by {{}}, which leaves out {kind_of(language)}", origin)
        is_included = None
        for own in reversed(folder.fact(self._own)):
            if own.excludes_from(section, path):
                return Exclusion("by {}", own.path)
            if is_included is None and (is_included := own.includes(section, path)) is False:
                return Exclusion("by {}, whose `include` leaves it out", own.path)
        return None

    def _search_exclusion(self, path: str, language: str) -> Exclusion | None:
        source = None if self._isolated else self.peer_source(path, language)
        if not REGISTRY[language].is_opt_in:
            if source and source.finds and not source.finds(path):
                return Exclusion("by {}: that tool's own search passes it over", source.path)
            return None
        folder = self.folder_of(path)
        if kind_of(language) in (folder.fact(self._languages)[0] or ()):
            return None
        if not self._isolated:
            need, section = REGISTRY[language].needs, REGISTRY[language].section
            if need and need.option in _merged(self._own_layers(folder, section), path):
                return None  # To set it is to ask for the language.
            from softline_server.project.usage.coverage import covering_run

            if covering_run(folder, path, language, source):
                return None
        return Exclusion(
            f"until `languages` names {kind_of(language)}: no formatter here covers it"
        )

    def _languages(self, folder: Folder) -> tuple[frozenset[str] | None, str]:
        if self._flags.languages is not None:
            return self._flags.languages, "--language"
        named = [own for own in folder.fact(self._own) if own.languages is not None]
        return (named[-1].languages, named[-1].path) if named else (None, "")

    def _own(self, folder: Folder) -> list[OwnSettings]:
        """The later the stronger."""
        if self.sole_settings or self._isolated:
            return [self.sole_settings] if self.sole_settings else []
        above = folder.parent.fact(self._own) if folder.parent else []
        here = folder.fact(own_settings)
        return [*above, here] if here else above

    def _own_layers(self, folder: Folder, section: str) -> list[Layer]:
        return [layer for own in folder.fact(self._own) for layer in own.layers(section)]

    def _claimants(self, folder: Folder) -> list[str]:
        """One language for each peer that has any that is on."""
        kinds = folder.fact(self._languages)[0]
        on = [name for name in reversed(REGISTRY) if kinds is None or is_among(name, kinds)]
        return list({REGISTRY[name].peer: name for name in on}.values())

    def _peer_excluder(self, path: str, language: str) -> str | None:
        folder = self.folder_of(path)
        if REGISTRY[language].peer == "prettier" and (
            found := PRETTIERIGNORE.excluder(folder, path)
        ):
            return found
        if found := self._folder_excluder(folder, language):
            return found
        source = self.peer_source(path, language)
        return source.excluder(path) if source and source.excluder else None

    def _folder_excluder(self, folder: Folder, language: str) -> str | None:
        """Each folder on the way down is judged by the settings around it, not by those inside."""
        answers, question = self.folders.answers, (folder, language)
        if question not in answers:
            found = self._folder_excluder(folder.parent, language) if folder.parent else None
            if folder.parent and not found and (around := self.peer_source(folder.path, language)):
                # Outside a repository, a folder named `dist` above all settings is not a project's.
                is_in_project = folder.top.is_repository or os.path.isabs(around.path)
                if is_in_project and around.excludes_folder and around.excludes_folder(folder.path):
                    found = around.path
            answers[question] = found
        origin: str | None = answers[question]
        return origin

    def _speaks_for(self, path: str, section: str) -> bool:
        folder = self.folder_of(path)
        has_table = any(own.has_table(section) for own in folder.fact(self._own))
        return has_table or bool(
            _merged(self._own_layers(folder, section), path).keys() - _NOT_WEB_STYLE
        )

    def _foreign_folder(self, folder: Folder) -> str | None:
        """The folder of installed packages, or the like, that lies between here and the base."""
        if folder.holds(os.path.join(self._base, "")) or folder.parent is None:
            return None
        if folder.fact(is_never_source):
            return folder.path
        return folder.parent.fact(self._foreign_folder)


def _merged(layers: list[Layer], path: str) -> dict[str, tuple[Any, str]]:
    return {
        option: (value, layer.origin)
        for layer in layers
        if layer.applies is None or layer.applies(path)
        for option, value in layer.values.items()
    }


def _is_covered(patterns: Patterns, name: str, is_folder: bool) -> bool:
    return bool(patterns.verdict(name, is_folder)) or patterns.covers(name)
