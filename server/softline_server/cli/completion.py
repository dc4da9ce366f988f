"""`softline completion`: scripts for shells, made from the parsers so that they stay current."""

from __future__ import annotations

from argparse import SUPPRESS, Action, ArgumentParser
from collections.abc import Mapping

from softline_server.project.scope import KINDS

_BASH = """\
_softline() {
  local words= current=${COMP_WORDS[COMP_CWORD]}
  case $COMP_CWORD:${COMP_WORDS[1]}:${COMP_WORDS[COMP_CWORD-1]}:$current in
    1:*) words="%s --help --version" ;;
%s
  esac
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _softline softline"""
_ZSH = (
    "autoload -U +X compinit bashcompinit\n(( $+functions[compdef] )) || compinit\nbashcompinit\n"
)


def completion_script(shell: str, commands: Mapping[str, ArgumentParser]) -> str:
    if shell == "fish":
        return _fish(commands)
    rows = []
    for name, parser in commands.items():
        flags = [flag for action in _actions(parser) for flag in action.option_strings]
        cases = [(f"{it.option_strings[-1]}:*", _words(it)) for it in _flags(parser) if _words(it)]
        cases.append(("*:-*", " ".join(flags)))
        cases += [
            ("*", _words(it)) for it in _actions(parser) if it.choices and not it.option_strings
        ]
        rows += [f'    *:{name}:{pattern}) words="{words}" ;;' for pattern, words in cases]
    return _ZSH * (shell == "zsh") + _BASH % (" ".join(commands), "\n".join(rows))


def _fish(commands: Mapping[str, ArgumentParser]) -> str:
    rows = []
    for name, parser in commands.items():
        rows.append(f"-f -n __fish_use_subcommand -a {name} -d {_quoted(parser.description)}")
        for action in _actions(parser):
            row = f"-n '__fish_seen_subcommand_from {name}'"
            if action.option_strings:
                row += f" -l {action.option_strings[-1][2:]} -d {_quoted(action.help)}"
                row += " -r" * (action.nargs != 0)
            rows.append(f"{row} -f -a {_quoted(_words(action))}" if _words(action) else row)
    return "\n".join(f"complete -c softline {row}" for row in rows)


def _actions(parser: ArgumentParser) -> list[Action]:
    return [action for action in parser._actions if action.help != SUPPRESS]


def _flags(parser: ArgumentParser) -> list[Action]:
    return [action for action in _actions(parser) if action.option_strings]


def _words(action: Action) -> str:
    return " ".join(KINDS if action.dest == "language" else action.choices or ())


def _quoted(text: str | None) -> str:
    return "'" + (text or "").replace("'", r"\'") + "'"
