"""Parsing a text into its documents."""

from __future__ import annotations

import re

from softline.languages.yaml.parsing.block import BlockParser, Slot
from softline.languages.yaml.parsing.nodes import (
    BlockScalar,
    Comments,
    Document,
    Node,
    Stream,
    asks_to_ignore,
    without_first_blank,
)
from softline.languages.yaml.parsing.scanner import NEXT_CONTENT, matched
from softline.languages.yaml.parsing.templates import blame_template
from softline.syntax.positions import LimitError, SourceError, ends_line, line_start

_SPACE = re.compile(r"[ \t\n]*")


def parse_stream(text: str, previous: Stream | None) -> Stream:
    try:
        documents = StreamParser(text).documents(previous.documents if previous else [])
    except LimitError:
        raise
    except SourceError as error:
        raise blame_template(text, error) from None
    return Stream(text, documents)


def comment_starts(stream: Stream) -> set[int]:
    if stream.comment_starts is None:
        parser = StreamParser(stream.text)
        parser.documents([])
        stream.comment_starts = parser.comment_starts
    return stream.comment_starts


class StreamParser(BlockParser):
    def documents(self, old: list[Document]) -> list[Document]:
        documents: list[Document] = []
        while not self._only_space_remains():
            index = len(documents)
            documents.append(self._document(old[index].content if index < len(old) else None))
        return documents

    def _only_space_remains(self) -> bool:
        return matched(_SPACE, self.text, self.position).end() >= self.size

    def _document(self, old: Node | None) -> Document:
        document = Document(self.position)
        slot = Slot("---", -1, 0, old)
        head, has_directives = self._head()
        if self._at("---"):
            document.head = head
            self._marked_content(document, slot)
        elif has_directives:
            raise self.error("expected `---` after the directives")
        elif self.at_marker(self.position):
            document.below = head
        else:
            self.position = document.start
            document.content = self.node_below(slot, "")
        document.end = min(self.position - 1, self.size)
        if not document.below:
            document.below = self._gap()
        if not self.at_marker(self.position):
            raise self.unexpected()
        if self._at("...") and self.position < self.size:
            self.position += 3
            document.end_marker = f"... {self.end_line()}".rstrip()
            self._adopt_last_comments(document)
        return document

    def _head(self) -> tuple[Comments, bool]:
        """Comments and directives, and whether there were any directives."""
        head = list(without_first_blank(self._gap()))
        has_directives = False
        while self.text[self.position] == "%" and self.position == line_start(
            self.text, self.position
        ):
            line = self.text[self.position : self.text.index("\n", self.position)]
            directive = line.replace("\t", " ").split(" #")[0]
            self.position += len(directive)
            head += (" ".join([*directive.split(), self.end_line()]).rstrip(), *self._gap())
            has_directives = True
        return head, has_directives

    def _marked_content(self, document: Document, slot: Slot) -> None:
        self.position += 3
        if self.skip_spaces() in "#\n":
            document.start_marker = f"--- {self.end_line()}".rstrip()
            start = self.position
            document.content = self.node_below(slot, "")
            document.blank_after_start = ends_line(self.text, start) and start < self.size
        else:
            document.start_marker = "---"
            start = self.position
            document.content = self.node(slot)
        if asks_to_ignore(document.head):
            document.verbatim = self.text[start : self.position].lstrip("\n")[:-1]

    def _adopt_last_comments(self, document: Document) -> None:
        """Comments after the text's last end marker belong above it."""
        end = matched(NEXT_CONTENT, self.text, self.position).end()
        if end >= self.size and not isinstance(document.content, BlockScalar):
            comments = self.gap_to(end)
            if any(comments) and any(document.below):
                rest = comments if document.below[-1] else without_first_blank(comments)
                document.below = [*document.below, *rest]
            elif any(comments):
                document.below = comments

    def _gap(self) -> Comments:
        return self.gap_to(matched(NEXT_CONTENT, self.text, self.position).end())

    def _at(self, marker: str) -> bool:
        return self.at_marker(self.position) and self.text.startswith(marker, self.position)
