"""Influence lines, and the worst that uniform loads or a train of axles can do."""

from dataclasses import replace

from trussflow.drawing.charts import Axis, Series, chart
from trussflow.drawing.diagram import Curve
from trussflow.drawing.scene import Scene
from trussflow.lessons.influence.areas import areas_step
from trussflow.lessons.influence.deck import Axles, chosen_deck, chosen_train
from trussflow.lessons.influence.subjects import chosen_subject
from trussflow.lessons.steps import (
    Block,
    Choices,
    Figures,
    Lesson,
    Note,
    Page,
    Step,
    Words,
    Working,
)
from trussflow.lessons.study import Study
from trussflow.lessons.workings import substitution
from trussflow.linalg.points import in_plane
from trussflow.linalg.vectors import cleared
from trussflow.text import Cell, Markup, Table, count, join, listing, maths, number, symbol
from trussflow.text.formula_markup import THIN
from trussflow.text.maths import TIMES, Term, factor, numeral, variable

_LARGEST_ENVELOPE = 12_000
"""The most deck joints × links that are tabulated. Each deck joint costs one solution."""


class _Influence:
    """The steps of the lesson, with the ordinates η of the subject's influence line."""

    def __init__(self, study: Study, choices: Choices) -> None:
        self.study, self.subject = study, chosen_subject(study, choices.subject)
        self.deck = chosen_deck(study, choices)
        self.train, self.live, self.dead = (
            chosen_train(self.deck, choices),
            choices.live,
            choices.dead,
        )
        self.place = choices.position * self.deck.length
        influences = self.subject.influences(study)
        self.ordinates = [-in_plane(influences[joint]).imag for joint in self.deck.joints]

    def _scene(self, axles: Axles) -> Scene:
        study, deck = self.study, self.deck
        line = [(deck.x(place), value) for place, value in zip(deck.stations, self.ordinates)]
        marks = [(deck.x(place), deck.effect(self.ordinates, [(1, place)])) for _, place in axles]
        curve = Curve(line, marks, f"Influence line of {self.subject.symbol}")
        wheels = [(deck.between(deck.points, place), number(weight)) for weight, place in axles]
        diagram, spotlight = self.subject.marks()
        forces = study.response_to_loads(deck.joint_loads(axles)).forces
        diagram = replace(diagram, axles=wheels, curve=curve)
        return study.scene(dict(enumerate(forces)), diagram, spotlight, loads={})

    def line(self) -> Step:
        study, deck, subject = self.study, self.deck, self.subject
        names = [study.names[joint] for joint in deck.joints]
        first, share = deck.panel(self.place)
        eta, t, unit = symbol("η"), symbol("t"), subject.coefficient_unit(study)
        ends = [(symbol("η", names[i]), self.ordinates[i], unit) for i in (first, first + 1)]
        rest = maths.bracketed(numeral(1), maths.op("−"), variable(t))
        symbols, numbers = [], []
        for part, weight, (name, value, _) in zip((rest, variable(t)), (1 - share, share), ends):
            symbols.append(Term(1, join(part, THIN, variable(name))))
            numbers.append(Term(1, join(numeral(weight), TIMES, factor(value))))
        lines = substitution(eta, symbols, [(t, share, ""), *ends], numbers)
        lines.append(maths.result(eta, deck.effect(self.ordinates, [(1, self.place)]), unit))
        between = f"a share {t} of the way from {names[first]} to {names[first + 1]}"
        caption = f"At {number(self.place)} {study.units.length}, {between}"
        path = listing(names)
        why = Words(
            f"Move a unit load along the deck, {path}, and plot {subject.title} under it.",
            f"Move a unit source from node to node, along {path}, and plot the response: "
            f"{subject.title}.",
        ).then(
            "The deck shares a load between the joints on either side, so "
            "the line is straight between them."
        )
        ordinate = f"{eta} ({unit})" if unit else eta
        headings = ["Load at", f"Distance ({study.units.length})", ordinate]
        rows: list[list[Cell]] = [list(row) for row in zip(names, deck.stations, self.ordinates)]
        table, scene = Table("Ordinates", "joint", headings, rows), self._scene([(1, self.place)])
        title = f"Influence line of {subject.symbol}"
        return Step(title, why, scene, [Working(caption, lines), table])

    def uniform(self) -> Step:
        step = areas_step(self.study, self.subject, self.deck, self.ordinates, self.live, self.dead)
        return replace(step, scene=replace(self._scene([]), forces=None))

    def _working(self, axles: Axles) -> Working:
        study, subject = self.study, self.subject
        symbols, numbers, givens = [], [], []
        for i, (weight, place) in enumerate(axles, start=1):
            w, eta = symbol("W", str(i)), symbol("η", str(i))
            ordinate = self.deck.effect(self.ordinates, [(1, place)])
            symbols.append(Term(1, join(variable(w), THIN, variable(eta))))
            numbers.append(Term(1, join(numeral(weight), TIMES, factor(ordinate))))
            givens.append((w, weight, study.units.force))
            givens.append((eta, ordinate, subject.coefficient_unit(study)))
        total = self.deck.effect(self.ordinates, axles)
        lines = substitution(subject.primed, symbols, givens, numbers)
        lines.append(maths.result(subject.primed, total, subject.unit, item=subject.item))
        places = listing(number(place) for _, place in axles)
        caption = f"{count(len(axles), 'axle')} on the deck, at {places} {study.units.length}"
        return Working(caption, lines)

    def crossing(self) -> Step:
        deck, train, subject = self.deck, self.train, self.subject
        axles = train.at(deck, self.place)
        leads = sorted(train.turning_points(deck, 1))
        points = [(lead, deck.effect(self.ordinates, train.at(deck, lead))) for lead in leads]
        now = Series([(self.place, deck.effect(self.ordinates, axles))], "movement", dots=True)
        across = Axis(f"Leading axle ({self.study.units.length})", 0, points[-1][0])
        up = Axis.round(f"{subject.symbol} ({subject.unit})", (value for _, value in points))
        plot = Figures([("As the train crosses", Markup(chart(across, up, [Series(points), now])))])
        why = "By superposition, each axle adds its weight times the ordinate that it stands on."
        return Step("A train of axles", why, self._scene(axles), [self._working(axles), plot])

    def worst(self, sign: int) -> Axles | None:
        """The placing of the train with the greatest effect of this sign, if any has one."""

        def effect(axles: Axles) -> float:
            return float(f"{sign * self.deck.effect(self.ordinates, axles):.9g}")

        axles = max(self.train.placings(self.deck), key=effect)
        return axles if effect(axles) > 0 else None

    def extreme(self, sign: int, axles: Axles) -> Step:
        extreme = "positive value" if sign > 0 else "negative value"
        if self.subject.letter == "F":
            extreme = "tension" if sign > 0 else "compression"
        why = (
            "The total changes steadily until an axle reaches a joint, so the worst position has "
            "one there. Of all those, in both directions of travel, this is the worst."
        )
        title = f"{self.subject.symbol}: its greatest {extreme}"
        return Step(title, why, self._scene(axles), [self._working(axles)])

    def envelope(self) -> Step:
        study, deck, truss = self.study, self.deck, self.study.plane
        why = "The least and the greatest of each force, wherever the train is. No other load acts."
        if len(deck.joints) * len(truss.links) > _LARGEST_ENVELOPE:
            note = Note("This truss is too large to tabulate. Choose one member at a time.")
            return Step("The envelope", why, study.scene({}, loads={}), [note])
        lines = zip(*(study.response_to_loads([(joint, -1j)]).forces for joint in deck.joints))
        placings, rows = self.train.placings(deck), list[list[Cell]]()
        for link, ordinates in enumerate(lines):
            effects = [0.0, *(deck.effect(ordinates, axles) for axles in placings)]
            rows.append([study.label(link), *cleared((min(effects), max(effects)), share=1e-8)])
        headings = [f"{end} ({study.units.force})" for end in ("Least", "Greatest")]
        members = rows[: truss.member_count]
        blocks: list[Block] = [Table("Members", "member", ["Member", *headings], members)]
        blocks.append(Table("Reactions", "", ["Reaction", *headings], rows[truss.member_count :]))
        if both := [str(name) for name, low, high in members if low and high]:
            blocks.insert(0, Note(f"Design {listing(both)} for both tension and compression."))
        known = {link: max(map(float, row[1:]), key=abs) for link, row in enumerate(members)}
        why += " The drawing shows the larger."
        return Step("The envelope", why, study.scene(known, loads={}), blocks)


def influence_lesson(study: Study, choices: Choices) -> Lesson:
    work = _Influence(study, choices)
    if not work.train.weights:
        return [Page(work.line), Page(work.uniform)]
    worst = [Page(work.extreme, sign, axles) for sign in (1, -1) if (axles := work.worst(sign))]
    return [Page(work.line), Page(work.crossing), *worst, Page(work.envelope), Page(work.uniform)]
