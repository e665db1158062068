"""Actions on files of coursework: opening a set, and marking a class's hand-ins."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from trussflow.errors import InvalidModelError
from trussflow.files.reading import File, require_small
from trussflow.homework.class_marks import as_answered, gradebook, marking_class
from trussflow.homework.coursework import Coursework, coursework_in
from trussflow.homework.hand_in import Filed
from trussflow.homework.problem_set import Homework
from trussflow.homework.set_file import compact_text
from trussflow_app.homework.actions import drafting, entering_and_leaving
from trussflow_app.homework.pile_state import PileState
from trussflow_app.homework.setting_state import SettingState
from trussflow_app.shell import Dialog, Task
from trussflow_app.shell.file_actions import refusal


def take_files(pile: PileState, files: Sequence[File], size: int = 0) -> None:
    """Do what files are for. They may be a model, a homework set, or hand-ins.

    `size` is that of them all, of which some may have been too large to be read.
    """
    setting, page, is_model = pile.setting, pile.messages.dialog, False
    try:
        found = coursework_in(files, are_hand_ins=page == "class_marks")
        if not (found and found.hand_ins):
            require_small(size)
        is_model = not found and page != "set_problems"
        if not found and page == "set_problems":
            pile.importing.bring_in(files, partial(drafting.add_truss, setting))
        elif not found:
            pile.importing.bring_in(files)
        elif page == "class_marks" or found.hand_ins or not found.homework:
            _take_hand_ins(pile, found)
        elif page in ("set_problems", "hand_out"):
            drafting.edit(setting, found.homework)
        else:
            entering_and_leaving.open_homework(setting.sittings, found.homework, can_be_edited=True)
    except InvalidModelError as error:
        pile.messages.notice = refusal([name for name, _ in files], error, with_template=is_model)


def _take_hand_ins(pile: PileState, found: Coursework) -> None:
    state = pile.setting.sittings
    is_sitting = state.role == "student" and pile.messages.dialog != "class_marks"
    if state.homework and is_sitting and len(found.hand_ins) + len(found.faults) == 1:
        if found.faults or not as_answered(state.homework, found.hand_ins[0][1]):
            raise InvalidModelError(found.faults or "It is a hand-in for another homework set.")
        entering_and_leaving.carry_on_from(state, found.hand_ins[0][1])
        return
    source, homework = ("", found.homework) if found.homework else _set_answered(pile, found)
    if found.hand_ins and homework and pile.homework and not _fit(homework, pile.hand_ins)[0]:
        start_again(pile)  # these are another week's
    earlier = list(pile.hand_ins)
    pile.hand_ins += (filed for filed in found.hand_ins if filed not in earlier)
    pile.unread = list(dict.fromkeys([*pile.unread, *found.faults]))
    if homework:
        pile.source, pile.homework = source, homework
    mark_pile(pile)


def _fit(homework: Homework, hand_ins: Sequence[Filed]) -> tuple[int, int]:
    """How many hand-ins answer a set, and then how closely."""
    answering = [(one, sat) for _, one in hand_ins if (sat := as_answered(homework, one))]
    alike = (
        (one.answers.keys() == set(sat.keys)) + (one.title == sat.title) for one, sat in answering
    )
    return len(answering), sum(alike)


def _own_sets(setting: SettingState) -> dict[str, Homework]:
    """The sets of this browser, each with its earlier versions."""
    sets = setting.stored_sets() | {setting.name: setting.draft}
    return {name: replace(one, earlier=setting.versions(name)) for name, one in sets.items()}


def _set_answered(pile: PileState, found: Coursework) -> tuple[str, Homework | None]:
    """Of the sets that this page knows, the one that most of these hand-ins answer."""
    own, shown = _own_sets(pile.setting), pile.setting.sittings.homework
    present = own.get(pile.source) if pile.source else pile.homework
    known = [
        (name, one) for name, one in ((pile.source, present), ("", shown), *own.items()) if one
    ]
    known.sort(key=lambda named: _fit(named[1], found.hand_ins), reverse=True)
    answered = (named for named in known if _fit(named[1], found.hand_ins)[0])
    return next(((name, one) for name, one in answered if not one.faults), ("", None))


def turn_page(pile: PileState, page: Dialog | None) -> None:
    """Go to a page of the dialog. The marks follow any change that has been made to their set."""
    drafting.turn_to(pile.setting, page)
    latest = (
        _own_sets(pile.setting).get(pile.source) if page == "class_marks" and pile.source else None
    )
    if (
        latest
        and pile.homework
        and compact_text(latest) != compact_text(pile.homework)
        and not latest.faults
    ):
        pile.homework = latest
        mark_pile(pile)


def mark_pile(pile: PileState) -> None:
    def work(homework: Homework) -> Iterator[float]:
        pile.marks = yield from marking_class(homework, pile.hand_ins)

    pile.marks = None
    drafting.turn_to(pile.setting, "class_marks")
    if pile.homework and pile.hand_ins:
        pile.solver.task = Task("Marking", work(pile.homework))


def start_again(pile: PileState) -> None:
    pile.hand_ins, pile.unread, pile.homework, pile.marks = [], [], None, None
    pile.solver.task = None


def save_gradebook(pile: PileState) -> None:
    if marks := pile.marks:
        pile.messages.request(
            "download", drafting.name_for(marks.homework, "-marks.csv"), gradebook(marks)
        )


def look_at_script(pile: PileState, place: int) -> None:
    if pile.marks:
        script = pile.marks.scripts[place]
        entering_and_leaving.look_at(pile.setting.sittings, script.homework, script.hand_in)
