"""Superposition: one load at a time, as one source at a time in a circuit."""

from collections.abc import Sequence
from dataclasses import replace

from trussflow.drawing.diagram import Centre, Lever
from trussflow.drawing.scene import Scene
from trussflow.lessons.acting_forces import JointForce
from trussflow.lessons.influence.subjects import chosen_subject
from trussflow.lessons.steps import Choices, Lesson, Note, Page, Share, Shares, Step, Words, Working
from trussflow.lessons.study import Response, Study
from trussflow.lessons.workings import substitution
from trussflow.linalg.points import dot
from trussflow.methods.statics.cuts import isolating_motion
from trussflow.structure.motions import Turn
from trussflow.text import Cell, Table, count, join, maths, number, symbol
from trussflow.text.formula_markup import THIN
from trussflow.text.maths import TIMES, Line, Term, factor, numeral, variable

_STRAINS = "strains"
"""The key of the share that heat, misfit and settlement give. A load's key starts with P."""
_MOST_TERMS, _MOST_COLUMNS, _PRINTED_LOADS = 30, 8, 3


class _Superposition:
    """The steps of the lesson. A load's share of the subject is its size times a coefficient."""

    def __init__(self, study: Study, choices: Choices) -> None:
        self.study, self.muted = study, choices.muted
        self.subject = chosen_subject(study, choices.subject)
        self.loads = [load for joint in range(len(study.names)) for load in study.loads_at(joint)]
        self._influences = self.subject.influences(study)

    def coefficient(self, load: JointForce) -> float:
        return dot(self._influences[load.joint], load.direction)

    def share(self, load: JointForce) -> float:
        return self.coefficient(load) * (load.value or 0)

    def _response(
        self, loads: Sequence[JointForce], *, strains: bool = False
    ) -> tuple[Response, Scene]:
        """The solution and its drawing under only these loads, with or without the strains."""
        study, totals = self.study, [self.study.truss.zero] * len(self.study.names)
        for load in loads:
            totals[load.joint] += (load.value or 0) * load.direction
        misfits = study.problem.loading.misfits if strains else ()
        response = study.response_to_loads(enumerate(totals), misfits)
        known, drawn = dict(enumerate(response.forces)), dict(zip(study.names, totals))
        return response, study.scene(known, *self.subject.marks(), loads=drawn)

    def alone(self, load: JointForce) -> Step:
        subject, value = self.subject, load.value or 0
        c, own = symbol("c", load.name), self.coefficient(load)
        why = Words(
            f"The truss is linear, so each load adds its own share to {subject.title}. Leave only "
            f"{load.symbol} on. Its share is its size times {c}, the answer to a unit load there.",
            f"In a linear circuit, each source adds its own share to {subject.title}. Switch off "
            f"all but {load.symbol}. Its share is its size times {c}, the response to a unit "
            "source.",
        )
        _, scene = self._response([load])
        lines, scene = self._by_moments(load, scene)
        how = "by moments" if lines else "from solving with a unit load"
        lines.append(maths.result(c, own, subject.coefficient_unit(self.study)))
        in_numbers = Term(1, join(numeral(own), TIMES, factor(value)))
        share = substitution(subject.primed, [_product(load)], (), [in_numbers])
        share.append(maths.result(subject.primed, own * value, subject.unit, item=subject.item))
        coefficient = Working(f"The influence coefficient, {how}", lines)
        blocks = [coefficient, Working("This load’s share", share)]
        return Step(f"{load.symbol} alone", why, scene, blocks)

    def _by_moments(self, load: JointForce, scene: Scene) -> tuple[list[Line], Scene]:
        """The coefficient as a ratio of lever arms, if the other reactions meet at a point."""
        link = self.subject.link
        if (
            link is None
            or self.study.is_member(link)
            or not self.coefficient(load)
            or self.study.model.is_space
        ):
            return [], scene
        truss = self.study.plane
        motion = isolating_motion(truss, link, [i for i in truss.reactions if i != link])
        if not isinstance(motion, Turn):
            return [], scene
        pair = load, self.study.pull(link)
        arms = [abs(motion.work(truss.points[one.joint], one.direction)) for one in pair]
        names, sign = [self.study.spare_symbol("d", i) for i in "12"], self.coefficient(load)
        c, unit = symbol("c", load.name), self.study.units.length
        symbols = [Term(sign, maths.fraction(*map(variable, names)))]
        numbers = [Term(sign, maths.fraction(*map(numeral, arms)))]
        lines = substitution(c, symbols, [(d, arm, unit) for d, arm in zip(names, arms)], numbers)
        texts = (f"{name} = {number(arm)}" for name, arm in zip(names, arms))
        levers = [Lever(truss.points[f.joint], f.phasor, text) for f, text in zip(pair, texts)]
        return lines, replace(
            scene, diagram=replace(scene.diagram, centres=[Centre(motion.centre)], levers=levers)
        )

    def total(self) -> Step:
        study, subject = self.study, self.subject
        keyed = ((f"P{load.name}", load) for load in self.loads)
        shares = [Share(key, P.symbol, self.share(P), key not in self.muted) for key, P in keyed]
        loads = [load for load, share in zip(self.loads, shares) if share.counted]
        with_strains = _STRAINS not in self.muted
        response, scene = self._response(loads, strains=with_strains)
        lumps = []  # shares that are written as one number each
        if any(study.problem.loading.misfits):
            rest = subject.value_in(self._response([], strains=True)[0])
            shares.append(Share(_STRAINS, "Heat, misfit, settlement", rest, with_strains))
            if with_strains:
                lumps.append((symbol("S", "strain"), rest, subject.unit))
        if others := loads[_MOST_TERMS:]:
            lumps.append((symbol("S", "other loads"), sum(map(self.share, others)), subject.unit))
        name = subject.symbol if all(share.counted for share in shares) else subject.primed
        lines, value = self._sum(name, loads[:_MOST_TERMS], lumps), subject.value_in(response)
        lines.append(maths.result(name, value, subject.unit, item=subject.item))
        why = Words(
            "Add the shares. The coefficients belong to the truss, so they serve for loads of any "
            "size.",
            "Add the responses. The coefficients are the network’s gains, whatever the sources "
            "are.",
        )
        working = Working("By superposition", lines)
        bars = Shares(subject.unit, shares[: _MOST_TERMS + 1])
        return Step(f"{subject.symbol} from all the loads", why, scene, [working, bars])

    def _sum(
        self, name: str, loads: list[JointForce], lumps: list[tuple[str, float, str]]
    ) -> list[Line]:
        """The equation name = Σ c·P, with the lumps added on."""
        symbols, givens, numbers = [], [], []
        for load in loads:
            c = self.coefficient(load)
            symbols.append(_product(load))
            givens.append((symbol("c", load.name), c, self.subject.coefficient_unit(self.study)))
            in_numbers = join(numeral(abs(c)), TIMES, numeral(load.value or 0))
            numbers.append(Term(c, in_numbers, load.item))
        for lump, value, _ in lumps:
            symbols.append(Term(1, variable(lump)))
            numbers.append(Term(value, numeral(abs(value))))
        return substitution(name, symbols, [*givens, *lumps], numbers)

    def table(self) -> Step:
        study, loads = self.study, self.loads[:_MOST_COLUMNS]
        columns = [study.response_to_loads([(load.joint, load.direction)]).forces for load in loads]
        headings = [load.symbol for load in loads]
        rows: list[list[Cell]] = [[study.label(i), *row] for i, row in enumerate(zip(*columns))]
        members, reactions = rows[: study.truss.member_count], rows[study.truss.member_count :]
        blocks: list[Table | Note] = [
            Table("Reaction per unit load", "", ["Reaction", *headings], reactions),
            Table("Force per unit load", "member", ["Member", *headings], members),
        ]
        if left_out := len(self.loads) - len(loads):
            blocks.append(Note(f"There is no room here for the {count(left_out, 'other load')}."))
        why = (
            "Each column is the truss solved for a unit load in place of one real load. To get any "
            "force, multiply its row by the loads, and add."
        )
        scene = study.solved_scene(*self.subject.marks())
        return Step("The influence coefficients", why, scene, blocks)


def _product(load: JointForce) -> Term:
    return Term(1, join(variable(symbol("c", load.name)), THIN, variable(load.symbol)), load.item)


def superposition_lesson(study: Study, choices: Choices) -> Lesson:
    work = _Superposition(study, choices)
    alone = [Page(work.alone, one, printed=i < _PRINTED_LOADS) for i, one in enumerate(work.loads)]
    return [*alone, Page(work.total), *([Page(work.table)] if work.loads else [])]
