"""The layout of each kind of node."""

from softline.languages.javascript.building import (
    arrays,
    arrows,
    assignments,
    calls,
    classes,
    control,
    functions,
    generics,
    jsx,
    literals,
    modules,
    objects,
    operations,
    statements,
    ternaries,
    types,
)
from softline.languages.javascript.building.builder import Layouts

LAYOUTS: Layouts = {
    **generics.LAYOUTS,
    **arrays.LAYOUTS,
    **arrows.LAYOUTS,
    **assignments.LAYOUTS,
    **calls.LAYOUTS,
    **classes.LAYOUTS,
    **control.LAYOUTS,
    **functions.LAYOUTS,
    **jsx.LAYOUTS,
    **literals.LAYOUTS,
    **modules.LAYOUTS,
    **objects.LAYOUTS,
    **operations.LAYOUTS,
    **statements.LAYOUTS,
    **ternaries.LAYOUTS,
    **types.LAYOUTS,
}
