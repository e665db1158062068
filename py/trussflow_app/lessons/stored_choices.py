"""A lesson's choices as the JSON that a link carries.

The keys are released. They are written out here so that renaming a field cannot change a link.
"""

import json
from typing import Any

from trussflow.lessons.steps import Choices

MOST_AXLES = 20


def _by_key(choices: Choices) -> dict[str, object]:
    return {
        "order": choices.order,
        "member": choices.member,
        "cut": choices.cut,
        "subject": choices.subject,
        "muted": sorted(choices.muted),
        "deck": choices.deck,
        "position": choices.position,
        "axles": choices.axles,
        "gaps": choices.gaps,
        "joint": choices.joint,
        "angle": choices.angle,
        "kept": choices.kept,
        "keeps_supports": choices.keeps_supports,
        "shifted": choices.shifted,
        "shift": choices.shift,
    }


def choices_to_json(choices: Choices) -> str:
    """The choices that differ from the usual ones, or no text if none does."""
    usual = _by_key(Choices())
    changed = {key: value for key, value in _by_key(choices).items() if value != usual[key]}
    return json.dumps(changed, separators=(",", ":")) if changed else ""


def choices_from_json(text: str | bytes) -> Choices:
    """The choices in a link. One that makes no sense is passed over."""
    try:
        stored = json.loads(text)
    except (ValueError, RecursionError):
        stored = {}
    entries = stored.items() if isinstance(stored, dict) else ()
    given: dict[str, Any] = _by_key(Choices()) | {k: v for k, v in entries if _is_valid(k, v)}
    return Choices(
        order=tuple(given["order"]),
        member=given["member"],
        cut=None if given["cut"] is None else tuple(given["cut"]),
        subject=given["subject"],
        muted=frozenset(given["muted"]),
        deck=tuple(given["deck"]),
        position=given["position"],
        axles=tuple(given["axles"]),
        gaps=tuple(given["gaps"]),
        joint=given["joint"],
        angle=given["angle"],
        kept=tuple(given["kept"]),
        keeps_supports=given["keeps_supports"],
        shifted=given["shifted"],
        shift=given["shift"],
    )


def _is_valid(key: str, value: Any) -> bool:
    def within(number: Any, low: float, high: float) -> bool:
        return type(number) in (int, float) and bool(low <= number <= high)

    if limits := {"position": (0, 1), "shift": (-1, 1), "angle": (-1e6, 1e6)}.get(key):
        return within(value, *limits)
    if key in ("order", "cut", "muted", "deck", "kept"):
        return type(value) is list and all(type(name) is str for name in value)
    if key in ("axles", "gaps"):
        is_short_list = type(value) is list and len(value) <= MOST_AXLES
        return is_short_list and all(within(amount, 1e-30, 1e30) for amount in value)
    return type(value) is (bool if key == "keeps_supports" else str)
