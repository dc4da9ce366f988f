"""IPython's additions to Python: magics, shell escapes and help."""

from __future__ import annotations

import re
from typing import NamedTuple

# The cell magics whose body is Python.
_RUNS_PYTHON = frozenset(
    {"capture", "debug", "ipytest", "prun", "pypy", "python", "python3", "time", "timeit"}
)
# Line magics, and aliases for shell commands, that IPython also takes with no `%`.
_AUTOMAGICS = """alias alias_magic autoawait autocall automagic bookmark cat cd code_wrap colors
    conda config cp debug dhist dirs doctest_mode edit env gui history killbgscripts ll load
    load_ext loadpy logoff logon logstart logstate logstop ls lsmagic macro magic mamba matplotlib
    micromamba mkdir mv notebook page pastebin pdb pdef pdoc pfile pinfo pinfo2 pip popd pprint
    precision prun psearch psource pushd pwd pycat pylab quickref recall rehashx reload_ext rerun
    reset reset_selective rm rmdir run save sc set_env sx system tb time timeit unalias unload_ext
    uv who who_ls whos xdel xmode"""

_AUTOMAGIC = rf"(?:{'|'.join(_AUTOMAGICS.split())})(?![^\s])(?![ \t]*(?:[-+*/%&|^@<>]*=|:))"
_REST = r"(?>\\\n|[^\n])*+"
_MAGIC = re.compile(
    rf"""[ \t]*(?: (?P<escape> [%!?/,;]{_REST} )
      | (?P<help> [\w.*\[\]]+\?\?? ) (?=[ \t]*(?:\#.*)?$)
      | [^=\n\#'"]+=[ \t]* (?P<value> [%!](?!=){_REST} ) )""",
    re.VERBOSE | re.MULTILINE,
)
_TOKEN = re.compile(
    r"""\#[^\n]* | \\\n | [()\[\]{}\n;]
      | (?P<quote>"{3}|'{3})(?>\\[\s\S]|(?!(?P=quote))[\s\S])*+(?P=quote)
      | "(?>\\[\s\S]|[^"\\\n])*+" | '(?>\\[\s\S]|[^'\\\n])*+'
      | [^\s\#\\()\[\]{};"']+""",
    re.VERBOSE,
)
_PREAMBLE = re.compile(r"(?>[ \t]*(?:#[^\n]*)?\n)*+")


class Masked(NamedTuple):
    """A cell as plain Python, in which a name stands for each magic."""

    code: str
    magics: dict[str, str]
    last_statement: int
    """Where the last logical line of `code` starts."""
    code_end: int
    """Where its last token that is no comment ends; 0 if it has none."""

    @property
    def ends_in_semicolon(self) -> bool:
        return self.code[self.code_end - 1 : self.code_end] == ";"


def first_code(source: str) -> int:
    """The start of the first line that is neither blank nor a comment."""
    return _PREAMBLE.match(source).end()  # type: ignore[union-attr]


def cell_magics(source: str) -> list[str]:
    return re.findall(r"(?m)^[ \t]*%%(\S*)", source)


def is_foreign(source: str) -> bool:
    """Whether a cell magic hands the cell to something other than Python."""
    starts_with_one = source[first_code(source) :].lstrip().startswith("%%")
    return starts_with_one and not _RUNS_PYTHON.issuperset(cell_magics(source))


def starts_with_automagic(source: str) -> bool:
    return re.compile(_AUTOMAGIC).match(source, first_code(source)) is not None


def holds_automagic(source: str) -> bool:
    return re.search(rf"(?m)^[ \t]*{_AUTOMAGIC}", source) is not None


def unused_name(source: str) -> str:
    name = "_m"
    while name in source:
        name += "m"
    return name


def mask(source: str) -> Masked:
    code, stem = "", unused_name(source)
    magics: dict[str, str] = {}
    copied = at = depth = line = last_statement = code_end = 0
    starts_line = True
    while True:
        if starts_line and (magic := _MAGIC.match(source, at)):
            start, at = magic.span(magic.lastgroup or 0)
            name = f"{stem}{len(magics)}_"
            magics[name] = source[start:at]
            code, copied = code + source[copied:start] + name, at
            last_statement, code_end = line, len(code)
        token = _TOKEN.search(source, at)
        if token is None:
            return Masked(code + source[copied:], magics, last_statement, code_end)
        first, at = token[0][0], token.end()
        depth += (first in "([{") - (first in ")]}")
        starts_line = first == "\n" and depth <= 0
        if starts_line:
            line = len(code) + at - copied
        elif first not in "#\n\\":
            last_statement, code_end = line, len(code) + at - copied
