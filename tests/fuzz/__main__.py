"""Mutates real files and looks for crashes, changed meaning, lost comments and instability."""

import argparse
import os
import sys
from collections import Counter
from pathlib import Path

from fuzz.mutations import COMMENTS
from fuzz.search import REFUSED, faults_of, inputs, shrink

parser = argparse.ArgumentParser(prog="python -m fuzz", description=__doc__)
parser.add_argument("families", nargs="*", help=f"any of {', '.join(COMMENTS)}; default all")
parser.add_argument("--count", type=int, default=20_000, help="inputs for each family")
parser.add_argument("--seed", type=int, default=0)
parser.add_argument("--files", type=Path, action="append", default=[], help="a folder of seeds")
parser.add_argument("--show", type=int, default=5, help="shrunk examples of each fault")
parser.add_argument("--jobs", type=int, default=os.cpu_count() or 1, help="default all cores")
args = parser.parse_args()
if unknown := set(args.families) - set(COMMENTS):
    parser.error(f"unknown family: {', '.join(sorted(unknown))}")

sys.stdout.reconfigure(line_buffering=True)
faults = 0
for family in args.families or COMMENTS:
    tally = Counter()
    items = list(inputs(family, args.count, args.seed, args.files))
    for item, fault in zip(items, faults_of(items, args.jobs), strict=True):
        tally[fault or "sound"] += 1
        if fault not in (None, REFUSED):
            faults += 1
            if tally[fault] <= args.show:
                small = shrink(item, fault)
                style = f" ({small.python_style})" * (family == "python")
                print(f"{fault}: {small.language}{style} at width {small.width}: {small.text!r}")
    print(f"{family}: " + ", ".join(f"{count} {what}" for what, count in tally.most_common()))
sys.exit(bool(faults))
