"""What the drawing tools do, whether they are told by a click or by typing."""

import re
from collections.abc import Sequence

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.quantities import LENGTH, read_space_vector, read_vector, tidy_vector
from trussflow.files.parsing.quoting import shown
from trussflow.files.parsing.words import new_symbols_in
from trussflow.linalg.plane import bearing
from trussflow.linalg.points import Point, coordinates, in_plane, plain, share_along
from trussflow.model import Model
from trussflow.text import named, point
from trussflow_app.editor.dimension_settings import make_space
from trussflow_app.editor.editor_state import EditorState
from trussflow_app.editor.edits.connectivity import (
    closeness,
    draw_line,
    in_formulas,
    joint_near,
    members_near,
    typed_point_of,
    with_points,
)
from trussflow_app.editor.edits.loci import Locus, chosen_point, meeting_points, read_loci
from trussflow_app.editor.edits.naming import checked_name, rename_joint
from trussflow_app.editor.tools.attaching import (
    joint_called,
    known_joint,
    place_on,
    type_at_node,
    type_load,
)

_TYPED_CLOSE = 1e-3
"""How near a typed point must come to a joint or a member to mean it, as a share of the step."""

_NAMED = re.compile(r"(?s)(=?)\s*([^\s:]+):\s*(.*)")
_AS_IN_A_BOOK = re.compile(r"([A-Z]\w*)\s*\((?=.*[,;])((?:[^()]|\([^()]*\))*)\)")
"""A name and its coordinates, as in D (0, 0, 4)."""


def draw_to(editor: EditorState, target: Point, also_from: Sequence[Point] = ()) -> None:
    """Start a chain of members, carry it on, or end it if the target is where it already stands.

    The joint there takes any name that is typed, as in `C:`, and is also tied to other points.
    """
    start, before, name = editor.chain_start, editor.model, _name_and_rest(editor)[0]
    origins = [*also_from] or ([] if start is None else [start])
    model = before
    for origin in origins:
        model = draw_line(model, origin, target)
    for wanted, place in ((editor.chain_name, start), (name, target)):
        if (
            wanted
            and place is not None
            and (joint := joint_near(model, plain(place), closeness(model)))
        ):
            model = rename_joint(model, joint, wanted)
    editor.chain_start, editor.aim = None if target == start else target, None
    editor.chain_name, editor.typed = "" if origins else name, "" if name else editor.typed
    if not origins:
        editor.messages.say(f"Drawing from {point(target)}.")
    new = list(model.members)[len(before.members) :]
    description = f"draw {named('member', new)}" if new else f"name joint {name}"
    editor.document.commit(model, description, drawn_from=start)


def _name_and_rest(editor: EditorState) -> tuple[str, str]:
    """The name that the box gives for the next joint, and the rest of its text."""
    text = editor.typed.strip()
    if (found := _AS_IN_A_BOOK.fullmatch(text)) and found[1] not in editor.model.symbols:
        return found[1], f"={found[2]}"
    if found := _NAMED.fullmatch(text):
        return found[2], found[1] + found[3]
    return "", text


def on_the_aim(editor: EditorState, snapped: Point) -> Point:
    """Where a click lands while an angle is held: on that line, beside the point or over it."""
    if not (aim := editor.aim):
        return snapped
    is_steep = abs(aim.way.imag) > abs(aim.way.real)
    through = Locus(
        in_plane(exact_point(editor.model, snapped)), 0.0 if is_steep else 90.0, is_angle=True
    )
    return meeting_points(aim, through)[0]


def exact_point(model: Model, point: Point) -> Point:
    """A point in formulas: those of the joint there, or of the joints that it is in line with."""
    name = joint_near(model, plain(point), closeness(model))
    return typed_point_of(model if name else with_points(model, {"": point}), name or "")


def type_entry(editor: EditorState, text: str) -> None:
    """Keep up with the text in the box, so that the drawing can show where it leads."""
    if text != editor.typed:
        editor.typed, editor.typed_fault = text, ""


def typed_loci(editor: EditorState) -> tuple[list[Locus], complex]:
    """The lines and circles that the box gives, with any held angle, and the side it names."""
    model, start = editor.model, editor.chain_start
    if model.is_space:  # two lines or circles do not place a joint there
        return [], 0j
    origin = None if start is None else in_plane(exact_point(model, start))
    loci, side = read_loci(model, _name_and_rest(editor)[1], origin)
    is_second = len(loci) == 1 and editor.aim and loci[0].origin != editor.aim.origin
    return [editor.aim, *loci] if is_second and editor.aim else loci, side


