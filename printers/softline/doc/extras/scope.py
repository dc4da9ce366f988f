"""Annotations that link each use of a name to the place that binds it."""

from __future__ import annotations

from typing import NamedTuple

from softline.doc.builders import annotate, text
from softline.doc.node import Doc


class Binding:
    """The tag of a name where it is bound. Two bindings of one name are not equal."""

    def __init__(self, name: str, about: object) -> None:
        self.name = name
        self.about = about


class Use(NamedTuple):
    """The tag of a name where it is used."""

    binding: Binding


class Scope:
    """The names in reach. Immutable: pass it down while building a doc."""

    def __init__(self) -> None:
        self._bindings: dict[str, Binding] = {}

    def bind(self, name: str, about: object = None) -> tuple[Doc, Scope]:
        """The name as a binder, and the scope in which it hides any outer namesake."""
        inner = Scope()
        inner._bindings = {**self._bindings, name: Binding(name, about)}
        return annotate(inner._bindings[name], name), inner

    def use(self, name: str) -> Doc:
        """The name, linked to its binding; plain if it is free."""
        binding = self._bindings.get(name)
        return text(name) if binding is None else annotate(Use(binding), name)
