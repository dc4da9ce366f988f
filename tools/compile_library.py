"""`compile_library.py NAME SCRATCH SOURCE...` compiles modules, in place, into one library."""

import re
import sys
from pathlib import Path

from mypyc.build import mypycify
from setuptools import setup

# Compiled functions call each other without counting toward Python's recursion limit, so
# deep input would overflow the C stack. A main thread has 8 MB on Linux and macOS.
STACK_CHECK = """
#include <Python.h>
static _Thread_local uintptr_t stack_top;
static int is_too_deep(void) {
    char here;
    if ((uintptr_t)&here > stack_top) stack_top = (uintptr_t)&here;
    if (stack_top - (uintptr_t)&here < 6 * 1024 * 1024) return 0;
    PyErr_SetString(PyExc_RecursionError, "maximum recursion depth exceeded");
    return 1;
}
"""
FUNCTION = re.compile(r"^(\w+ \*?)(CPyDef_\w+)\(.*\) \{\n((?s:.*?))^\}\n", re.MULTILINE)
# What a compiled function returns when it raises, by its type.
FAILURES = {"PyObject *": "NULL", "char ": "2", "CPyTagged ": "CPY_INT_TAG", "double ": "-113.0"}


def with_stack_checks(code: str) -> str:
    """Each function that may call another one checks first that there is room."""

    def checked(function: re.Match[str]) -> str:
        kind, name, body = function.groups()
        is_leaf = not re.search(r"CPyDef_|CPY_GET_METHOD|PyObject_Vectorcall\(", body)
        if is_leaf or kind not in FAILURES or "__mypyc_" in name:
            return function[0]
        return function[0].replace("{\n", f"{{\nif (is_too_deep()) return {FAILURES[kind]};\n", 1)

    return STACK_CHECK + FUNCTION.sub(checked, code)


def main(name: str, scratch: str, *sources: str) -> None:
    extensions = mypycify(
        [f"--cache-dir={scratch}/mypy", "--follow-imports=silent", *sources],
        opt_level="1",  # Higher levels take much longer to compile.
        debug_level="0",
        target_dir=scratch,
        group_name=name,
    )
    (generated,) = Path(scratch).glob("__native*.c")
    generated.write_text(with_stack_checks(generated.read_text("utf-8")), "utf-8")
    places = ["--build-lib", ".", "--build-temp", scratch]
    setup(packages=[], ext_modules=extensions, script_args=["--quiet", "build_ext", *places])


if __name__ == "__main__":
    main(*sys.argv[1:])
