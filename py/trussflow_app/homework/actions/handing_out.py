"""Actions that make what is handed out: a package, a quiz, one file, or sheets."""

from collections.abc import Callable, Generator, Iterator
from typing import Literal, TypeVar

from trussflow.errors import TrussflowError
from trussflow.homework import printed_sheets
from trussflow.homework.quiz.moodle import writing_moodle
from trussflow.homework.quiz.qti import Quiz, writing_qti
from trussflow.homework.quiz.variants import HOW_MANY_VARIANTS, MOST_VARIANTS
from trussflow.homework.set_file import link_options
from trussflow.text import Markup, count
from trussflow_app.controls import Action
from trussflow_app.homework.actions.drafting import name_for
from trussflow_app.homework.setting_state import SettingState
from trussflow_app.shell import Notice, Request, Task

Made = TypeVar("Made")
Printout = Literal["sheets", "key"]
_IN_MOODLE = (
    "In your quiz, add a random question from each of its categories, and give that the points "
    "which are in the category’s name."
)
_STOCK_LIMIT = 2e6  # bytes that PHP lets a Moodle site take, until that is raised


def tell_of_file(setting: SettingState, way: str, name: str, size: int) -> None:
    """Say what has been saved, and how large it is."""
    weight = f"{size / 1e6:.1f} MB" if size >= 1e5 else f"{max(1, round(size / 1e3))} kB"
    advice = (
        " If your course site refuses a file of this size, ask for its upload limit to be raised."
    )
    told = f"Saved {name}, which is {weight}." + advice * (size > _STOCK_LIMIT)
    setting.outcomes[way] = told, *setting.outcomes.get(way, ())


def make_package(setting: SettingState) -> None:
    setting.outcomes["scorm"], setting.making = (), "scorm"
    setting.messages.request("scorm", name_for(setting.draft, "-scorm.zip"))


def save_one_file(setting: SettingState) -> None:
    setting.messages.request(
        "one_file", name_for(setting.draft, ".html"), link_options(setting.draft)
    )


def enter_variants(setting: SettingState, text: str) -> None:
    setting.variants = text.strip()


def enter_class_list(setting: SettingState, text: str) -> None:
    setting.class_list = text


def _run(
    setting: SettingState,
    label: str,
    work: Generator[float, None, Made],
    deliver: Callable[[Made], None],
) -> None:
    """Begin some long work, in slices. `deliver` is called with what it makes."""

    def steps() -> Iterator[float]:
        try:
            deliver((yield from work))
        except TrussflowError as error:
            setting.messages.notice = Notice("It could not be made", (str(error),))

    setting.messages.notice, setting.solver.task = None, Task(label, steps())


def make_quiz(setting: SettingState, site: Literal["moodle", "canvas"]) -> None:
    homework, typed, remarks = setting.draft, setting.variants, list[str]()
    if not (typed.isdecimal() and len(typed) < 9 and 1 <= int(typed) <= MOST_VARIANTS):
        setting.outcomes["quiz"] = (HOW_MANY_VARIANTS,)
        return

    def save_xml(content: bytes) -> None:
        setting.outcomes["quiz"], name = (_IN_MOODLE, *remarks), name_for(homework, "-moodle.xml")
        setting.messages.request("download", name, content)
        tell_of_file(setting, "quiz", name, len(content))

    def save_zip(quiz: Quiz) -> None:
        setting.outcomes["quiz"], setting.quiz, setting.making = tuple(remarks), quiz, "quiz"
        setting.messages.request("qti", name_for(homework, "-canvas.zip"))

    setting.outcomes["quiz"] = ()
    if site == "moodle":
        _run(setting, "Writing the quiz", writing_moodle(homework, int(typed), remarks), save_xml)
    else:
        _run(
            setting, "Writing the quiz", writing_qti(homework, int(typed), remarks, "png"), save_zip
        )


def print_out(setting: SettingState, what: Printout) -> None:
    """Print the sheets or the key, once there is algebra for any symbols in them."""
    if setting.draft.has_symbols and setting.solver.libraries["sympy"] != "ready":
        setting.messages.requests.append(Request("algebra", then=Action(_print_now, what)))
    else:
        _print_now(setting, what)


def _print_now(setting: SettingState, what: Printout) -> None:
    def send(article: Markup) -> None:
        setting.messages.request("print", content=article)

    students, setting.outcomes["paper"] = printed_sheets.class_list(setting.class_list), ()
    if len(students) > printed_sheets.MOST_STUDENTS:
        setting.outcomes["paper"] = (
            f"Print for at most {printed_sheets.MOST_STUDENTS:,} students at a time.",
        )
        return
    if doubled := len(list(filter(str.strip, setting.class_list.splitlines()))) - len(students):
        setting.outcomes["paper"] = (
            f"Left out: {count(doubled, 'name')} that the list has twice.",
        )
    write = printed_sheets.writing_sheets if what == "sheets" else printed_sheets.writing_key
    _run(setting, f"Writing the {what}", write(setting.draft, students), send)
