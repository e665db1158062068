"""Settling the columns whose headings are not known, or do not say enough."""

import re

from trussflow.files.corrections import Role
from trussflow.files.tables.finding.values import ONE_WAY_WORDS, TWO_WAY_WORDS
from trussflow.files.tables.mapping.directions import settle_directions, settle_lone_force
from trussflow.files.tables.mapping.guess import Guess
from trussflow.files.tables.mapping.layouts import CODES, fits, senses_of
from trussflow.files.tables.meanings import (
    FLAG_KEYS,
    FREEDOM_KEYS,
    LOAD_KEYS,
    NAME_KEYS,
    SUPPORT_KEYS,
)

_IN_CONTEXT: dict[Role, dict[str, str]] = {
    "supports": {"value": "movement", "size": "movement", "direction": "freedom"},
    "loads": {"x": "fx", "y": "fy", "z": "fz", "value": "force"},
    "members": {"type": "", "force": "spare", "size": "", "angle": "spare"},
}
"""The headings that mean something else in a table of one role."""
_LOAD_CASES = {"dead", "live", "wind", "snow", "seismic", "imposed", "permanent", "dl", "ll", "wl"}


def guess_by_headings(guess: Guess) -> None:
    for place in range(len(guess.keys)):
        guess.keys[place] = _in_context(guess, place)
    at_joints = (
        _joints,
        _flags,
        _zeros_that_hold,
        _support_types,
        settle_directions,
        settle_lone_force,
        _the_rest,
    )
    steps = {"joints": (_places, *at_joints[1:-1]), "supports": at_joints, "loads": at_joints}
    steps |= {"members": (_ends, _cables), "properties": (_cables,)}
    for step in steps.get(guess.role, ()):
        step(guess)


def _in_context(guess: Guess, place: int) -> str:
    """A column's key, in the light of its table's role and of what it holds."""
    key, heading, values = guess.keys[place], guess.headings[place], guess.values[place]
    if heading.strip() == "I" and "from" in guess.keys[:place]:
        return "I"
    if heading in ("a", "e") and heading.upper() in guess.headings:  # an end, or an element
        return ""
    if re.fullmatch(r"(?i)r\W?[xyz]", heading) and guess.has("flag_x"):  # a rotation, beside “Ux”
        return "spare"
    if key == "type" and guess.role == "loads" and values.words and values.words <= _LOAD_CASES:
        return "case"  # any other word may be a kind of load, such as a settlement
    if key.endswith("_only") and not values.are_flags:
        return ""
    if key in ("force", "type") and re.search(r"(?i)(node|joint)s?\W*$", heading):  # “Load node”
        return "joint" if guess.role != "joints" and guess.known.are_joints(values) else key
    key = _IN_CONTEXT.get(guess.role, {}).get(key, key)
    return key[:-1] + "y" if guess.known.is_in_xz and re.fullmatch(r"(\w+_|[fdkw])?z", key) else key


def _names(guess: Guess, key: str) -> None:
    """Whatever it is called, the column before the first that is known holds the names."""
    first = next((place for place, known in enumerate(guess.keys) if known), 1) - 1
    if not guess.has(*NAME_KEYS) and first >= 0:
        values = guess.values[first]
        if len(values.distinct) > 1 or (values.texts and len(values.cells) == 1):
            guess.take({first: key})


def _places(guess: Guess) -> None:
    if guess.values[0].could_be_names or guess.has("x", "y"):
        _names(guess, "joint")
    if missing := [axis for axis in "xy" if not guess.has(axis)]:
        places = [place for place in guess.unknown() if guess.values[place].numbers]
        guess.is_sound = len(places) >= len(missing)
        guess.ask("which columns hold x and y?", [dict(zip(places, missing))])


def _ends(guess: Guess) -> None:
    if missing := [end for end in ("from", "to") if end not in guess.keys]:
        spare = sorted([*guess.unknown(), *guess.places("joint")])
        places = [place for place in spare if guess.known.are_joints(guess.values[place])]
        if not guess.has("member", "name") and len(places) > len(missing) and places[0] == 0:
            del places[0]  # members are often numbered as joints are
        pairs = [at for at, values in enumerate(guess.values) if fits("ends", values, guess.known)]
        if len(places) == len(missing):
            guess.tell(dict(zip(places, missing)))
        elif len(missing) == 2 and pairs:
            guess.tell({pairs[0]: "ends"})
        else:
            guess.is_sound = len(places) > len(missing)
            guess.ask("which columns hold the members’ ends?", [dict(zip(places, missing))])
    _names(guess, "member")


