"""The symbols of a truss, such as P and a: what each stands for, and giving them other values."""

from collections.abc import Mapping
from dataclasses import replace

from trussflow.algebra.formula import nodes_of, symbols_in
from trussflow.algebra.spelling import TRIGONOMETRY
from trussflow.errors import InvalidModelError
from trussflow.model.measures import Measure, mapped, typed_numbers
from trussflow.model.model import Model
from trussflow.model.typed import Typed, symbols_of
from trussflow.text import listing, number
from trussflow.text.formulas import symbol_text


def measures_of_symbols(model: Model) -> dict[str, Measure]:
    """The kind of quantity that each symbol is, going by the simplest number that holds it."""
    found: dict[str, Measure] = {}
    for value, measure in sorted(typed_numbers(model), key=lambda it: len(symbols_of(it[0]))):
        angles = (node for node in nodes_of(value.formula) if node.operation in TRIGONOMETRY)
        for name in (name for angle in angles for name in symbols_in(angle)):
            found.setdefault(name, "angle")
        for name in symbols_of(value):
            found.setdefault(name, measure)
    return found


def with_values(model: Model, values: Mapping[str, float]) -> Model:
    """The same truss, drawn at other values of some of its symbols."""
    symbols = {**model.symbols, **values}

    def at_values(value: float, _: Measure) -> float:
        if not isinstance(value, Typed):
            return value
        try:
            return value.at(symbols)
        except (ArithmeticError, ValueError):
            raise InvalidModelError(
                f"“{value.text}” has no value at {values_text(values)}."
            ) from None

    return replace(mapped(model, at_values), symbols=symbols)


def with_symbols_declared(model: Model, before: Model) -> Model:
    """The model after an edit: with any symbol that it typed, and none that it lost."""
    nodes = (node for value, _ in typed_numbers(model) for node in nodes_of(value.formula))
    used = {str(node.label): float(node) for node in nodes if node.operation == "symbol"}
    lost = measures_of_symbols(before).keys() - used.keys() if before.symbols else set()
    symbols = {name: value for name, value in model.symbols.items() if name not in lost}
    symbols |= {name: value for name, value in used.items() if name not in symbols}
    if model.rating.vary not in ("", *symbols, *model.cases):
        model = replace(model, rating=model.rating._replace(vary=""))
    return with_values(replace(model, symbols=symbols), {}) if symbols or lost else model


def values_text(values: Mapping[str, float]) -> str:
    """Some symbols with their values.

    >>> values_text({"P": 10, "d1": 2.5})
    'P = 10 and d₁ = 2.5'
    """
    return listing((f"{symbol_text(name)} = {number(x)}" for name, x in values.items()), most=20)
