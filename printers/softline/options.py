"""The choices that decide a file's layout."""

from __future__ import annotations

from typing import Literal, NamedTuple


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
