"""Comments that a tool reads by their exact spelling, so that no space may follow the `#`."""

from __future__ import annotations

import re

# Left for `re` to compile when it is first needed, which in most files is never.
_DIRECTIVE = r"""\#(?:
    # Batch schedulers and their burst buffers: `#SBATCH --time=10`, `#$ -cwd`, `#@ queue`.
    (?:SBATCH|PBS|BSUB|MSUB|QSUB|JSUB|COBALT|OAR|PJM|HQ|CCS|NQS|DW|BB|BB_LUA)(?=\s)
    | (?:FLUX|flux): | \$\s+- | @\s*(?:queue\s*$|[a-z_]+\s*=)
    # Options of Quarto and nbdev cells, and the forms of Colab: `#| echo: false`, `#@param`.
    | \| | @(?:title|param|markdown)\b
    # The interface of a GRASS script: `#%option`, `#% key: a`. A cell may start with `# %%`.
    | %(?:(?i:module|option|flag|rules|end)\b|\ *\w+:)
    # Folds: `#region Setup`, `#<editor-fold>`.
    | (?:end)?region(?!\s*[-+=.,:(\[])\b | </?editor-fold\b
    # With a space, these would become a block of script metadata.
    | ///(?:\ [\w-]+)?\s*$
    # Preprocessors: `#ifdef DEBUG`.
    | (?:ifn?def|undef)\ \w+\s*$ | endif\s*$ | define\ [A-Z_]+\b | include\ [<"]
)"""


def is_directive(comment: str) -> bool:
    return comment[1:2] != " " and bool(re.match(_DIRECTIVE, comment.rstrip(), re.VERBOSE))
