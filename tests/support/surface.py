"""The public interface, a line for each thing that a program may rely on."""

import argparse
import inspect

import trussflow
from trussflow.cli.arguments import parser


def _parameters(name, function):
    for place, one in enumerate(inspect.signature(function).parameters.values()):
        if one.name != "self" and not one.name.startswith("_"):
            where = "keyword" if one.kind is one.KEYWORD_ONLY else place
            default = "" if one.default is one.empty else f" = {one.default!r}"
            yield f"{name}({where}: {one.name}{default})"


def surface():
    for name in trussflow.__all__:
        public = getattr(trussflow, name)
        yield name
        yield from _parameters(name, public) if name in ("Truss", "FlowNetwork") else ()
        for member in sorted(set(dir(public)) - set(dir(Exception))):
            if not member.startswith("_"):
                yield f"{name}.{member}"
                if inspect.isroutine(
                    found := getattr(public, member)
                ) and not inspect.ismethoddescriptor(found):
                    yield from _parameters(f"{name}.{member}", found)
    (commands,) = (one for one in parser()._actions if isinstance(one, argparse._SubParsersAction))
    for name, command in commands.choices.items():
        yield from (
            f"trussflow {name} {flag}" for one in command._actions for flag in one.option_strings
        )
        for one in (one for one in command._actions if one.option_strings and one.choices):
            yield from (f"trussflow {name} {one.option_strings[-1]} {it}" for it in one.choices)
