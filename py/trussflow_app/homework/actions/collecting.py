"""Actions on files of coursework: opening a set, and marking a class's hand-ins."""

from collections.abc import Iterator, Sequence

from trussflow.errors import InvalidModelError
from trussflow.files.reading import File, read_files, require_small
from trussflow.homework.class_marks import gradebook, is_for, marking_class
from trussflow.homework.coursework import Coursework, coursework_in
from trussflow.homework.problem_set import Homework
from trussflow_app.homework.actions import drafting, sitting_actions
from trussflow_app.homework.pile_state import PileState
from trussflow_app.shell import Task
from trussflow_app.shell.file_actions import open_files, refusal


def take_files(pile: PileState, files: Sequence[File], size: int = 0) -> None:
    """Do what files are for. They may be a model, a homework set, or hand-ins.

    `size` is that of them all, of which some may have been too large to be read.
    """
    setting, page = pile.setting, pile.messages.dialog
    try:
        found = coursework_in(files, are_hand_ins=page == "class_marks")
        if not (found and found.hand_ins):
            require_small(size)
        if not found and page == "set_problems":
            drafting.add_truss(setting, read_files(files))
        elif not found:
            open_files(pile.document, files)
        elif page == "class_marks" or found.hand_ins or not found.homework:
            _take_hand_ins(pile, found)
        elif page in ("set_problems", "hand_out"):
            drafting.edit(setting, found.homework)
        else:
            sitting_actions.open_homework(setting.sittings, found.homework, can_be_edited=True)
    except InvalidModelError as error:
        pile.messages.notice = refusal([name for name, _ in files], error, with_template=False)


def _take_hand_ins(pile: PileState, found: Coursework) -> None:
    state = pile.setting.sittings
    is_sitting = state.role == "student" and pile.messages.dialog != "class_marks"
    if state.homework and is_sitting and len(found.hand_ins) + len(found.faults) == 1:
        if found.faults or not is_for(state.homework, found.hand_ins[0][1]):
            raise InvalidModelError(found.faults or "It is a hand-in for another homework set.")
        sitting_actions.carry_on_from(state, found.hand_ins[0][1])
        return
    homework = found.homework or _set_answered(pile, found)
    if found.hand_ins and homework and pile.homework and homework.keys != pile.homework.keys:
        start_again(pile)  # these are another week's
    earlier = list(pile.hand_ins)
    pile.hand_ins += (filed for filed in found.hand_ins if filed not in earlier)
    pile.unread = list(dict.fromkeys([*pile.unread, *found.faults]))
    pile.homework = homework or pile.homework
    mark_pile(pile)


def _set_answered(pile: PileState, found: Coursework) -> Homework | None:
    """Of the sets that this page knows, the one that most of these hand-ins answer."""
    setting = pile.setting
    known = pile.homework, setting.sittings.homework, setting.draft, *setting.stored_sets().values()

    def fit(homework: Homework) -> tuple[int, int]:
        answering = [hand_in for _, hand_in in found.hand_ins if is_for(homework, hand_in)]
        keys, title = set(homework.keys), homework.title
        return len(answering), sum(
            (one.answers.keys() == keys) + (one.title == title) for one in answering
        )

    best = max(filter(None, known), key=fit)
    return best if fit(best)[0] and not best.faults() else None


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
    if marks := pile.marks:
        sitting_actions.look_at(pile.setting.sittings, marks.homework, marks.scripts[place].hand_in)
