"""The homework set that is open to be answered, and who is answering it."""

import json
from dataclasses import dataclass
from typing import Literal

from trussflow.homework.paper import Paper
from trussflow.homework.problem_set import Homework
from trussflow.homework.set_file import compact_text
from trussflow_app.canvas import Feature
from trussflow_app.homework.keeping.keepers import (
    BrowserKeeper,
    CourseKeeper,
    CourseSite,
    shelf_name,
)
from trussflow_app.homework.sitting import Sitting
from trussflow_app.practice.attempt import attempt_to_json
from trussflow_app.practice.practice_state import PracticeState
from trussflow_app.shell import Autosave

Role = Literal["student", "previewer", "marker"]
"""A lecturer previews a set as a student would see it, and as a marker looks at a hand-in."""
View = Literal["", "cover", "problem", "marks", "finishing"]
OPEN_SET, OPEN_SITTING = "sitting-set", "sitting"
"""The names under which a tab keeps what it is showing."""


@dataclass(eq=False)
class SittingState(Feature):
    practice: PracticeState
    autosave: Autosave
    is_package: bool = False
    course_site: CourseSite | None = None
    """If this is a SCORM package: the course site, unless none has answered."""
    homework: Homework | None = None
    sitting: Sitting | None = None
    """It is `None` until the student has given a name."""
    keeper: BrowserKeeper | CourseKeeper | None = None
    role: Role = "student"
    view: View = ""
    can_be_edited: bool = False
    """Whether the set came as a file, which is how a lecturer keeps it."""
    remark: str = ""
    """What is said on the cover or under the marks, of what has just been done."""
    typed_name: str = ""
    left: Paper | None = None
    """The paper of the sitting that was last left."""
    _is_checked: bool = False
    _kept: tuple[object, ...] = ()
    _kept_set: Homework | None = None

    def __post_init__(self) -> None:
        self.document.opened.connect(self._end_if_replaced)
        self.practice.checked.connect(self.ask_for_commit)

    @property
    def student(self) -> str:
        """Whose work it is, as they would want to be called."""
        given = self.course_site.name if self.course_site else ""
        return given or (self.sitting.paper.student if self.sitting else "")

    @property
    def last_student_name(self) -> str:
        """The name on the shelf of whoever last sat this set in this browser."""
        return shelf_name(self.homework.title if self.homework else None, "student")

    def ask_for_commit(self) -> None:
        self._is_checked = True

    def keep_work(self) -> None:
        """Keep the answers if they have changed, and have the tab remember what it shows."""
        homework, sitting = None if self.role == "marker" else self.homework, self.sitting
        if not (homework or self._kept_set) and self.autosave.is_of_an_embed:
            return  # its course page may yet load the set that it had
        if homework is not self._kept_set:
            self._kept_set = homework
            self.autosave.tab.put(OPEN_SET, compact_text(homework) if homework else "")
        student, place = (sitting.paper.student, sitting.place) if sitting else (None, 0)
        shown = [student, place, self.role, self.view, self.can_be_edited] if homework else None
        self.autosave.tab.put(OPEN_SITTING, json.dumps(shown) if shown else "")
        if not (sitting and self.keeper):
            return
        now = sitting.worksheets, sitting.is_closed, place, attempt_to_json(sitting.attempts[place])
        if self._is_checked or (self._kept and now != self._kept):
            self.keeper.keep(sitting, is_checked=self._is_checked or now[:2] != self._kept[:2])
        self._kept, self._is_checked = now, False

    def begin(self, sitting: Sitting | None, keeper: BrowserKeeper | CourseKeeper | None) -> None:
        self.sitting, self.keeper, self.remark = sitting, keeper, ""
        self._kept, self._is_checked = (), False

    def _end_if_replaced(self) -> None:
        if self.homework and not self.document.is_borrowed:
            self.panel.tab = self.panel.first_tab
            self.homework, self.view, self.role = None, "", "student"
            self.begin(None, None)
