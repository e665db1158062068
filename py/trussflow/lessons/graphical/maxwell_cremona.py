"""The Maxwell–Cremona diagram, built a point at a time beside the truss."""

from collections.abc import Iterator
from itertools import count

from trussflow.drawing.constructions import Spot, Stroke, construction
from trussflow.drawing.diagram import Caption, Diagram
from trussflow.drawing.svg import style_of
from trussflow.errors import UnsupportedError
from trussflow.lessons.steps import Block, Choices, Figures, Lesson, Page, Step, Working
from trussflow.lessons.study import Study
from trussflow.lessons.workings import found_line
from trussflow.methods.planning.planner import plan_for
from trussflow.methods.statics.cremona import Cremona
from trussflow.model.model import joint_names
from trussflow.text import Columns, Markup, by_columns, listing, number, sense

MOST_MEMBERS = 80
_MOST_NAMED = 21  # the most lines of a finished diagram that have their members' names


class _Drawing:
    """The steps of the lesson. `done` is always how many of the panels have been placed."""

    def __init__(self, study: Study) -> None:
        self.study, truss = study, study.plane
        found = plan_for(study.repertoire, truss.reactions).found
        self.reactions = {link: study.cleared(found[link]) for link in truss.reactions}
        held = truss.support_forces([self.reactions.get(i, 0.0) for i in range(len(truss.links))])
        loads = zip(study.names, study.problem.loading.phasors)
        forces = enumerate(load + held.get(name, 0j) for name, load in loads)
        self.external = {joint: force for joint, force in forces if study.cleared(abs(force))}
        self.diagram = Cremona(truss, self.external)
        self.at_once = self.diagram.measured()
        """The forces in members that have an outer space on both sides."""
        self.steps = list(
            self.diagram.build(lambda link: plan_for(study.repertoire, [link]).found[link])
        )
        case = str.lower if any(map(str.isupper, study.names)) else str.upper
        letters = (name for name in map(case, joint_names()) if name not in study.model.joints)
        numbers = (name for name in map(str, count(1)) if name not in study.model.joints)
        self.names = {space: next(letters) for space in range(len(self.diagram.loaded))}
        self.names |= {step.space: next(numbers) for step in self.steps}

    def _known(self, done: int) -> dict[int, float]:
        found = self.at_once | {i: F for step in self.steps[:done] for i, F in step.found.items()}
        return {link: self.study.cleared(force) for link, force in found.items()}

    def _captions(self) -> Iterator[Caption]:
        """The name of each space: in the middle of a panel, or just outside the truss."""
        truss = self.study.plane
        for space, sides in enumerate(self.diagram.spaces):
            if space >= len(self.diagram.loaded):
                middle = sum(truss.points[joint] for _, joint in sides) / len(sides)
                yield Caption(middle, self.names[space])
            else:
                link, joint = sides[len(sides) // 2]
                _, start, end, direction, _ = truss.links[link]
                left = 1j * direction * (1 if joint == start else -1)
                yield Caption(
                    (truss.points[start] + truss.points[end]) / 2, self.names[space], left
                )

    def _picture(self, done: int, fresh: dict[int, float]) -> Figures:
        study, points, outer = self.study, self.diagram.points, len(self.diagram.loaded)
        strokes, is_named = [], not fresh and study.plane.member_count <= _MOST_NAMED
        for link, force in self._known(done).items():
            a, b = (points[space] for space in self.diagram.beside(link))
            style = style_of(force) + (" earlier" if fresh and link not in fresh else "")
            strokes.append(
                Stroke(a, b, style, study.label(link) if link in fresh or is_named else "")
            )
        for space, joint in enumerate(self.diagram.loaded):
            style = "reaction" if study.names[joint] in study.model.supports else "load"
            strokes.append(Stroke(points[(space - 1) % outer], points[space], style, is_arrow=True))
        shown = [*range(outer), *(step.space for step in self.steps[:done])]
        spots = [Spot(points[space], self.names[space], "space") for space in shown]
        title = "The force diagram"
        picture = construction(title, strokes, spots, list(points.values()), study.units.force)
        return Figures([(title, Markup(picture))], is_main=True)

    def _step(self, title: str, why: str, done: int, fresh: dict[int, float], *more: Block) -> Step:
        study, known = self.study, self._known(done)
        diagram = Diagram(captions=list(self._captions()), marked=study.member_names(fresh))
        lines = [found_line(study, i, known[i], lead=f"{self._line(i)} measures") for i in fresh]
        blocks = [self._picture(done, fresh), *([Working("", lines)] if lines else ()), *more]
        return Step(title, why, study.scene(self.reactions | known, diagram), blocks)

    def _line(self, link: int) -> str:
        return "–".join(self.names[space] for space in sorted(self.diagram.beside(link)))

    def load_line(self) -> Step:
        study, outer = self.study, len(self.diagram.loaded)
        why = (
            "Find the reactions first. In Bow’s notation, letter each space between the outer "
            "forces, going clockwise, and number each panel. Then draw those forces to scale, head "
            "to tail. They close, because the truss is in equilibrium."
        )
        order, unit = [*range(1, outer), 0], study.units.force
        forces = [self.external[self.diagram.loaded[space]] for space in order]
        columns: Columns = {
            "Line": [f"{self.names[(space - 1) % outer]} → {self.names[space]}" for space in order],
            "At joint": [study.names[self.diagram.loaded[space]] for space in order],
            f"Across ({unit})": [study.cleared(force.real) for force in forces],
            f"Up ({unit})": [study.cleared(force.imag) for force in forces],
        }
        table = by_columns("The outer forces", "", columns)
        return self._step("Bow’s notation, and the load line", why, 0, self.at_once, table)

    def panel(self, place: int) -> Step:
        space, links, found = self.steps[place]
        name = self.names[space]
        lines = [
            f"through {self.names[self.diagram.across(space, link)]} parallel to "
            f"{self.study.label(link)}"
            for link in links
        ]
        why = f"Draw a line {listing(lines)}. They meet at {name}."
        if len(links) == 1:
            size = f"{number(abs(found[links[0]]))} {self.study.units.force}"
            why = (
                f"No panel has two lines that fix it, so find {self.study.symbol(links[0])} by "
                f"statics, as the Sections lesson does. Lay off {size} {lines[0]}, to reach {name}."
            )
        if len(found) > len(links):
            why += " The other line must then come out parallel to its own member: that is a check."
        if not place:
            why += " Read clockwise round a joint: a line that runs away from it is a tension."
        return self._step(f"Point {name}", why, place + 1, found)

    def finished(self) -> Step:
        study, known = self.study, dict(sorted(self._known(len(self.steps)).items()))
        columns: Columns = {"Member": study.member_names(known), "Line": map(self._line, known)}
        columns[f"Length ({study.units.force})"] = map(abs, known.values())
        columns["T/C"] = (sense(force) or "zero" for force in known.values())
        why = "Each member has one line, which serves the force polygons of both its joints."
        table = by_columns("Member forces", "member", columns)
        return self._step("The finished diagram", why, len(self.steps), {}, table)


def cremona_lesson(study: Study, _: Choices) -> Lesson:
    reason = "It is indeterminate, and a force diagram uses equilibrium alone."
    if study.plane.member_count > MOST_MEMBERS:
        reason = f"With more than {MOST_MEMBERS} members it could not be read."
    elif not study.problem.stability.degree:
        try:
            work = _Drawing(study)
        except UnsupportedError as error:
            reason = str(error)
        else:
            panels = (Page(work.panel, i, printed=i < 2) for i in range(len(work.steps)))
            return [Page(work.load_line), *panels, Page(work.finished)]
    return [
        Page(lambda: Step("This truss has no Maxwell–Cremona diagram", reason, study.scene({})))
    ]
