"""The usual slips. Each function here makes one, in every way that it can be made on a route."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product

from trussflow.lessons.acting_forces import JointForce
from trussflow.linalg.plane import cross, steepness
from trussflow.linalg.points import dot, parts_of, unit
from trussflow.practice.routes import Route, Term
from trussflow.structure.slopes import is_sloping
from trussflow.text import listing, number

WrongTerms = Iterator[tuple[str, Sequence[Term]]]
"""For each way to make a slip: the words that follow "You get this", and the wrong terms."""

_Shape = Callable[[float, float], tuple[float, float]]


def _called(route: Route, action: JointForce) -> str:
    """The name of a force in a sentence."""
    if action.letter != "P":
        return f"the reaction {action.symbol}" if action.letter == "R" else action.symbol
    load = f"the load at {route.study.names[action.joint]}"
    if len(route.study.loads_at(action.joint)) == 1:
        return load
    (axis,) = parts_of(action.direction)
    words = {} if route.study.model.is_space else {"x": "horizontal", "y": "vertical"}
    return f"the {words.get(axis, axis)} part of {load}"


def _with(route: Route, changes: Mapping[Term, Term | None]) -> list[Term]:
    """The route's terms, with some of them changed, or dropped for None."""
    return [new for term in route.terms if (new := changes.get(term, term))]


def _sloping_loads(route: Route) -> Iterator[tuple[str, list[JointForce]]]:
    for joint in route.joints:
        if len(parts := route.study.loads_at(joint)) > 1:
            yield f"the load at {route.study.names[joint]}", parts


def _instead(route: Route, old: Sequence[JointForce], new: Sequence[JointForce]) -> list[Term]:
    """The route's terms, with the `old` forces taken out and the `new` put in."""
    return [*(term for term in route.terms if term.action not in old), *map(route.term, new)]


def missed(route: Route) -> WrongTerms:
    """A force is left out."""
    advice = {
        "P": "Every load on the free body counts.",
        "R": "Where a support is taken away, its reaction stays.",
        "F": "Every member that leaves the free body pulls or pushes on it.",
    }
    for name, parts in _sloping_loads(route):
        yield f"if {name} is left out. {advice['P']}", _instead(route, parts, ())
    for term in route.terms:
        if (action := term.action).value:
            text = f"if {_called(route, action)} is left out. {advice[action.letter]}"
            yield text, _with(route, {term: None})


def intruding(route: Route) -> WrongTerms:
    """A load from the other side of a cut is counted."""
    study, inside = route.study, set(route.joints)
    for joint, name in enumerate(study.names if len(inside) > 1 else ()):
        if joint not in inside and (loads := study.loads_at(joint)):
            text = f"if the load at {name} is counted with the other side of the cut."
            advice = "Count only what acts on the part that you keep."
            yield f"{text} {advice}", _instead(route, (), loads)


def reversed_term(route: Route) -> WrongTerms:
    """A term has the wrong sign."""
    for term in route.terms:
        name, works = _called(route, term.action), term.works
        text = f"if {name} has the wrong sign. Check which way it acts."
        if route.centre is not None:
            moment = f"the moment of {name} about {route.equations[0].centre_name}"
            text = f"if {moment} has the wrong sign. Check which way it turns."
        if term.action.letter == "F":
            text += " A tension pulls away from the joint, and a compression is a negative tension."
        for signs in list(product((-1, 1), repeat=len(works)))[:-1]:  # in any of the equations
            flipped = tuple(sign * work for sign, work in zip(signs, works))
            yield text, _with(route, {term: term._replace(works=flipped)})


def _reshaped(route: Route, shape: _Shape) -> Iterator[tuple[str, complex, Sequence[Term]]]:
    """Resolve each sloping force with `shape` of its cosine and sine, and then all of them."""

    def bent(way: complex) -> complex:
        across, up = shape(abs(way.real), abs(way.imag))
        return complex(across * math.copysign(1, way.real), up * math.copysign(1, way.imag))

    changes: dict[Term, Term | None] = {}
    for term in route.terms:
        if is_sloping(way := term.action.phasor) and term.action.value != 0:
            new = changes[term] = route.term(replace(term.action, direction=bent(way)))
            versions = [new.works]
            if len(new.works) == 2:  # the slip may be in only one of the two equations
                versions += [(new.works[0], term.works[1]), (term.works[0], new.works[1])]
            for works in versions:
                wrong_terms = _with(route, {term: term._replace(works=works)})
                yield _called(route, term.action), way, wrong_terms
    if len(changes) > 1:
        names = listing(_called(route, term.action) for term in changes)
        yield names, next(iter(changes)).action.phasor, _with(route, changes)
    for name, (x, y) in _sloping_loads(route):
        load = route.study.problem.loading.phasors[x.joint]
        wrong = abs(load) * bent(unit(load))
        parts = [replace(part, value=dot(wrong, part.direction)) for part in (x, y)]
        yield name, unit(load), _instead(route, (x, y), parts)


