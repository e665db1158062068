"""The questions of an exercise, in stages. Nearly every one asks for the force in one link."""

import random
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from trussflow.files.results.capacity_tables import what_grows
from trussflow.lessons.asked import METHOD_NAMES, question_of, title_of, wanted_links
from trussflow.lessons.statics.method_of_joints import why_not_ready
from trussflow.lessons.steps import Choices
from trussflow.lessons.study import Study
from trussflow.linalg.points import dot
from trussflow.methods.joints import Balanced, joint_steps
from trussflow.methods.member_limits import has_limits
from trussflow.methods.statics.cut_search import sides_of_cuts
from trussflow.methods.statics.cuts import Cut
from trussflow.model import Model, Question, Roller
from trussflow.practice.side_questions import (
    SideQuestion,
    cable_questions,
    capacity_questions,
    deflection_questions,
)
from trussflow.practice.sources import Source, source_by_cut, source_by_inspection, source_by_joints
from trussflow.structure.rigid_body import motion_count
from trussflow.structure.slopes import is_sloping
from trussflow.text import listing, number

KINDS = {
    "question": "The question as it is set",
    "signs": "Tension or compression?",
    "reactions": "Find the reactions",
    "joints": "Joint by joint",
    "cut": "One force by a cut",
    "check": "Check my work",
    "capacity": "How much can it carry?",
}
_MOST_IN_A_STAGE, _MOST_COMPARED = 40, 24
_INDETERMINATE = (
    "The truss is indeterminate, so equilibrium is not enough. Use stiffness or flexibility."
)


def kinds_for(model: Model) -> dict[str, str]:
    """Those of the `KINDS` that suit a model."""
    suits = {"question": model.question is not None, "capacity": has_limits(model)}
    return {kind: title for kind, title in KINDS.items() if suits.get(kind, True)}


class Stage(NamedTuple):
    """The questions that are asked together: the forces in these links."""

    title: str
    task: str
    links: Sequence[int]
    joint: int | None = None


