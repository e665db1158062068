"""The method of joints, as Kirchhoff's current law."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from trussflow.drawing.diagram import Diagram
from trussflow.drawing.joint_forces import ForceArrow, phasors, polygon
from trussflow.lessons.statics import cut_choice, equilibrium, free_body_steps
from trussflow.lessons.statics.equilibrium import Balance, X, Y
from trussflow.lessons.steps import Block, Choices, Figures, Lesson, Page, Step, Words, Working
from trussflow.lessons.study import ForceHistory, Known, Study
from trussflow.lessons.workings import found_line
from trussflow.methods.joints import Balanced, joint_steps
from trussflow.methods.statics.agenda import Agenda
from trussflow.methods.statics.cuts import Cut
from trussflow.structure.lines_of_action import Slide, square_to
from trussflow.text import Markup, count, listing


def solver_steps(study: Study, order: Sequence[str]) -> list[Balanced | Cut]:
    """The solver's steps after the reactions, taking the joints in `order` first if it can."""
    numbers = study.truss.joint_numbers
    wishes = [numbers[name] for name in order if name in numbers]
    return list(joint_steps(study.problem, *study.blank_start(), wishes))[len(study.whole_body) :]


def joints_lesson(study: Study, choices: Choices) -> Lesson:
    """The plan, a page for each of the solver's steps, a check, and a summary."""
    lesson, history = [Page(_plan, study)], ForceHistory(study)
    history.add(study.reactions)
    unused = dict.fromkeys(range(len(study.names)))
    for step in solver_steps(study, choices.order):
        lesson.append(history.page(joints_step, study, step))
        history.add(step.found)
        for joint in step.joints if isinstance(step, Balanced) else ():
            unused.pop(joint, None)
    known = history.known()
    spare = [j for j in unused if all(arm.link in known for arm in study.truss.arms[j])]
    if spare:
        lesson.append(Page(_check, study, spare[-1], known))
    elif not study.indeterminate:
        lesson.append(Page(free_body_steps.whole_body_check, study, known))
    return [*lesson, Page(free_body_steps.summary_step, study, known)]


def pick_next(study: Study, order: Sequence[str], page: int, name: str) -> tuple[list[str], str]:
    """The order that takes this joint straight after a page, or else the reason why it cannot."""
    done = solver_steps(study, order)[:page]
    known = [*study.reactions, *(link for step in done for link in step.found)]
    agenda, joint = Agenda(study.truss, known), study.truss.joint_numbers[name]
    if agenda.can_solve(joint):
        taken = (study.names[step.joints[0]] for step in done if isinstance(step, Balanced))
        return [*taken, name], ""
    unknown = [arm.link for arm in agenda.unknown_at(joint)]
    fault = f"Every force at {name} is known already."
    if len(unknown) == 2:
        fault = f"At {name}, {study.symbols(unknown)} are in line, so only one equation holds them."
    elif unknown:
        listed = f"{len(unknown)} ({study.symbols(unknown)})"
        fault = f"{name} has too many unknowns: {listed}, and a joint gives only two equations."
    ready = _ready(study, agenda)
    return [], f"{fault} Try {listing(ready, last='or')}." if ready else fault


def _ready(study: Study, agenda: Agenda[complex]) -> list[str]:
    return [name for joint, name in enumerate(study.names) if agenda.can_solve(joint)]


def _plan(study: Study) -> Step:
    why = Words(
        "The forces on each joint add to zero. That is two equations, so go from joint to joint, "
        "always to one with no more than two unknowns. Assume that every member is in tension, "
        "pulling away from the joint.",
        "A joint is a node, and a member’s force is a branch current, written as a phasor whose "
        "angle points from the node along the member. KCL says that the phasors at a node add to "
        "zero. Its real and imaginary parts settle two unknowns.",
    )
    lines = [found_line(study, link, force) for link, force in study.reactions.items()]
    blocks = [Working("Known from the Reactions lesson", lines)] if lines else []
    return Step("The plan", why, study.scene(study.reactions), blocks)


