"""One equation of a free body in space, written in the books' vector form.

    r_AB = 2i − 3j + 6k        u_AB = r_AB/√(2² + 3² + 6²) = 0.2857i − 0.4286j + 0.8571k
    ΣFz = 0:  −30 + 0.8571·F_AB = 0

A member's force is F·u. Its moment about an axis a is F·a·(r × u), where r runs from the axis to
the member's joint. Every number comes from the coordinates, by the lines that go before it.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import permutations

from trussflow.lessons.acting_forces import JointForce
from trussflow.lessons.statics.balances import Equation
from trussflow.lessons.study import Study
from trussflow.linalg.points import dot, plain
from trussflow.linalg.space import vector_product
from trussflow.model.model import member_name
from trussflow.structure.axes_of_action import direction_text, joints_on, line_text
from trussflow.structure.motions import SpaceMotion, SpaceTurn
from trussflow.structure.slopes import is_sloping
from trussflow.text import Markup, join, listing, maths, number, point, symbol
from trussflow.text.formula_markup import THIN
from trussflow.text.maths import TIMES, Line, Term, bracketed, factor, numeral, variable
from trussflow.text.vector_maths import (
    bold,
    determinant,
    in_components,
    over_its_length,
    vector_line,
    without_rounding,
)

_MOST_ARMS = 12  # how many lever arms of one equation are worked out


def _ends(study: Study, force: JointForce) -> tuple[str, str]:
    """The joint that a member's force acts on, and the joint that it pulls towards."""
    start, end = study.model.members[force.name][:2]
    return (start, end) if start == study.names[force.joint] else (end, start)


def direction_symbol(study: Study, force: JointForce) -> Markup:
    """The symbol of a force's unit vector. A member's is named from the joint that it acts on."""
    return bold("u", member_name(*_ends(study, force)) if force.letter == "F" else force.name)


def unit_vector_lines(study: Study, force: JointForce) -> list[Line]:
    """How a force's unit vector follows from the coordinates. An unknown force has it in full."""
    u, way = direction_symbol(study, force), force.direction
    if force.letter != "F":
        lead = f"Along {force.symbol},"
        return [vector_line(u, way, lead=lead, item=force.item)] if is_sloping(way) else []
    (near, far), points = _ends(study, force), study.model.points
    span, r = points[far] - points[near], bold("r", member_name(near, far))
    if not is_sloping(way):
        return [vector_line(u, way, lead=f"From {near} to {far},", item=force.item)]
    lead = f"From {near} {point(points[near])} to {far} {point(points[far])},"
    if force.value is not None:
        halfway = over_its_length(maths.in_one(in_components(span)), span)
        return [vector_line(u, way, halfway, lead=lead, item=force.item)]
    return [
        vector_line(r, span, lead=lead, item=force.item, unit=study.units.length),
        vector_line(u, way, over_its_length(r, span), item=force.item),
    ]


def vector_sum(study: Study, actions: Sequence[JointForce]) -> list[Line]:
    """The equation ΣF = 0 in vectors, and each load in it."""
    loads = {one.joint: study.names[one.joint] for one in actions if one.letter == "P"}
    terms = [Term(1, bold("P", name), f"load:{name}") for name in loads.values()]
    for one in (one for one in actions if one.letter != "P" and one.value != 0):
        way = Term(1, direction_symbol(study, one))
        if one.letter == "R" and not is_sloping(one.direction):
            (way,) = in_components(one.direction)
        terms.append(Term(way.sign, join(variable(one.symbol), THIN, way.maths), one.item))
    forces = study.problem.loading.on_joints
    givens = (
        vector_line(
            bold("P", name), forces[joint], lead="where", item=f"load:{name}", unit=study.force_unit
        )
        for joint, name in loads.items()
    )
    return [maths.sum_is_zero("symbols", terms), *givens]


def _called(force: JointForce) -> str:
    return force.name if force.letter == "F" else force.symbol