def _cables(guess: Guess) -> None:
    """Find a column that marks cables. “Tension” beside “Compression” alone is only a result."""
    for place in guess.places("", "spare", "type", "material"):
        words = guess.values[place].words
        is_mixed = words & {"tension", "compression"} and words & {*TWO_WAY_WORDS[:5]}
        if guess.keys[place] == "material" and guess.known.has_properties:
            continue
        if words & ONE_WAY_WORDS.keys() or is_mixed:
            return guess.tell({place: "member_type"})
    return None


def _joints(guess: Guess) -> None:
    """Find the joint of each support or load, unless there is simply a row for every joint."""
    places = [place for place in guess.unknown() if guess.known.are_joints(guess.values[place])]
    if guess.has("joint", "member", "self_weight"):
        return
    if guess.has("name"):
        if places and not guess.known.are_joints(guess.values[guess.keys.index("name")]):
            guess.tell({places[0]: "joint"})
    elif places[:1] == [0]:
        guess.take({0: "joint"})
    elif numbered := guess.places("freedom"):
        guess.ask("are its freedoms numbered through all the joints?", [{numbered[0]: "dof"}])
    elif len(guess.table.rows) != guess.known.count:
        guess.is_sound = bool(places)
        guess.ask("which column holds the joint?", [dict.fromkeys(places[:1], "joint")])


def _flags(guess: Guess) -> None:
    """Settle columns such as “ux” and “dof_x”, which may say either what is held or is free."""
    is_bare = guess.role == "supports" and not guess.has(*SUPPORT_KEYS)
    for kind in ("flag_", "", "d") if is_bare else ("flag_",):
        axes = {place: axis for axis in "xyz" for place in guess.places(kind + axis)}
        flags = [guess.values[place] for place in axes]
        if axes and not guess.has(*FLAG_KEYS) and all(one.are_flags for one in flags):
            senses = senses_of(flags, guess.known)
            is_said = guess.role == "supports" and "dof" not in guess.headings[min(axes)].lower()
            senses = ["fix"] if is_said and senses[0] == "fix" else senses
            readings = [{at: f"{sense}_{axis}" for at, axis in axes.items()} for sense in senses]
            guess.tell_or_ask(f"in {guess.named(axes)}, does 1 mean held, or free?", readings)
        elif kind != "d":  # beside a support, these are how far it moves
            for place, axis in axes.items():
                is_movement = guess.role != "joints" and guess.has(*SUPPORT_KEYS)
                guess.keys[place] = f"d{axis}" if is_movement else ""


def _zeros_that_hold(guess: Guess) -> None:
    """Among blanks, a 0 under “Support x” may be the movement that is allowed."""
    fixed = {place: guess.values[place] for place in guess.places("fix_x", "fix_y", "fix_z")}
    has_blanks = not all(one.is_full for one in fixed.values())
    has_only_zeros = {word for one in fixed.values() for word in one.words} == {"0"}
    if has_blanks and has_only_zeros and not guess.has("type"):
        held = {place: guess.keys[place].replace("fix", "free") for place in fixed}
        as_headed = {place: guess.keys[place] for place in fixed}
        guess.ask(f"in {guess.named(fixed)}, does 0 mean held?", [held, as_headed])


def _support_types(guess: Guess) -> None:
    for place in guess.places("type"):
        values, column = guess.values[place], guess.named([place])
        is_directed = fits("type_rolling", values, guess.known)
        is_plain = fits("type", values, guess.known) and not (values.are_flags or is_directed)
        if guess.has(*FLAG_KEYS) and not is_plain:  # the flags say all that it could
            guess.take({place: "spare"})
        elif values.numbers and not values.is_zero:
            codes = [key for key in CODES if fits(key, values, guess.known)] or ["", "pinned"]
            readings = [{place: key} for key in codes]
            guess.tell_or_ask(f"what do the numbers in {column} mean?", readings)
        elif values.words and values.words <= {"true", "false", "yes", "no"}:
            guess.take({place: "pinned"})
        elif is_directed:
            text = f"in {column}, is a roller named for the way that it holds, or that it rolls?"
            guess.ask(text, [{place: "type"}, {place: "type_rolling"}], ["It holds", "It rolls"])


def _the_rest(guess: Guess) -> None:
    """A table of supports or loads that has shown none so far must have them in other columns."""
    if guess.has(*(LOAD_KEYS if guess.role == "loads" else (*SUPPORT_KEYS, *FREEDOM_KEYS))):
        return
    readings = guess.readings_of(places := guess.unknown())
    if not readings and len(places) == 1 and guess.has("joint") and guess.role == "supports":
        readings = [] if guess.values[places[0]].numbers else [{places[0]: "type"}]
    guess.is_sound &= bool(readings)
    if places:
        guess.ask(f"what is in {guess.named(places)}?", readings or [dict.fromkeys(places, "")])
    elif guess.role == "supports":
        guess.ask("it names only joints. Is each a pin?", [{}])
