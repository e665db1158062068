"""The Williot–Mohr diagram of displacements, built a joint at a time beside the truss."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from trussflow.drawing.constructions import Spot, Stroke, construction
from trussflow.drawing.diagram import Diagram
from trussflow.drawing.svg import style_of
from trussflow.lessons.deflection.elasticity import EA, Elasticity, L
from trussflow.lessons.graphical.maxwell_cremona import MOST_MEMBERS
from trussflow.lessons.steps import Block, Choices, Figures, Lesson, Note, Page, Step, Working
from trussflow.lessons.study import Study
from trussflow.linalg.plane import as_phasors
from trussflow.linalg.vectors import Vector, largest, without_noise
from trussflow.methods.statics.williot import Construction, Corrected, Placed, construction_of
from trussflow.structure.graph import GROUND, Arm
from trussflow.text import Columns, Markup, by_columns, listing, maths, number, symbol

_MOST_ARROWS = 4  # for the joints that move furthest
_DELTA = symbol("Δ")
_NO_CORRECTION = "Every support is where it should be. Each joint moves from o to its own point."
_CORRECTION = (
    "The diagram leaves the truss off its supports, so move it back as a rigid body. That is a "
    "small copy of the truss, turned through a right angle, and marked ″. Each joint really moves "
    "from its ″ point to its ′ point."
)


class _Drawing:
    """The steps of the lesson. A point J′ is where Williot puts joint J, and J″ is Mohr's."""

    def __init__(self, study: Study, order: Construction) -> None:
        self.study, self.order, self.elasticity = study, order, Elasticity(study)
        stretches = study.problem.loading.stretches(study.structure, study.response.forces)
        self.stretches = [self.elasticity.scale * stretch for stretch in stretches]
        steps = list(order.build(self.stretches))
        self.placed = [step for step in steps if isinstance(step, Placed)]
        self._noise = 1e-10 * largest(self.stretches)
        self.williot = dict.fromkeys(range(GROUND, len(study.names)), 0j)
        self.williot |= {one.joint: self._phasor(one.displacement) for one in self.placed}
        self.fixed = sorted(set(range(len(study.names))) - {one.joint for one in self.placed})
        self.moved = [self.williot[joint] for joint in range(len(study.names))]
        if isinstance(steps[-1], Corrected):
            self.moved = list(map(self._phasor, steps[-1].displacements))
        self.mohr = [self._clear(self.williot[joint] - u) for joint, u in enumerate(self.moved)]

    def _phasor(self, vector: Vector) -> complex:
        return self._clear(as_phasors([vector])[0])

    def _clear(self, point: complex) -> complex:
        return complex(*without_noise((point.real, point.imag), self._noise))

    def _strokes(self, place: int) -> Iterator[Stroke]:
        """The lines that place one joint: each member's stretch, and a line square to it."""
        joint, arms = self.order.order[place]
        for link, far, direction in arms:
            stretch, start = self.stretches[link], self.williot[far]
            end = start - stretch * complex(*direction)
            yield Stroke(start, end, style_of(stretch), self.study.label(link))
            yield Stroke(end, self.williot[joint], "zero thin")

    def _picture(self, done: int, *, fresh: bool = False, corrected: bool = False) -> Figures:
        """The diagram with this many joints placed. The last of them may be picked out."""
        names, truss = self.study.names, self.study.plane
        strokes = [
            one
            if fresh and place == done - 1
            else one._replace(style=f"{one.style} earlier", text="")
            for place in range(done)
            for one in self._strokes(place)
        ]
        joints = [*self.fixed, *(one.joint for one in self.placed[:done])]
        spots = [
            Spot(0j, "o"),
            *(Spot(self.williot[joint], f"{names[joint]}′") for joint in joints),
        ]
        frame = [
            0j,
            *(end for one in strokes for end in (one.start, one.end)),
        ]
        if corrected:
            ends = zip(truss.starts[: truss.member_count], truss.ends)
            strokes += (Stroke(self.mohr[a], self.mohr[b], "space thin") for a, b in ends)
            spots += (Spot(point, f"{name}″", "space") for name, point in zip(names, self.mohr))
            furthest = sorted(range(len(names)), key=lambda joint: -abs(self.moved[joint]))
            arrows = ((self.mohr[joint], self.williot[joint]) for joint in furthest[:_MOST_ARROWS])
            strokes += (Stroke(*ends, "load", is_arrow=True) for ends in arrows)
            frame += self.mohr
        title = "The Williot–Mohr diagram" if corrected else "The Williot diagram"
        picture = construction(title, strokes, spots, frame, self.elasticity.unit)
        return Figures([(title, Markup(picture))], is_main=True)

    def changes(self) -> Step:
        study, elasticity = self.study, self.elasticity
        members = sorted(link for one in self.placed for link in one.links if study.is_member(link))
        columns: Columns = {"Member": study.member_names(members)}
        columns[f"{symbol('F')} ({study.units.force})"] = [
            study.response.forces[i] for i in members
        ]
        columns |= elasticity.columns(members)
        formula, misfits = f"{symbol('F')}{L}/{EA}", study.problem.loading.misfits
        if any(misfits[link] for link in members):
            formula += f" + {symbol('e')}"
            columns[f"{symbol('e')} ({elasticity.unit})"] = [
                elasticity.scale * misfits[i] for i in members
            ]
        columns[f"{_DELTA} ({elasticity.unit})"] = [self.stretches[link] for link in members]
        why = (
            f"Start from the forces, found by any method. Each member grows by {_DELTA} = "
            f"{formula}."
        )
        if study.problem.stability.degree:
            why += f" The diagram has no need of {study.symbols(study.problem.redundants)}."
        blocks: list[Block] = [
            *elasticity.givens(),
            by_columns("Changes of length", "member", columns),
        ]
        return Step("How much each member stretches", why, study.solved_scene(), blocks)

    def joint(self, place: int) -> Step:
        study, (joint, arms) = self.study, self.order.order[place]
        name, point, unit = study.names[joint], self.williot[joint], self.elasticity.unit
        why = " ".join(self._laid_off(joint, arm) for arm in arms)
        if len(arms) == 1:
            held, member = listing(study.names[at] for at in self.fixed), study.label(arms[0].link)
            why = f"For now, hold {held} at the pole o, and do not let {member} turn. {why}"
        elif all(arm.far == GROUND and not self.stretches[arm.link] for arm in arms):
            why = f"{name} is held by its support, so {name}′ is at the pole o."
        else:
            why += f" Draw a line square to each, from its end. They meet at {name}′."
        parts = zip("xy", (point.real, point.imag))
        (where,) = maths.where((symbol(axis, f"{name}′"), part, unit) for axis, part in parts)
        measured = Working("", [where._replace(lead="Measured from o:")])
        marked = study.member_names(arm.link for arm in arms)
        scene = replace(study.solved_scene(Diagram(marked=marked), [joint]), reactions={})
        return Step(f"Point {name}′", why, scene, [self._picture(place + 1, fresh=True), measured])

    def _laid_off(self, joint: int, arm: Arm[Vector]) -> str:
        study, stretch = self.study, self.stretches[arm.link]
        name, size = study.names[joint], f"{number(abs(stretch))} {self.elasticity.unit}"
        if arm.far == GROUND:
            way = "against" if stretch > 0 else "along"
            return (
                f"The support lets {name} move {size} {way} {study.symbol(arm.link)}: lay that off "
                "from o."
            )
        far, member = study.names[arm.far], study.label(arm.link)
        if not stretch:
            return f"{member} keeps its length, so stay at {far}′."
        verb, start, end = ("grows", far, name) if stretch > 0 else ("shrinks", name, far)
        return (
            f"{member} {verb} by {size}: lay that off from {far}′, in the direction from {start} "
            f"to {end}."
        )

    def correction(self) -> Step:
        study, is_turned = self.study, any(self.mohr)
        title, why = "Read off the displacements", _NO_CORRECTION
        blocks: list[Block] = [self._picture(len(self.placed), corrected=is_turned)]
        columns: Columns = {"Joint": study.names}
        if is_turned:
            title, why = "Mohr’s correction", _CORRECTION
            blocks.append(Note(self._fixing(self.order.supports)))
            for mark, points in (("′", self.williot), ("″", self.mohr)):
                columns[symbol(f"x{mark}")] = [points[j].real for j in range(len(study.names))]
                columns[symbol(f"y{mark}")] = [points[j].imag for j in range(len(study.names))]
        columns[symbol("u", "x")] = [u.real for u in self.moved]
        columns[symbol("u", "y")] = [u.imag for u in self.moved]
        blocks.append(by_columns(f"Displacements ({self.elasticity.unit})", "joint", columns))
        scene = replace(study.scene({}), forces=None, displacements=study.displacements)
        return Step(title, why, scene, blocks)

    def _fixing(self, supports: Sequence[int]) -> str:
        """The sentences that say what fixes the size and the place of Mohr's copy."""
        study, sentences = self.study, []
        for joint in dict.fromkeys(study.plane.starts[link] for link in supports):
            name, links = (
                study.names[joint],
                [i for i in supports if study.plane.starts[i] == joint],
            )
            if any(self.stretches[link] for link in links):
                sentences.append(
                    f"{name}″ to {name}′ must show how far the support at {name} gives."
                )
            elif len(links) > 1:
                sentences.append(f"{name} cannot move, so {name}″ is at {name}′.")
            else:
                sentences.append(
                    f"{name} can only roll, so {name}″ to {name}′ runs along its track."
                )
        return " ".join([*sentences, "Each line of the copy is square to its own member."])


def williot_lesson(study: Study, _: Choices) -> Lesson:
    reason = (
        "The diagram fixes each joint from two that are placed already, and this truss cannot be "
        "built up in that way. Use the unit-load method, in the Deflection lesson."
    )
    if study.plane.member_count > MOST_MEMBERS:
        reason = f"With more than {MOST_MEMBERS} members it could not be read."
    elif order := _order_of(study):
        work = _Drawing(study, order)
        joints = (Page(work.joint, i, printed=i < 2) for i in range(len(work.placed)))
        return [Page(work.changes), *joints, Page(work.correction)]
    return [Page(lambda: Step("This truss has no Williot diagram", reason, study.scene({})))]


def _order_of(study: Study) -> Construction | None:
    """An order for the joints that starts from a pin and its most level member, if it can."""
    structure, released = study.structure, study.problem.redundants
    kept = (link for link in structure.reactions if link not in released)
    anchor = structure.starts[structure.rollers_first(kept)[-1]]
    arms = (arm for arm in structure.arms[anchor] if arm.far != GROUND and arm.link not in released)
    firsts = [*sorted(arms, key=lambda arm: abs(arm.direction[1])), None]
    return next(filter(None, (construction_of(structure, released, arm) for arm in firsts)), None)
