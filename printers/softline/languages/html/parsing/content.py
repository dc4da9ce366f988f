"""The children of a node, while they are being read."""

from __future__ import annotations

from softline.languages.html.parsing.nodes import REGION, Node


class Content:
    __slots__ = ("_counts", "children", "end", "spaces", "starts", "stop", "stray", "unclosed")

    def __init__(self, start: int) -> None:
        self.children: list[Node] = []
        self.starts: list[int] = []
        self.spaces: list[str] = []
        self.end = start
        """Where the last child ends."""
        self.stop = start
        """Where reading stopped, after any white space."""
        self.unclosed: list[tuple[str, int]] = []
        """In a template: elements that a child has left open, each with that child's index."""
        self._counts: dict[str, int] = {}
        self.stray: list[str] = []
        """In a template: end tags that closed nothing."""

    def add(self, text: str, start: int, node: Node) -> None:
        self.spaces.append(text[self.end : start])
        self.children.append(node)
        self.starts.append(start)
        self.end = start + len(node.source)

    def add_region(self, text: str, start: int, end: int) -> None:
        self.add(text, start, Node(REGION, text[start:end]))

    def leave_open(self, names: list[str]) -> None:
        for name in names:
            self.unclosed.append((name, len(self.children) - 1))
            self._counts[name] = self._counts.get(name, 0) + 1

    def has_open(self, name: str) -> bool:
        return bool(self._counts.get(name))

    def close(self, text: str, name: str) -> None:
        """The last child ends an element, so all from the child that began it is one region."""
        if not self.has_open(name):
            self.stray.append(name)
            return
        while True:
            opened, index = self.unclosed.pop()
            self._counts[opened] -= 1
            if opened == name:
                break
        self.children[index:] = [Node(REGION, text[self.starts[index] : self.end])]
        del self.starts[index + 1 :], self.spaces[index + 1 :]

    def give_to(self, node: Node, start: int, last_space: str) -> Node:
        node.children = self.children
        node.offsets = [at - start for at in self.starts]
        node.spaces = [*self.spaces, last_space]
        return node
