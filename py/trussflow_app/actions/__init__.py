"""What the buttons, menus and keys do. A control names its action in `data-action`."""

from trussflow_app.actions import (  # noqa: F401  importing one registers its actions
    adjusting,
    answering,
    clipboard,
    editing,
    fields,
    files,
    lessons,
    looking,
    practice,
    reports,
    selecting,
    sharing,
    undoing,
    watching,
)
from trussflow_app.actions.registry import ACTIONS

__all__ = ["ACTIONS"]
