"""The command itself. It asks nothing, runs nothing of the project's, and formats nothing."""

from __future__ import annotations

import os
from argparse import Namespace

from softline_server.cli.init.advice import advice
from softline_server.cli.init.proposal import Proposal
from softline_server.cli.init.survey import Survey
from softline_server.cli.names import shown
from softline_server.project.data_files import tool_table
from softline_server.project.folders import Folder
from softline_server.project.problem import os_problem

_NAME = "softline.toml"


def init_command(arguments: Namespace) -> int:
    survey = Survey(os.getcwd())
    proposal = Proposal(survey)
    text, base = proposal.text(), survey.project.base
    if existing := _existing_settings(base):
        print(f"{shown(existing)} already exists, and is left as it is. A new one would be:")
    elif arguments.dry_run:
        print(f"Would write {_NAME}:")
    else:
        try:
            with open(base.join(_NAME), "x", encoding="utf-8", newline="\n") as file:
                file.write(text)
        except OSError as error:
            raise os_problem(base.join(_NAME), "write", error) from None
        print(f"Wrote {_NAME}:")
    print(f"\n{text}\n{advice(survey, proposal)}")
    return 0


def _existing_settings(base: Folder) -> str | None:
    if os.path.lexists(base.join(_NAME)):
        return base.join(_NAME)
    has_table = tool_table(base, "softline") is not None
    return f"{base.join('pyproject.toml')} (tool.softline)" if has_table else None
