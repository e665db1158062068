"""What the page has to tell the user, and to ask of the browser."""

from typing import Literal, NamedTuple

from trussflow_app.controls import Action, Offer, State

Dialog = Literal[
    "examples", "templates", "template_form", "drafts", "delete_draft",
    "share_link", "share_embed", "share_file", "export",
    "help", "more", "analogy", "report", "import",
    "set_problems", "hand_out", "class_marks", "solution",
]  # fmt: skip
RequestKind = Literal[
    "focus", "scroll_to_top", "scroll_into_view", "copy", "print", "reload", "choose_file",
    "download", "picture", "workbook", "template_workbook", "one_file", "licences",
    "algebra", "scorm", "qti",
]  # fmt: skip
Subject = Literal["edit", "selection", "other"]
"""What an announcement is about. The first two are followed by the forces that they concern."""


class Notice(NamedTuple):
    """A message that stays until it is dismissed."""

    heading: str
    lines: tuple[str, ...] = ()
    offer: Offer | None = None


class Request(NamedTuple):
    """Something that only the browser can do."""

    kind: RequestKind
    target: str = ""
    """A CSS selector, or the name of a file."""
    content: str | bytes = ""
    then: Action | None = None
    """What is to be done once the browser has fetched what was asked for."""


class Messages(State):
    def __init__(self) -> None:
        self.notice: Notice | None = None
        self.dialog: Dialog | None = None
        self.announcement = ""
        """What has just happened, for a screen reader."""
        self.subject: Subject = "other"
        self.requests: list[Request] = []

    def say(self, announcement: str, subject: Subject = "other") -> None:
        self.announcement, self.subject = announcement, subject

    def request(self, kind: RequestKind, target: str = "", content: str | bytes = "") -> None:
        """Ask the browser to do something, once the page has been redrawn."""
        self.requests.append(Request(kind, target, content))


def show_dialog(messages: Messages, dialog: Dialog | None) -> None:
    messages.dialog = dialog


def dismiss_notice(messages: Messages) -> None:
    messages.notice = None
