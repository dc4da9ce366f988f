"""What other dialects see in a paragraph, beyond what CommonMark does."""

from __future__ import annotations

from softline.languages.markdown.meaning.skeleton import inline_skeleton
from softline.languages.markdown.parsing.dialects import (
    CODE_SPAN,
    has_block_line,
    has_own_line,
    literal_spans,
)
from softline.languages.markdown.parsing.tags import CLOSES, template_tags


def reads_alike(old: str, new: str, flavor: str) -> bool:
    """Whether two texts that are the same to CommonMark are so to other dialects too."""
    if old == new:
        return True
    if flavor == "mkdocs" and inline_skeleton(old) != inline_skeleton(new):
        return False
    return _dialect_meaning(old) == _dialect_meaning(new)


def _dialect_meaning(text: str) -> object:
    word_counts = has_own_line(text) and [len(line.split()) for line in text.split("\n")]
    tags = template_tags(CODE_SPAN.sub("`", text)) if "\\[" in text else []
    openers = [tag for tag in tags if tag.role != CLOSES]
    return has_block_line(text), word_counts, openers, literal_spans(text)
