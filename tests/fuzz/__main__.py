"""Mutates real files and looks for crashes, changed meaning, lost comments and instability."""

import argparse
import sys
from collections import Counter
from pathlib import Path

from fuzz.mutations import COMMENTS
from fuzz.search import REFUSED, fault_of, inputs, shrink

parser = argparse.ArgumentParser(prog="python -m fuzz", description=__doc__)
parser.add_argument("families", nargs="*", help=f"any of {', '.join(COMMENTS)}; default all")
parser.add_argument("--count", type=int, default=20_000, help="inputs for each family")
parser.add_argument("--seed", type=int, default=0)
parser.add_argument("--files", type=Path, action="append", default=[], help="a folder of seeds")
parser.add_argument("--show", type=int, default=5, help="shrunk examples of each fault")
args = parser.parse_args()
if unknown := set(args.families) - set(COMMENTS):
    parser.error(f"unknown family: {', '.join(sorted(unknown))}")

faults = 0
for family in args.families or COMMENTS:
    tally = Counter()
    for item in inputs(family, args.count, args.seed, args.files):
        fault = fault_of(item)
        tally[fault or "sound"] += 1
        if fault not in (None, REFUSED):
            faults += 1
            if tally[fault] <= args.show:
                small = shrink(item, fault)
                style = f" ({small.python_style})" * (family == "python")
                print(f"{fault}: {small.language}{style} at width {small.width}: {small.text!r}")
    print(f"{family}: " + ", ".join(f"{count} {what}" for what, count in tally.most_common()))
sys.exit(bool(faults))
