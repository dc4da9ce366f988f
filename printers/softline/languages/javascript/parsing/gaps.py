"""Valid code that a grammar lacks, and how to respell it as code that the grammar has."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

from softline.languages.javascript.parsing.masks import PARENTHESIZED

_RESERVED = """break case catch class const continue debugger default delete do else enum export
    extends false finally for function if import in instanceof new null return super switch this
    throw true try typeof var void while with"""
_MODIFIERS = "public private protected static abstract override readonly declare accessor"
_SHORTHANDS = {
    "NAME": r"[\w$]+",
    "STRING": r"""(?:"[^"\n]*"|'[^'\n]*')""",
    "GAP": r"(?>\s|/\*.*?\*/|//.*\n)*+",
    "INLINE": r"(?:[ \t]|/\*.*?\*/)",
    "PARENS": PARENTHESIZED.decode(),
    "CAST": r"[\w$.]+\s+(?:as|satisfies)\s+[\w$.]+",
    "CLAUSE": r"(?:type\s*)?(?:\{[^{}]*\}|\*\s*as\s+[\w$]+)",
    "MODIFIER": f"(?:{'|'.join(_MODIFIERS.split())})",
    "CONTEXTUAL": "(?:type|module|namespace|declare|get|set|async|override)",
    "PRIMITIVE": "(?:any|string|number|boolean|symbol|object|unknown|never)",
    "RESERVED": f"(?:{'|'.join(_RESERVED.split())})",
}


class Gap(NamedTuple):
    shorthand: str
    """A pattern, in which the words of `_SHORTHANDS` stand for theirs."""
    respell: Callable[[bytes], bytes]
    """What becomes of the first group, at the same length."""

    def pattern(self) -> bytes:
        return re.sub("|".join(_SHORTHANDS), lambda it: _SHORTHANDS[it[0]], self.shorthand).encode()


def _as(word: bytes) -> Callable[[bytes], bytes]:
    return lambda found: word.ljust(len(found))


def _glued(found: bytes) -> bytes:
    """One name, or the start of the name that follows."""
    return b"Q" * len(found)


def _on_one_line(gap: bytes) -> bytes:
    """Whitespace and comments with no line break, at which the grammar would end a statement."""

    def as_block(comment: re.Match[bytes]) -> bytes:
        return b"/*" + b" " * (len(comment[0]) - 4) + b"*/"

    blocks = re.sub(rb"/\*[\s\S]*?\*/|//.{2,}", as_block, gap)
    return gap if re.search(rb"(?<!\*)//", blocks) else blocks.replace(b"\n", b" ")


def _decorator(found: bytes) -> bytes:
    """Without its parentheses if it needs none, and otherwise as one name."""
    gap = _SHORTHANDS["GAP"].encode()
    is_plain = re.fullmatch(
        rb"%b[\w$]+(?:\.[\w$]+)*(?:%b)?%b" % (gap, PARENTHESIZED, gap), found[1:-1]
    )
    return b" " + found[1:-1] + b" " if is_plain else _glued(found)


def _without_ampersands(found: bytes) -> bytes:
    return found.replace(b"&", b"Q")


def _lone_names_in_brackets(parameters: bytes) -> bytes:
    gap = _SHORTHANDS["GAP"].encode()
    return re.sub(rb"([(,:\[]%b)\{(%b[\w$]+%b)\}" % (gap, gap, gap), rb"\1[\2]", parameters)


def _as_property(found: bytes) -> bytes:
    member = found[found.index(b"[") + 1 : found.index(b"]")]
    respelled = re.sub(rb"(?<=\s)in\b", b": ", member, count=1)
    return respelled.rjust(found.index(b"]")).ljust(len(found))


def _named_function(found: bytes) -> bytes:
    return b"function".ljust(len(found) - 1) + b"Q"


def _default_import(found: bytes) -> bytes:
    return b"import".ljust(len(found) - 1) + b"Q"


