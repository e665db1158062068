"""Parsing a typed condition: `E.y = K.y`, `2 A.y ≤ 50 kN` or, in a network, `Q(1) = 2 Q(2)`."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from trussflow.errors import InvalidModelError
from trussflow.files.native.model_writer import condition_entry, to_document
from trussflow.files.native.truss_reader import from_document
from trussflow.files.parsing.quantities import RATIO, flow_quantity
from trussflow.files.parsing.quoting import shown
from trussflow.methods.adjustment.conditions import term_text
from trussflow.model import Component, Condition, Model, Relation, Roller
from trussflow.model.supports import is_held_one_way, reactions_of
from trussflow.text import listing

Conditions = Iterable[str | Mapping[str, Any]] | None
Datum = Iterable[str] | None
RELATION_SIGNS: dict[str, Relation] = {
    "==": "equals",
    "<=": "at_most",
    ">=": "at_least",
    "=": "equals",
}
RELATION_SIGNS |= {"≤": "at_most", "<": "at_most", "≥": "at_least", ">": "at_least"}
_LONGEST = 1000
_MARK = "\x01"  # stands in for each reaction's name while the arithmetic round it is read


def _spellings(model: Model) -> Iterator[tuple[str, Component]]:
    """Every way of typing a reaction of the model, with the component that it means."""
    for joint, support in model.supports.items():
        if model.is_network:
            yield from ((f"{letter}({joint})", Component(joint)) for letter in "QI")
            continue
        may_be_bare = not joint[0].isdigit()  # or else it would be taken for a number
        if isinstance(support, Roller):
            yield from (
                (f"{joint}.{axis}", Component(joint, axis)) for axis in "nt"[: len(support.ways)]
            )
        if is_held_one_way(support):
            own = Component(joint, reactions_of(support, model.dimension)[0][0][1:])
            yield f"R({joint})", own
            if may_be_bare:
                yield joint, own
        for axis in model.letters:
            yield f"{joint}.{axis}", Component(joint, axis)
            if may_be_bare:
                yield joint + axis, Component(joint, axis)


def with_conditions(model: Model, conditions: Conditions, datum: Datum) -> Model:
    """The model with these conditions and this datum. `None` keeps the model's own."""
    document = to_document(model)
    if conditions is not None:
        listed = [conditions] if isinstance(conditions, str | Mapping) else conditions
        document["conditions"] = [
            condition_entry(read_condition(one, model)) if isinstance(one, str) else one
            for one in listed
        ]
    if datum is not None:
        document["datum"] = datum.split() if isinstance(datum, str) else list(datum)
    return replace(from_document(document), notes=model.notes)


def read_condition(text: str, model: Model) -> Condition:
    """The condition that a line of text states, with its reactions gathered on the left."""
    known = {name: term for name, term in _spellings(model) if name in text}
    names = "|".join(map(re.escape, sorted(known, key=len, reverse=True))) or "(?!)"
    found: list[Component] = []

    def mark(match: re.Match[str]) -> str:
        found.append(known[match[0]])
        return _MARK

    if len(text) > _LONGEST or _MARK in text:
        raise InvalidModelError(f"A condition is plain text of up to {_LONGEST} characters.")
    marked = re.sub(rf"(?<![^\W\d])(?:{names})(?![\w.(])", mark, text)
    left, *rest = re.split(f"({'|'.join(RELATION_SIGNS)})", marked)
    if len(rest) != 2:
        raise InvalidModelError(f"A condition needs one of =, ≤ and ≥, as in {_sample(model)}.")
    terms, value, waiting = dict[Component, float](), 0.0, iter(found)
    for side, sign in ((left, 1), (rest[1], -1)):
        for part in _summands(side):
            amount = sign * _amount(part, model)
            if _MARK in part:
                term = next(waiting)
                terms[term] = terms.get(term, 0.0) + amount
            else:
                value -= amount
    if not any(terms.values()):
        fault = f"A condition needs a {model.terms.supply} in it, as in {_sample(model)}."
        raise InvalidModelError(fault)
    return Condition({term: x for term, x in terms.items() if x}, RELATION_SIGNS[rest[0]], value)


def _summands(side: str) -> Iterator[str]:
    """The terms of one side. A sign in brackets, an exponent or a product does not split it."""
    start = depth = 0
    for place, letter in enumerate(side):
        depth += {"(": 1, ")": -1}.get(letter, 0)
        before = side[start:place].strip()
        follows_a_term = before and not re.search(r"(\d[eE]|[-+−*/×^])$", before)
        if letter in "+-−" and depth == 0 and follows_a_term:
            yield side[start:place]
            start = place
    yield side[start:]


def _amount(part: str, model: Model) -> float:
    """The value of a term: a constant in the model's unit, or the factor of its one reaction."""
    before, mark, after = (piece.strip() for piece in part.partition(_MARK))
    if _MARK in after or (after and after[0] not in "*/×") or before.endswith(("/", "^")):
        fault = "Each term must be a number times one reaction, with no brackets round a sum."
        raise InvalidModelError(fault)
    try:
        if not mark:
            return flow_quantity(model).read(before, model.units)
        times = "*" if before and before[-1] not in "+-−*×" else ""
        return RATIO.read(f"{before}{times}1{after}", model.units)
    except InvalidModelError:
        if not re.search(r"[^\W\d]", part):
            raise
        terms = (
            term_text(model, term) for _, term in _spellings(model) if term.axis not in ("n", "t")
        )
        choices = listing(dict.fromkeys(terms))
        typed = shown(part.replace(_MARK, "…").strip())
        raise InvalidModelError(f"{typed} is neither a number nor one of {choices}.") from None


def _sample(model: Model) -> str:
    """An example of a condition, for a message."""
    return "Q(1) = Q(2)" if model.is_network else "A.y = 2 B.y"