def typed_point(editor: EditorState) -> Point:
    """The point that the box names: a joint, a step, a position, or where two loci meet."""
    model, text, start = editor.model, _name_and_rest(editor)[1], editor.chain_start
    if name := joint_called(model, text):
        return model.points[name]
    if (
        re.fullmatch(r"[^\W\d]\w*", text)
        and text not in model.symbols
        and (text.isupper() or not new_symbols_in(text))
        and not editor.aim
    ):
        raise InvalidModelError(f"There is no joint {shown(text)}.")
    if len((found := typed_loci(editor))[0]) == 2:
        return chosen_point(model, *found)
    if found[0]:
        raise InvalidModelError("Give a second angle or distance too, as in A<30 B<120 or A 5 B 4.")
    origin = 0j if start is None or text.startswith(("=", "#")) else exact_point(model, start)
    towards = (
        editor.canvas.cursor.point - plain(start)
        if editor.canvas.cursor and start is not None
        else 0j
    )
    if model.is_space:
        step = read_space_vector(
            text.lstrip("=#@"), LENGTH, model.units, coordinates(towards), model.symbols
        )
    else:
        degrees = (
            editor.aim.amount if editor.aim else bearing(in_plane(towards)) if towards else None
        )
        symbols = None if model.is_network else model.symbols
        step = read_vector(text.lstrip("=#@"), LENGTH, model.units, degrees, symbols)
    target = origin + in_formulas(step)
    return _meant(
        model, target, _TYPED_CLOSE * abs(plain(target - start)) if start is not None else 0
    )


def _meant(model: Model, target: Point, reach: float) -> Point:
    """A typed point, or else the joint or the place on a member that it just misses."""
    if name := joint_near(model, bare := plain(target), reach):
        return model.points[name]
    for member in members_near(model, bare, reach):
        a, b = model.ends(member)
        foot = tidy_vector(a + share_along(bare, a, b) * (b - a))
        return target if abs(foot - bare) <= closeness(model) else foot
    return tidy_vector(bare) if model.is_network else target


def _is_first_point_in_space(editor: EditorState) -> bool:
    """Whether an empty plane truss is being started at a point with three coordinates."""
    model, text = editor.model, _name_and_rest(editor)[1]
    is_empty = model.dimension == 2 and not model.joints and editor.chain_start is None
    return is_empty and text.count(",") == 2 and not re.search(r"[;<∠]|\bat\b", text)


def _type_member(editor: EditorState) -> None:
    """Draw to the typed point. An angle alone is held, for a length or a second locus."""
    if _is_first_point_in_space(editor):
        typed = editor.typed
        make_space(editor)
        editor.typed = typed
    loci, _ = typed_loci(editor)
    if len(loci) == 1 and loci[0].is_angle:
        editor.aim, editor.chain_start = loci[0], loci[0].origin
        return
    draw_to(editor, target := typed_point(editor), [locus.origin for locus in loci])
    _bring_into_sight(editor, plain(target))


def enter_typed(editor: EditorState) -> None:
    """Act on the text in the box. A wrong entry stays there, to be put right."""
    text, tool = editor.typed.strip(), editor.canvas.tool
    try:
        if not text:
            editor.chain_start = editor.aim = None
        elif tool == "member":
            _type_member(editor)
        elif tool == "letter":
            editor.next_name = checked_name(text, "", ())
        elif editor.model.is_network:
            type_at_node(editor, text)
        elif tool == "load":
            type_load(editor, text)
        else:
            place_on(editor, known_joint(editor.model, text))
    except InvalidModelError as error:
        editor.typed_fault = str(error)
    else:
        editor.typed, editor.typed_fault, editor.canvas.cursor = "", "", None


def enter_pending(editor: EditorState) -> bool:
    """Enter whatever has been typed and not yet entered. Returns whether nothing is left."""
    if editor.typed.strip():
        enter_typed(editor)
    return not editor.typed.strip()


def _bring_into_sight(editor: EditorState, target: Point) -> None:
    if editor.model.joints:
        editor.camera.keep_in_sight([target])
    view, pixel = editor.camera.view, editor.camera.view.to_screen(target)
    if not view.may_show(pixel, pixel, slack=0):
        editor.camera.move_to(view.panned(complex(view.width, view.height) / 2 - pixel))
