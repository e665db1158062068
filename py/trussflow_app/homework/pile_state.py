"""The pile of hand-ins that a lecturer has dropped on the page, and their marks."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from trussflow.homework.hand_in import Filed
from trussflow.homework.problem_set import Homework
from trussflow_app.canvas import Feature
from trussflow_app.homework.setting_state import SettingState
from trussflow_app.shell import Importing

if TYPE_CHECKING:
    from trussflow.homework.class_marks import ClassMarks


@dataclass(eq=False)
class PileState(Feature):
    setting: SettingState
    importing: Importing
    hand_ins: list[Filed] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)
    """A sentence on each file that was not a sound hand-in."""
    homework: Homework | None = None
    """The set that they answer, once that is known."""
    source: str = ""
    """What that set is stored under, if it is one of this browser's."""
    marks: "ClassMarks | None" = None