_SHARED = [
    # Comments at a line break inside an import or export.
    Gap(r"(?m)^[ \t]*export(GAP)(?:default\b|type\b|[{*=])", _on_one_line),
    Gap(r"\}(GAP)fromGAPSTRING", _on_one_line),
    Gap(r"\b(?:from|import)\s*STRING(GAP)withGAP\{", _on_one_line),
    # Attributes on an export, or after `assert`; the phases of an import.
    Gap(r"STRINGINLINE*(assert)GAP\{", _as(b"with")),
    Gap(r"\b(export)\s*CLAUSE\s*from\s*STRINGGAP(?:with|assert)\b", _as(b"import")),
    Gap(r"\b(export\s*\*)\s*from\s*STRINGGAP(?:with|assert)\b", _default_import),
    Gap(r"\b(import)\s*\.\s*(?:source|defer)\b", _glued),
    Gap(r"\bimport\s+(defer)\s*\*", _as(b"")),
    Gap(r"""\bimport\s+(source)\s+NAME\s+from\s*["']""", _as(b"")),
    # A bare `&` in the text or an attribute of JSX, and `\u` with no digits in a template.
    Gap(r">(?<!=>)([^<>{}=;&\"'`/]*&[^<>{}=\"'`/]*)</", _without_ampersands),
    Gap(r"""[\w-]=("[^"\n]*&[^"\n]*"|'[^'\n]*&[^'\n]*')""", _without_ampersands),
    Gap(r"\\([ux])(?![0-9a-fA-F]{4}|\{[0-9a-fA-F]+\}|(?<=x)[0-9a-fA-F]{2})", _glued),
    # `@(a[0])`
    Gap(r"@(PARENS)", _decorator),
    # `using a = b`
    Gap(
        r"\b((?:await[ \t]+)?using)INLINE+(?!(?:in|instanceof|as|satisfies)\b)NAMEGAP(?:[=:]|of\b)",
        _as(b"let"),
    ),
    # Keywords that are plain names here.
    Gap(r"\b(using)(?:\s*[^\w\s$/\\]|\s+(?:in|instanceof|as|satisfies)\b)", _glued),
    Gap(r"\b(abstract|accessor|declare|readonly|override|await)\s*[;),=]", _glued),
    Gap(r"\bforGAP\(GAP(using)\bGAPof\bGAP(?!of\b)[\w$]", _glued),
    Gap(r"\*\s*as\s+(RESERVED)\s+from\b", _glued),
]
JAVASCRIPT_GAPS = [
    *_SHARED,
    # Reserved words, which are plain names in JSX and in imports and exports.
    Gap(r"""\s(RESERVED)\s*=\s*["'{]""", _glued),
    Gap(r"(?<!export)\s(default)(?:\s*/?>|\s+[\w-]+=|\s+\{\.\.\.)", _glued),
    Gap(r"</?GAP(?:NAME\.)*(var|switch|case|default|for|if|else|while|do)[\s/>]", _glued),
    Gap(r"</?GAP(this)\.", _glued),
    Gap(r"\bas\s+(RESERVED)\s*[,}]", _glued),
    Gap(r"[{,]\s*(RESERVED)\s+as\s", _glued),
    # `export a from "a"`
    Gap(
        r"""\b(export)\s+(?!RESERVED\b|let\b)NAME\s*(?:,\s*CLAUSE)?\s*from\s*["']""",
        _as(b"import"),
    ),
    # `accessor a = 1`
    Gap(r"""\b((?:static\s+)?accessor)[ \t]+[\w$#\["']""", _as(b"static")),
]
TYPESCRIPT_GAPS = [
    *_SHARED,
    # `<in out T>`
    Gap(
        r"(?m)(?:(?:[<,]|\*/)\s*+|^[ \t]*+)(?:const\s+)?((?:in|out)\s+(?:(?:in|out|const)\s+)*)"
        r"NAMEGAP(?:[,>=]|extends\b)",
        _glued,
    ),
    # Keywords that are plain names here.
    Gap(r"\bimport\s+(type)\s*=", _glued),
    Gap(r"[(,]\s*(PRIMITIVE)\s*(?:,[^()]*)?\)\s*=>", _glued),
    Gap(r"\b(abstract|accessor)\s*[(<?:]", _glued),
    Gap(r"\b(await)\s*\??:", _glued),
    Gap(r"(?m)^[ \t]*(in|instanceof)\s*:", _glued),
    Gap(r"\blet\s+(as|satisfies)\s*[=:;,]", _glued),
    Gap(r"\(GAP(CONTEXTUAL)\bGAP(?:extends\b|[|&\[.<)])", _glued),
    Gap(r"[(\[,]GAP(?:\.\.\.)?(PRIMITIVE|readonly|keyof|infer|unique|new)\s*\??:", _glued),
    Gap(r"\b(PRIMITIVE)\.[\w$]", _glued),
    Gap(r"\b(asserts)\bGAPis\bGAP(?!is\b)", _glued),
    Gap(r"[{,]GAP(type)GAP(?:as\s+NAMEGAP)?[,}]", _glued),
    Gap(r"[{,]GAPtype\bGAP(as)\bGAP(?:as\bGAPNAMEGAP)?[,}]", _glued),
    Gap(r"\bimport\s+type\s+(from)\s+from\b", _glued),
    # `(infer U extends T ? A : B)`, `[key: string,]: T`
    Gap(r"\(\s*(infer +NAME)\s+extends\b[^?(){}\[\]<>]*\?", _glued),
    Gap(r"\[\s*NAME\s*:[\w$\s|]+(,)\s*\]\s*:", _as(b"")),
    # An escape in a template literal type.
    Gap(r"(\\[^*\n])", _glued),
    # `keyof readonly T[]`
    Gap(r"\bkeyof\s+(readonly)\s+[\w$(\[{]", _as(b"")),
    # `export default function (): T;`
    Gap(r"\bexport\s+(default\s+function)(?=\s*[(<])(?!\s*PARENS\s*\{)", _named_function),
    # A line break between a method's name and its parameters.
    Gap(r"(?m)(?:^|[{};])[ \t]*(?:NAME +)*(?!return\b|throw\b|yield\b)\bNAME(GAP)\(", _on_one_line),
    # `export type * from`, `export import a = require`, `import("a")<T>`
    Gap(r"\bexport\s+(type)GAP\*", _as(b"")),
    Gap(r"\b(export\s+import)\s+(?:type\s+)?NAME\s*=\s*require\b", _as(b"import")),
    Gap(r"\b(?<!typeof )(import\s*PARENS)(?:GAP\.GAPNAME)*\s*[<\[]", _glued),
    # A pattern of one name in a function type, `({ a }) => B`, as an array.
    Gap(r"(PARENS)GAP=>", _lone_names_in_brackets),
    # A mapped type with no value, `{ [K in A] }`, as a property.
    Gap(
        r"\{GAP((?:[+-]?readonly\s*)?\[\s*NAME\s+in\b[^\[\]{};/]*\](?:[+-]?\?)?)GAP;?GAP\}",
        _as_property,
    ),
    # A cast as a target in a pattern.
    Gap(r"[:\[,]\s*(\(CAST\))\s*=(?![=>])", _glued),
    Gap(r"[:\[,]\s*(CAST)\s*[\]}]\s*\)?\s*=(?![=>])", _glued),
    # Modifiers in an unusual order, or on an index signature.
    Gap(r"""\b(MODIFIER(?:[ \t]+MODIFIER)+)[ \t]+[\w$#\["']""", _as(b"public")),
    Gap(r"\b(static\s+(?:readonly\s+)?\[)\s*NAME\s*:", _as(b"[")),
    # `global {` inside a module, as a label.
    Gap(r"(?m)(?:(?<!declare\n)^|[{};])[ \t]*(global)\s*\{", _as(b"QQQQQ:")),
]