class VectorBalance(Equation):
    """An equation in space: the forces along a direction, or the moments about an axis."""

    motion: SpaceMotion

    @cached_property
    def _joints_on_axis(self) -> list[str]:
        if not isinstance(self.motion, SpaceTurn):
            return []
        return [self.study.names[joint] for joint in joints_on(self.study.truss, self.motion)]

    @property
    def centre_name(self) -> str:
        """An axis is named by two joints on it, or else by one and its direction."""
        if not (joints := self._joints_on_axis):
            return ""
        if len(joints) > 1:
            return member_name(joints[0], joints[-1])
        return f"{joints[0]},{self._axis_letter}"

    @property
    def _axis_letter(self) -> str:
        """x, y or z. Any other direction is n for forces, and a for moments."""
        if is_sloping(self.motion.axis):
            return "a" if isinstance(self.motion, SpaceTurn) else "n"
        return direction_text(self.motion.axis)

    @property
    def lead(self) -> str:
        if name := self.centre_name:
            return f"Σ{symbol('M', name)} = 0:"
        return f"Σ{symbol('F', self._axis_letter)} = 0:"

    def written(self, *, remark: str = "") -> Line:
        terms = sorted(self.terms, key=lambda term: (term[0].letter == "F", term[0].letter == "P"))
        written = (Term(work, self._term(one, abs(work)), one.item) for one, work in terms)
        return maths.sum_is_zero("numbers", written, self.lead)._replace(remark=remark)

    def _term(self, force: JointForce, work: float) -> Markup:
        """A force times its cosine, or times its lever arm."""
        amount = variable(force.symbol) if force.value is None else factor(force.value)
        if self.centre_name:
            return join(amount, bracketed(numeral(work)))
        if number(work) == "1":
            return amount
        return join(numeral(work), bracketed(amount) if (force.value or 0) > 0 else (THIN, amount))

    @cached_property
    def _spanning_pair(self) -> Sequence[JointForce]:
        """Two forces whose vector product lies along a sloping direction that is resolved in."""
        if self.centre_name or not is_sloping(self.motion.axis):
            return ()
        idle = [one for one in self.actions if not self.work(one)]

        def merit(pair: tuple[JointForce, JointForce]) -> float:
            return dot(vector_product(*(plain(one.direction) for one in pair)), self.motion.axis)

        best = max(permutations(idle, 2), key=merit, default=None)
        return best if best and merit(best) > 1e-6 else ()

    @property
    def forces_used(self) -> list[JointForce]:
        """The forces whose unit vectors this equation needs."""
        return [*self._spanning_pair, *(one for one, _ in self.terms)]

    def reason(self) -> str:
        """Why this equation leaves out the other unknowns."""
        alone, dropped = listing(one.symbol for one in self.unknown), self.dropped
        others, one_only = listing(map(_called, dropped)), len(dropped) == 1
        if isinstance(self.motion, SpaceTurn):
            text = f"Take moments about {line_text(self.study.truss, self.motion)}."
            verb = "meets it or is" if one_only else "each meet it or are"
            why = f" {others} {verb} parallel to it, which leaves only {alone}."
            return text + why * bool(dropped and alone)
        if pair := self._spanning_pair:
            text = f"Resolve square to the plane of {listing(map(_called, pair))}"
            return text + (f", so that {others} drop{'s' * one_only} out." if dropped else ".")
        if not (dropped and alone):
            return ""
        verb = "has" if len(self.unknown) == 1 else "have"
        return f"Of the unknowns, only {alone} {verb} a part along {self._axis_letter}."

    def derivation(self) -> list[Line]:
        """The lines that give a sloping axis, and each cosine or arm that is no plain length."""
        axis, is_askew = self.motion.axis, is_sloping(self.motion.axis)
        lines = [line._replace(kind="axis") for line in (self._axis_lines() if is_askew else ())]
        hard = [term for term in self.terms if is_askew or is_sloping(term[0].direction)]
        for force, work in hard[:_MOST_ARMS]:
            if isinstance(self.motion, SpaceTurn):
                lever = self.study.truss.points[force.joint] - self.motion.centre
                product = [Term(1, determinant([axis, lever, force.direction]), force.item)]
                origin = self.study.names[self.study.truss.points.index(self.motion.centre)]
                lead = f"With {symbol('r')} from {origin} to {self.study.names[force.joint]}, "
                lead += (
                    f"the arm {symbol('a')}·({symbol('r')} × {symbol('u')}) of {force.symbol} is"
                )
                lines.append(maths.worked(lead, product, work, self.study.units.length))
            elif is_askew:
                pairs = zip(without_rounding(force.direction), without_rounding(axis))
                products = (Term(1, join(factor(u), TIMES, factor(n))) for u, n in pairs if u and n)
                lines.append(maths.worked(f"The cosine of {force.symbol} is", products, work, ""))
        return lines

    def _axis_lines(self) -> Iterator[Line]:
        axis, name = self.motion.axis, bold(self._axis_letter)
        if len(joints := self._joints_on_axis) > 1:
            span = self.study.model.points[joints[-1]] - self.study.model.points[joints[0]]
            halfway = over_its_length(maths.in_one(in_components(span)), span)
            yield vector_line(name, axis, halfway, lead=f"From {joints[0]} to {joints[-1]},")
        elif pair := self._spanning_pair:
            normal = vector_product(*(one.direction for one in pair))
            first, second = (direction_symbol(self.study, one) for one in pair)
            yield vector_line(product := join(first, TIMES, second), normal)
            yield vector_line(name, axis, over_its_length(product, normal))
        else:
            along = max(self.actions, key=lambda one: abs(dot(plain(one.direction), axis)))
            yield vector_line(name, axis, lead=f"Parallel to {_called(along)},")