def joints_step(study: Study, step: Balanced | Cut, known: Known) -> Step:
    """The explanation of one of the solver's steps: a joint, a cut, or several joints at once."""
    stuck = Words(
        "No joint is left that two equations can solve.",
        "No node is left that KCL alone can solve.",
    )
    if isinstance(step, Cut):
        cut = cut_choice.on_better_side(study, step, known)
        members = study.member_names(cut.crossing)
        lead = f"A cut through {listing(members)} unlocks it." if members else ""
        worked = free_body_steps.cut_step(study, cut, known)
        return replace(worked, why=stuck.then(lead).then(worked.why))
    if len(step.joints) > 1:
        why = stuck.then("No cut helps either, so write every equation, and solve them together.")
        bodies = [[joint] for joint in step.joints]
        title = Words("The joints together", "The nodes together")
        return free_body_steps.coupled_step(study, title, why, bodies, known, step.found)
    return _joint(study, step, known)


def _joint(study: Study, step: Balanced, known: Known) -> Step:
    (joint,), found = step.joints, {link: study.cleared(f) for link, f in step.found.items()}
    name, after = study.names[joint], {**known, **found}
    unknowns = f"{count(len(found), 'unknown')}, {study.symbols(found)}"
    earlier = [arm.link for arm in study.truss.arms[joint] if arm.link in known]
    since = f"With {study.symbols(earlier)} known, " if earlier else ""
    fact = f"{since}{name} has only {unknowns}, and"
    parts = "KCL has a real and an imaginary part"
    why = Words(f"{fact} a joint gives two equations.", f"{fact} {parts}.")
    if others := [one for one in _ready(study, Agenda(study.truss, known)) if one != name]:
        why = why.then(f"{listing(others, most=4, last='or')} would do as well.")
    blocks = [*_opening(study, joint, known, after), *_parts(study, joint, known, found)]
    scene = study.scene(after, Diagram(marked=study.member_names(found), focus=[name]), [joint])
    title = Words(f"Joint {name}", f"KCL at {name}")
    return Step(title, why, scene, [*blocks, *equilibrium.sign_notes(study, found)])


def _opening(study: Study, joint: int, known: Known, after: Known) -> list[Block]:
    """The blocks that open a joint's step: three pictures, and the complex equation."""
    name, actions = study.names[joint], study.forces_on([joint], known)
    solved = [
        ForceArrow((one.value or 0) * one.direction, one.symbol, equilibrium.style_for(one))
        for one in study.forces_on([joint], after)
    ]
    figures = [
        equilibrium.joint_sketch(name, actions),
        ("Phasors, solved", Markup(phasors(name, solved))),
        ("Force polygon", Markup(polygon(name, solved))),
    ]
    caption = Words("Equilibrium, with j for upwards", "KCL")
    return [Figures(figures), equilibrium.phasor_sum(caption, actions)]


def _parts(study: Study, joint: int, known: Known, found: Known) -> Iterator[Working]:
    """The real and imaginary parts, in an order that gives one unknown at a time."""
    known = dict(known)

    def balance(axis: Slide) -> Balance:
        return Balance(study, study.forces_on([joint], known), axis, angles_given=True)

    def solve(axis: Slide) -> Working:
        equation = balance(axis)
        if not (links := [one.link for one in equation.unknown if one.link is not None]):
            return equation.checked()
        known[links[0]] = found[links[0]]
        return equation.solved(links[0], found[links[0]])

    axes = sorted((X, Y), key=lambda axis: len(balance(axis).unknown) != 1)
    if len(balance(axes[0]).unknown) == 1:
        yield from map(solve, axes)
        return
    yield from (balance(axis).stated() for axis in axes)
    other = balance(X).unknown[-1]
    working = solve(Slide(square_to(other.direction)))
    caption = f"Both have two unknowns. Resolve at right angles to {other.symbol}, to drop it"
    yield Working(caption, working.lines)
    working = solve(X)
    yield Working(Words("Back into ΣFx = 0", "Back into the real part"), working.lines[-2:])


def _check(study: Study, joint: int, known: Known) -> Step:
    name, actions = study.names[joint], study.forces_on([joint], known)
    why = f"Every force at {name} is known, and its equations have not been used."
    why += " They balance only if all that came before is right."
    checks = [Balance(study, actions, axis, angles_given=True).checked() for axis in (X, Y)]
    blocks = [*_opening(study, joint, known, known), *checks]
    title = Words(f"Check at joint {name}", f"Check by KCL at {name}")
    return Step(title, why, study.scene(known, Diagram(focus=[name]), [joint]), blocks)
