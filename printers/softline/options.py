"""The choices that decide a file's layout."""

import re
from typing import Literal, NamedTuple, get_args

_LARGEST = {
    "line_width": 1_000_000,
    "indent_width": 64,
    "max_file_size": 2**31,
    "docstring_code_line_length": 1_000_000,
}


class Options(NamedTuple):
    """Formatting options; pass them by keyword. `None` means the language's own default."""

    line_width: int | None = None
    indent_width: int | None = None
    use_tabs: bool = False
    end_of_line: Literal["auto", "lf", "crlf", "cr"] = "auto"
    quotes: Literal["double", "single", "preserve"] = "double"
    embedded: Literal["off", "auto", "all"] = "auto"
    max_file_size: int = 20_000_000
    # Python
    magic_trailing_comma: bool = True
    target_version: str | None = None
    """The oldest Python that must read the output, as `"3.11"`. `None` infers it."""
    # JavaScript and TypeScript; JSON and YAML share some.
    semicolons: bool = True
    jsx_quotes: Literal["double", "single"] = "double"
    quote_props: Literal["as-needed", "consistent", "preserve"] = "as-needed"
    trailing_comma: Literal["all", "es5", "none"] = "all"
    bracket_spacing: bool = True
    bracket_same_line: bool = False
    arrow_parens: Literal["always", "avoid"] = "always"
    object_wrap: Literal["preserve", "collapse"] = "preserve"
    single_attribute_per_line: bool = False
    # Markdown and YAML
    prose_wrap: Literal["preserve", "always", "never"] = "preserve"
    # Programs may pass these by position, so a new field goes last, whatever its language.
    keep_suppressed_lines: bool = False
    flavor: Literal["commonmark", "mkdocs"] = "commonmark"
    """Which program reads a Markdown page. MkDocs and Zensical use Python-Markdown."""
    python_style: Literal["black", "ruff"] = "black"
    docstring_code_format: bool = False
    docstring_code_line_length: int | None = None
    """`None` means what is left of the line width at the docstring's indentation."""
    html_whitespace_sensitivity: Literal["css", "strict", "ignore"] = "css"
    vue_indent_script_and_style: bool = False
    templates: Literal["none", "django", "jinja"] = "none"
    """Which engine's tags HTML files may hold."""


def choices(option: str) -> tuple[str, ...]:
    """The words that an option can take, if it takes words."""
    return tuple(
        word for word in get_args(Options.__annotations__[option]) if isinstance(word, str)
    )


def unmet_need(option: str, value: object) -> str | None:
    """What the option's value must be, if this one is not."""
    if option in _LARGEST:
        is_valid = type(value) is int and 1 <= value <= _LARGEST[option]
        return None if is_valid else f"a whole number from 1 to {_LARGEST[option]}"
    if words := choices(option):
        return None if value in words else "one of " + ", ".join(f'"{word}"' for word in words)
    if option == "target_version":
        is_valid = isinstance(value, str) and re.fullmatch(r"3\.\d\d?", value) is not None
        return None if is_valid else 'a Python version such as "3.11"'
    return None if isinstance(value, bool) else "true or false"
