"""A question as text: the same words in a file, on the command line, in Python and in the page.

Each thing to find is a member's name, `forces`, `reactions`, `capacity`, or a deflection such as
`C`, `C down`, `C at 30` or `C from D`. In space `C along z` takes the place of an angle.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.fields import Fields, spelling
from trussflow.files.parsing.quoting import shown
from trussflow.methods.solving import METHODS
from trussflow.model import Deflection, Model, Question
from trussflow.model.model import member_called
from trussflow.model.question import SPACE_WAYS
from trussflow.text import MINUS, capitalised, in_full

WAYS = {"down": -90.0, "up": 90.0, "left": 180.0, "right": 0.0}
_AXES = {"horizontal": "right", "horizontally": "right", "vertical": "down", "vertically": "down"}
_PREFIX = re.compile(
    r"(?i)^(?:the )?(?:(horizontal|vertical) )?(?:deflection|displacement|movement)"
    r"(?: (?:of|at) (?:joint )?|[ :]+)"
)
_SEPARATOR = re.compile(r"[,;&]|\band\b")
_ADVICE = (
    "Name a member, or “forces”, “reactions”, or a joint’s deflection, as in “{0} down”, "
    "“{0} horizontal”, “{0} at 30” or “{0} from {1}”."
)


def read_question(
    fields: Fields, place: str, model: Model, find: Iterable[object], method: object
) -> Question:
    """The question that asks for these things by this method. Faults are noted in `fields`."""
    by = fields.keyword(method, place, "method", METHODS) if method else ""
    members, words, deflections = dict[str, None](), set[str](), dict[Deflection, None]()
    for item in find:
        text = str(item) if type(item) is int else item
        if not isinstance(text, str):
            fields.fault(place, f"expected a name in quotes, but found {shown(item)}.")
        elif member := _member(fields, model, text):
            members[member] = None
        elif word := spelling(text, ("forces", "all", "all forces", "reactions", "capacity")):
            words.add(word)
        elif deflection := _deflection(fields, place, model, text):
            deflections[deflection] = None
        else:
            hint = fields.hint(text, model.members)
            advice = _ADVICE.format(*model.joints, "C", "D")
            advice = re.sub("horizontal”.* at 30", "along x", advice) if model.is_space else advice
            hint = hint if "Did you mean" in hint else f" {advice}"
            fields.fault(place, f"there is no member or joint {shown(text)}.{hint}")
    every_force, reactions = bool(words - {"reactions", "capacity"}), "reactions" in words
    return Question(
        tuple(members), every_force, reactions, tuple(deflections), by or "", "capacity" in words
    )


def _member(fields: Fields, model: Model, text: str) -> str | None:
    """The member of this name, or else the one between the two joints that it names."""
    return fields.match(text, model.members) or member_called(model, text)


def _deflection(fields: Fields, place: str, model: Model, text: str) -> Deflection | None:
    """The deflection that a text asks for. A joint's name may itself have spaces in it."""
    if text not in model.joints and (prefix := _PREFIX.match(text := text.strip())):
        text = f"{text[prefix.end() :]} {prefix[1] or ''}".strip()
    text = text if text in model.joints else text.strip()
    named = (name for name in model.joints if f"{text} ".startswith(f"{name} "))
    if not (joint := max(named, key=len, default="")):
        return None
    word, _, rest = text[len(joint) :].strip().partition(" ")
    word = _AXES.get(word.lower(), word)
    if model.is_space and word not in ("", "from"):
        return _along_an_axis(fields, place, model, joint, f"{word} {rest}")
    if not word or (word.lower() in WAYS and not rest):
        return Deflection(joint, WAYS.get(word.lower()))
    if word == "at":
        return Deflection(joint, fields.number(rest.removesuffix("°"), place, "the angle"))
    if word != "from":
        return None
    other = fields.choice(rest, place, "joint", model.joints) or ""
    if other == joint:
        fields.fault(place, f"{shown(text)} needs two different joints.")
    return Deflection(joint, other=other)


def _along_an_axis(fields: Fields, place: str, model: Model, joint: str, text: str) -> Deflection:
    """The deflection of a joint in space, from words such as "down", "along x" or "-z"."""
    way = re.sub(r"^(along|in)\b|[\s+]", "", text.lower()).replace(MINUS, "-")
    way = {"up": model.up, "down": f"-{model.up}"}.get(way, way)
    if way not in SPACE_WAYS:
        fields.fault(place, f"in space, name an axis, as in “{joint} along x” or “{joint} down”.")
    return Deflection(joint, along=way if way in SPACE_WAYS else "")


def things_to_find(question: Question) -> Iterator[str]:
    """The texts that `read_question` reads as this question."""
    yield from question.members
    yield from ["forces"] * question.every_force + ["reactions"] * question.reactions
    yield from ["capacity"] * question.capacity
    words = {angle: word for word, angle in WAYS.items()}
    for joint, angle, other, along in question.deflections:
        way = f" from {other}" if other else f" along {along}" if along else ""
        if angle is not None:
            way = f" {words.get(angle) or 'at ' + in_full(angle)}"
        yield f"deflection of {joint}{way}"


def without_place(error: InvalidModelError) -> str:
    """The first fault in a question, as a sentence to go beside the field where it was typed."""
    fault = error.faults[0].partition(": ")[2]
    return capitalised(fault)


def listed_in(text: str, model: Model) -> list[str]:
    """The things to find in a typed list. Commas part them, or spaces if each is a member."""
    if text in model.members or text in model.joints:
        return [text]
    parts = [part for part in map(str.strip, _SEPARATOR.split(text)) if part]
    words = (part.split() if _are_members(part, model) else [part] for part in parts)
    return [word for group in words for word in group]


def _are_members(text: str, model: Model) -> bool:
    fields = Fields()
    return text not in model.members and all(_member(fields, model, w) for w in text.split())


def with_question(model: Model, find: str | Iterable[str] | None, method: str | None) -> Model:
    """The model with this question in place of its own. If neither is given, it keeps its own."""
    if find is None and method is None:
        return model
    if model.is_network and find:
        raise InvalidModelError("Only a truss can be asked for some of its forces.")
    texts = [find] if isinstance(find, str | int) else find or ()
    items = [item for text in texts for item in listed_in(str(text), model)]
    fields = Fields()
    question = read_question(fields, "The question", model, items, method)
    if fields.faults:
        raise InvalidModelError(fields.faults)
    return replace(model, question=question)
