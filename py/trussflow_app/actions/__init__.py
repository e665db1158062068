"""What the buttons, menus and keys do. A control names its action in `data-action`."""

from trussflow_app.actions import (
    adjusting,
    editing,
    fields,
    files,
    lessons,
    looking,
    practice,
    reports,
    sharing,
    watching,
)
from trussflow_app.actions.registry import ACTIONS

__all__ = [
    "ACTIONS",
    "adjusting",
    "editing",
    "fields",
    "files",
    "lessons",
    "looking",
    "practice",
    "reports",
    "sharing",
    "watching",
]
