"""The text of `softline.toml`, from a survey."""

from __future__ import annotations

import json
import os
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from softline.languages import REGISTRY
from softline_server.cli.init.patterns import exactly, patterns_for
from softline_server.cli.init.survey import File, Survey
from softline_server.cli.names import relative
from softline_server.project.globs import Patterns
from softline_server.project.problem import Problem
from softline_server.project.scope import is_among, kind_of

_WIDTH = 80


class Proposal:
    def __init__(self, survey: Survey) -> None:
        self._survey = survey
        self._kinds = survey.by_kind()
        self.languages = [kind for kind in self._kinds if self._is_on(kind)]
        self._files = [file for file in survey.files if is_among(file.language, self.languages)]
        self._covered = self._names(file for file in self._files if file.is_covered)
        self._shared_excludes: set[str] = set()

    def text(self) -> str:
        sections: dict[str, list[File]] = defaultdict(list)
        for file in self._files:
            sections[REGISTRY[file.language].section].append(file)
        for kind in self.languages:
            if not self._kinds[kind]:
                sections[REGISTRY[_language_of(kind)].section].append(self._newcomer(kind))
        tables = [rows for name, files in sections.items() for rows in self._tables(name, files)]
        head = [
            "# What this project's formatters covered. Their settings files are still read.",
            *_assignment("languages", self.languages),
            *self._left_off(),
        ]
        return (
            "\n\n".join("\n".join(rows) for rows in (head, self._excludes(), *tables) if rows)
            + "\n"
        )

    def why_off(self, kind: str) -> str:
        problems = [file.problem for file in self._kinds[kind] if file.problem]
        if kind in self._survey.doubts:
            return self._survey.doubts[kind]
        return _reason(problems[0], "") if problems else "no formatter here covers it"

    def _is_on(self, kind: str) -> bool:
        if self._kinds[kind]:
            return any(file.is_covered for file in self._kinds[kind])
        return not REGISTRY[_language_of(kind)].is_opt_in and self._newcomer(kind).is_covered

    def _newcomer(self, kind: str) -> File:
        language = _language_of(kind)
        return self._survey.newcomer(
            REGISTRY[language].files.split()[0].replace("*", "new"), language
        )

    def _left_off(self) -> Iterator[str]:
        off = [
            kind
            for kind, files in self._kinds.items()
            if files and not is_among(files[0].language, self.languages)
        ]
        yield from (f"# {kind} is left off: {self.why_off(kind)}." for kind in off)
        if off:
            yield "# To turn them on, put this line in the place of that one:"
            yield f"# languages = [{', '.join(map(_value, [*self.languages, *off]))}]"

    def _excludes(self) -> list[str]:
        rows = _items("No formatter covers these.", sorted(self._shared_excludes))
        by_problem = defaultdict(list)
        for file in self._files:
            if file.problem:
                by_problem[_reason(file.problem, file.path)].append(file)
        for reason, files in by_problem.items():
            names = self._names(files)
            is_shared = any(file.problem and file.problem.path != file.path for file in files)
            patterns = patterns_for(names, self._covered) if is_shared else map(exactly, names)
            rows += _items(reason, patterns)
        return ["exclude = [", *rows, "]"] if rows else []

    def _tables(self, section: str, files: list[File]) -> Iterator[list[str]]:
        covered = [file for file in files if file.is_covered]
        common = dict(set.intersection(*(set(file.options.items()) for file in covered)))
        rows = [*self._scope(files, covered), *_options(common)]
        if rows:
            yield [f"[{section}]", f"# As in {origins(covered)}.", *rows]
        groups = defaultdict(list)
        for file in covered:
            groups[frozenset(file.options.items() - common.items())].append(file)
        for options, group in groups.items():
            if options:
                names = self._names(group)
                patterns = patterns_for(names, set(self._names(covered)) - set(names))
                heads = ["[[overrides]]", *_assignment("files", patterns), f"[overrides.{section}]"]
                yield [*heads, f"# As in {origins(group)}.", *_options(dict(options))]

    def _scope(self, files: list[File], covered: list[File]) -> list[str]:
        """`include` where the tool is given only some folders, and else `exclude`."""
        inside = self._names(covered)
        outside = self._names(file for file in files if not (file.run or file.problem))
        samples = {os.path.splitext(file.path)[1]: file.language for file in covered}
        news = [
            self._survey.newcomer(f"new{suffix}", it) for suffix, it in samples.items() if suffix
        ]
        if news and not any(file.is_covered for file in news):
            patterns = patterns_for(inside, {*outside, *self._names(news)} - set(inside))
            return _assignment("include", patterns)
        patterns = patterns_for(outside, inside)
        shared = {
            it
            for it in patterns
            if it.endswith("/") and not any(map(Patterns([it]).covers, self._covered))
        }
        self._shared_excludes |= shared
        own = [pattern for pattern in patterns if pattern not in shared]
        return _assignment("exclude", own) if own else []

    def _names(self, files: Iterable[File]) -> list[str]:
        return [self._survey.project.base.relative(file.path) for file in files]


def origins(files: Iterable[File]) -> str:
    first, *others = dict.fromkeys(relative(file.run.origin) for file in files if file.run)
    return _printable(first) + f" and {len(others)} more" * bool(others)


def _language_of(kind: str) -> str:
    return next(name for name in REGISTRY if kind_of(name) == kind)


def _reason(problem: Problem, file: str) -> str:
    if problem.path != file:
        return _printable(problem.described(relative(problem.path)))
    return _printable(f"line {problem.line}: " * bool(problem.line) + problem.cause)


def _options(options: dict[str, Any]) -> list[str]:
    rows = [f"{key.replace('_', '-')} = {_value(value)}" for key, value in sorted(options.items())]
    is_for_ruff = options.get("embedded") == "all"
    return ["# Ruff formats the Python in these files."] * is_for_ruff + rows


def _assignment(key: str, values: list[str]) -> list[str]:
    row = f"{key} = [{', '.join(map(_value, values))}]"
    return [row] if len(row) <= _WIDTH else [f"{key} = [", *_items("", values), "]"]


def _items(comment: str, values: Iterable[str]) -> list[str]:
    rows = [f"  {_value(value)}," for value in values]
    return [f"  # {comment}", *rows] if rows and comment else rows


def _value(value: object) -> str:
    # TOML cannot spell a byte that is not UTF-8, but a pattern can match it.
    return (
        json.dumps(value, ensure_ascii=False).encode(errors="replace").decode().replace("\x7f", "?")
    )


def _printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else "?" for letter in text)
