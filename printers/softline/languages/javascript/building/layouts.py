"""The layout of each kind of node."""

from softline.languages.javascript.building.builder import Layouts
from softline.languages.javascript.building.declarations import classes, functions, generics, types
from softline.languages.javascript.building.expressions import (
    arrays,
    arrows,
    assignments,
    calls,
    literals,
    objects,
    operations,
    ternaries,
)
from softline.languages.javascript.building.jsx import elements
from softline.languages.javascript.building.statements import control, modules, simple

LAYOUTS: Layouts = {
    **generics.LAYOUTS,
    **arrays.LAYOUTS,
    **arrows.LAYOUTS,
    **assignments.LAYOUTS,
    **calls.LAYOUTS,
    **classes.LAYOUTS,
    **control.LAYOUTS,
    **functions.LAYOUTS,
    **elements.LAYOUTS,
    **literals.LAYOUTS,
    **modules.LAYOUTS,
    **objects.LAYOUTS,
    **operations.LAYOUTS,
    **simple.LAYOUTS,
    **ternaries.LAYOUTS,
    **types.LAYOUTS,
}