def _parts(route: Route, way: complex) -> str:
    if route.study.model.symbols:
        return "The part across is run/length of a force, and the vertical part is rise/length."
    angle = f"{number(steepness(way))}°"
    return (
        f"At {angle} to the horizontal, the part across is cos {angle} = {number(abs(way.real))} "
        f"of a force, and the vertical part is sin {angle} = {number(abs(way.imag))}."
    )


def sine_for_cosine(route: Route) -> WrongTerms:
    for name, way, terms in _reshaped(route, lambda cosine, sine: (sine, cosine)):
        yield f"with sine and cosine swapped for {name}. {_parts(route, way)}", terms


def unresolved(route: Route) -> WrongTerms:
    """A sloping force is used whole, and not resolved."""
    for name, way, terms in _reshaped(route, lambda *_: (1, 1)) if route.centre is None else ():
        yield f"with all of {name}, where only a part counts. {_parts(route, way)}", terms


def in_radians(route: Route) -> WrongTerms:
    def shape(cosine: float, sine: float) -> tuple[float, float]:
        degrees = round(steepness(complex(cosine, sine)), 2)
        return math.cos(degrees), math.sin(degrees)

    for *_, terms in _reshaped(route, shape):
        yield "if your calculator takes degrees for radians. Check its mode.", terms


def wrong_length(route: Route) -> WrongTerms:
    """In space: a position vector is left undivided, or divided by a length that lacks a part."""
    model, rule = route.study.model, "A unit vector is the position vector over √(x² + y² + z²)."
    members = [term for term in route.terms if term.action.letter == "F"]

    def stretched(term: Term, length: float) -> Term:
        times = model.length(term.action.name) / length
        return term._replace(works=tuple(times * work for work in term.works))

    text = "if you use the position vectors as they are, without dividing by their lengths."
    yield f"{text} {rule}", _with(route, {term: stretched(term, 1) for term in members})
    spans = {term: model.span(term.action.name) for term in members}
    for axis in "xyz":
        short = {term: abs(span - parts_of(span).get(axis, 0)) for term, span in spans.items()}
        changes = {term: stretched(term, length) for term, length in short.items() if length}
        yield f"if the lengths leave out {axis}. {rule}", _with(route, changes)
        for term, wrong in changes.items():
            text = f"if the length of {term.action.name} leaves out {axis}."
            yield f"{text} {rule}", _with(route, {term: wrong})
    for term in members:
        text = f"if the position vector of {term.action.name} is not divided by its length."
        yield f"{text} {rule}", _with(route, {term: stretched(term, 1)})


def wrong_arm(route: Route) -> WrongTerms:
    """Some other length is taken for a lever arm."""
    if not isinstance(centre := route.centre, complex):
        return
    length_unit, about = route.study.units.length, route.equations[0].centre_name
    rule = f"A lever arm runs from {about} to the force’s line, at right angles to it."
    for term in route.terms:
        name, (arm,) = _called(route, term.action), term.works
        for length, what in _other_lengths(route, term.action, centre):
            if length > 1e-9 * abs(arm):
                text = f"with a lever arm of {number(length)} {length_unit} for {name}"
                wrong = term._replace(works=(math.copysign(length, arm),))
                yield f"{text}, which is {what}. {rule}", _with(route, {term: wrong})
        bare = term._replace(works=(math.copysign(1, arm),))
        yield f"if {name} has no lever arm. {rule}", _with(route, {term: bare})


def _other_lengths(
    route: Route, action: JointForce, centre: complex
) -> Iterator[tuple[float, str]]:
    """The distances in the drawing that might be taken for this force's lever arm."""
    truss, way = route.study.plane, action.phasor
    names, points, ends = truss.names, truss.points, [action.joint]
    if action.letter == "F" and action.link is not None:
        ends = [truss.starts[action.link], truss.ends[action.link]]
    for end in ends:
        reach = points[end] - centre
        yield abs(reach.real), f"the horizontal distance to {names[end]}"
        yield abs(reach.imag), f"the vertical distance to {names[end]}"
        yield abs(reach), f"the distance to {names[end]} itself"
    for support in dict.fromkeys(truss.starts[link] for link in truss.reactions):
        about_support = cross(points[action.joint] - points[support], way)
        yield abs(about_support), f"its arm about {names[support]}"
    for arm in () if is_sloping(way) else truss.arms[action.joint]:
        if route.study.is_member(arm.link):
            yield abs(cross(points[arm.far] - centre, way)), f"measured to {names[arm.far]}"


def carried(route: Route, earlier: Mapping[int, float]) -> tuple[list[int], list[Term]]:
    """The links whose earlier wrong values enter this route, and its terms with those values."""
    links, terms = [], []
    for action, works in route.terms:
        if action.link is not None and action.link in earlier and action.link not in route.unknown:
            links.append(action.link)
            action = replace(action, value=earlier[action.link])
        terms.append(Term(action, works))
    return links, terms