class Exercise:
    """One of the `KINDS` on a truss. `member` is the one to cut, and `order` the joints chosen."""

    def __init__(self, study: Study, kind: str, member: str = "", order: Sequence[str] = ()):
        self.study, self.kind, self._member, self._order = study, kind, member, order

    @cached_property
    def question(self) -> Question:
        """What it asks for. Its worked solution is the answer to this."""
        study = self.study
        match self.kind:
            case "question":
                return question_of(study.problem.given, Choices())
            case "reactions":
                return Question(reactions=True)
            case "capacity":
                return Question(capacity=True)
            case "cut":
                link = study.member_numbers.get(self._member)
                link = member_to_cut(study) if link is None else link
                method = "" if link in study.indeterminate else "sections"
                return Question((study.label(link),), method=method)
        method = "joints" if self.kind == "joints" and not study.indeterminate else ""
        return Question(every_force=True, reactions=self.kind != "signs", method=method)

    @property
    def wording(self) -> str:
        """The whole exercise in a sentence."""
        if self.kind == "signs":
            return "Say whether each member is in tension, in compression, or carries nothing."
        return f"{title_of(self.question).statics}."

    @cached_property
    def side(self) -> dict[int, SideQuestion]:
        """The questions that are not for a force. They are numbered on from the links."""
        asked = list(cable_questions(self.study))
        asked += (
            deflection_questions(self.study, self.question) if self.question.deflections else ()
        )
        asked += capacity_questions(self.study) if self.question.capacity else ()
        return dict(enumerate(asked, start=len(self.study.truss.links)))

    @cached_property
    def stages(self) -> list[Stage]:
        return [
            stage._replace(links=stage.links[start : start + _MOST_IN_A_STAGE])
            for stage in self._stages()
            for start in range(0, len(stage.links), _MOST_IN_A_STAGE)
        ]

    @cached_property
    def links(self) -> list[int]:
        return [link for stage in self.stages for link in stage.links]

    def source(self, link: int) -> Source:
        """Where the worked solution of this kind of exercise gets a force."""
        asked = self.question
        is_for_all = (asked.every_force or asked.is_open) and asked.method != "sections"
        is_by_joints = self.kind == "question" and (is_for_all or asked.method == "joints")
        if is_by_joints or self.kind in ("joints", "check", "capacity"):
            return source_by_joints(self.study, link, self._steps)
        if self.kind == "signs":
            return source_by_inspection(self.study, link)
        return source_by_cut(self.study, link, wanted_links(self.study, asked))

    def steps_before(self, stage: Stage, *, counting_it: bool) -> int:
        """How many steps of the method of joints come before a stage, or up to its end."""
        for place, step in enumerate(self._steps):
            if stage.links[0] in step.found:
                return place + 1 if counting_it else place
        return 0

    @cached_property
    def _steps(self) -> list[Balanced | Cut]:
        """The solver's steps after the reactions, taking the chosen joints first if it can."""
        study, numbers = self.study, self.study.truss.joint_numbers
        wishes = [numbers[name] for name in self._order if name in numbers]
        steps = joint_steps(study.problem, *study.blank_start(), wishes)
        return list(steps)[len(study.whole_body) :]

    def order_taking(self, name: str, done: int) -> tuple[list[str], str]:
        """The order that takes this joint after `done` steps, or else the reason why it cannot."""
        study, steps = self.study, self._steps[:done]
        known = set(study.reactions).union(*(step.found for step in steps))
        if fault := why_not_ready(study, known, name):
            return [], fault
        taken = (study.names[step.joints[0]] for step in steps if isinstance(step, Balanced))
        return [*taken, name], ""

    def _stages(self) -> Iterator[Stage]:
        study, truss = self.study, self.study.truss
        real = [link for link in truss.reactions if not self._is_imaginary(link)]
        reactions = [link for link in dict.fromkeys([*study.reactions, *real]) if link in real]
        cables = [number for number, question in self.side.items() if question.is_choice]
        yield Stage("Cables", "Which of these act under this load, and which are slack?", cables)
        if self.kind == "capacity":
            limited = [
                link for link, bar in enumerate(study.model.members.values()) if bar.is_limited
            ]
            task = (
                "Find the force in each member that has a limit, under the loads as they are drawn."
            )
            yield Stage("Forces", task, limited or truss.members)
        elif self.kind == "question":
            yield Stage("Reactions", self._reactions_task, reactions * self.question.reactions)
            members = [link for link in wanted_links(study, self.question) if study.is_member(link)]
            method = METHOD_NAMES.get(self.question.method)
            task = f"Find each force, by {method.statics}." if method else "Find each force."
            yield Stage("Members", task, members)
        elif self.kind == "signs":
            task = "Is each member in tension, in compression, or at zero? Try it without numbers."
            yield Stage("Members", task, truss.members)
        elif self.kind == "check":
            task = "Type the forces that you found. Leave out any that you have not."
            yield Stage("Your forces", task, [*reactions, *truss.members])
        elif self.kind == "cut":
            (link,) = wanted_links(study, self.question)
            task = _INDETERMINATE if link in study.indeterminate else "Use the method of sections."
            yield Stage(f"Member {truss.links[link].name}", task, [link])
        else:
            beyond = study.indeterminate
            asked = (
                reactions if self.kind == "reactions" else [i for i in study.reactions if i in real]
            )
            yield Stage(
                "Reactions", self._reactions_task, [link for link in asked if link not in beyond]
            )
            if self.kind == "joints":
                yield from map(self._joint_stage, self._steps)
                asked = [*reactions, *truss.members]
            yield Stage("Beyond statics", _INDETERMINATE, [i for i in asked if i in beyond])
        yield from self._closing_stages()

    @property
    def _reactions_task(self) -> str:
        how = "Add “up” or “left”, or use a sign."
        how = "It is positive along its axis." if self.study.model.is_space else how
        return f"Find the force of each support on the truss. {how}"

    def _is_imaginary(self, link: int) -> bool:
        """Whether a reaction is only that of a prop, which steadies a balanced truss."""
        truss, problem = self.study.truss, self.study.problem
        joint = truss.names[truss.starts[link]]
        if link in truss.members or joint not in problem.props:
            return False
        given = problem.given.supports.get(joint)
        ways = given.ways if isinstance(given, Roller) else []
        return not any(dot(way, truss.directions[link]) for way in ways)

    def _closing_stages(self) -> Iterator[Stage]:
        """The stages that follow the forces: deflections, and then the largest load."""

        def called(start: str) -> list[int]:
            return [place for place, asked in self.side.items() if asked.name.startswith(start)]

        task = "How far does it move? Give a minus sign if it moves the other way."
        yield Stage("Deflections", task, called("deflection"))
        model = self.study.model
        safety = model.rating.safety
        proviso = f", with a factor of safety of {number(safety)}" if safety != 1 else ""
        task = f"How large can {what_grows(model)} become{proviso}?"
        if any(bar.inertia and bar.modulus for bar in model.members.values()):
            task += " Check the struts for pin-ended buckling too."
        yield Stage("Capacity", task, called("capacity"))

    def _joint_stage(self, step: Balanced | Cut) -> Stage:
        study, links = self.study, [link for link in step.found if not self._is_imaginary(link)]
        if isinstance(step, Cut):
            return Stage("A cut", "Every joint has too many unknowns, so use a cut.", links)
        if len(step.joints) > 1:
            names = listing(study.names[joint] for joint in step.joints)
            return Stage("Joints together", f"Solve the equations of {names} together.", links)
        # A sloping member is found first when its partner is level or upright.
        ways = study.truss.directions
        links.sort(key=lambda link: not is_sloping(ways[link]))
        name = study.names[step.joints[0]]
        return Stage(f"Joint {name}", f"Balance the forces on {name}.", links, step.joints[0])


def has_section(study: Study, link: int) -> bool:
    """Whether a member's simplest cut is a textbook's: through three or six, and not a joint."""

    def sizes(side: Sequence[int]) -> tuple[int, int]:
        members = study.member_names(study.repertoire.body(side).crossing)
        return len(members), min(len(side), len(study.names) - len(side))

    usual = motion_count(study.truss.dimension)
    sides = sides_of_cuts(study.truss, link, study.reactions.__contains__, most=usual - 1)
    members, joints = min(map(sizes, sides), default=(0, 0))
    return members == usual and joints > 1


def member_to_cut(study: Study) -> int:
    """A loaded member with a textbook cut, if there is one. A truss always gets the same."""
    members = list(study.truss.members)
    random.Random(repr(list(study.truss.points))).shuffle(members)
    members.sort(key=lambda link: (link in study.indeterminate, not study.response.forces[link]))
    fair = (link for link in members[:_MOST_COMPARED] if link not in study.indeterminate)
    return next((link for link in fair if has_section(study, link)), members[0])
