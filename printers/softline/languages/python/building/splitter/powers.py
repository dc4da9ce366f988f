"""Which `**` operators are written without spaces."""

from __future__ import annotations

from softline.languages.python.building.splitter.tokens import (
    AT_POWER,
    CLOSE,
    DOT,
    HUGS,
    NUMBER,
    OPEN,
    WORD,
    Token,
)


def mark_hugging_powers(tokens: list[Token]) -> None:
    for index, token in enumerate(tokens):
        if token.rank == AT_POWER and _is_simple_base(tokens, index - 1):
            signed = tokens[index + 1].text in ("-", "+", "~")
            if _is_simple_exponent(tokens, index + 1 + signed):
                token.traits |= HUGS


def _is_simple_base(tokens: list[Token], index: int) -> bool:
    """A number, or a name that is not an attribute of a call or subscript."""
    if tokens[index].kind != WORD:
        return tokens[index].kind == NUMBER
    if index < 2 or tokens[index - 1].kind != DOT:
        return True
    return tokens[index - 2].kind != CLOSE or tokens[index - 2].text == "}"


def _is_simple_exponent(tokens: list[Token], index: int) -> bool:
    """A number, or names that lead to no call or subscript."""
    if tokens[index].kind != WORD or tokens[index].text == "await":
        return tokens[index].kind == NUMBER
    while index < len(tokens) and tokens[index].kind in (WORD, DOT) and tokens[index].text != "for":
        index += 1
    return index == len(tokens) or tokens[index].kind != OPEN or tokens[index].text == "{"


def hugged_text(tokens: list[Token]) -> str:
    pieces = [tokens[0].text]
    hugging = False
    for token in tokens[1:]:
        hugs = bool(token.traits & HUGS)
        pieces.append(token.text if hugs or hugging else token.space + token.text)
        hugging = hugs
    return "".join(pieces)
