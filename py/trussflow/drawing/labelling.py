"""The labels of a figure, placed in order of importance."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise, product

from trussflow.drawing.arrow_labels import label_arrows
from trussflow.drawing.flow_figure import label_branches
from trussflow.drawing.guides import Guides
from trussflow.drawing.labels import Labels, beside
from trussflow.drawing.layout import Arrow, Layout
from trussflow.drawing.member_loads import label_member_loads
from trussflow.drawing.motion import label_gaps, label_loose_arrows
from trussflow.drawing.slope_marks import mark_arrow, mark_members
from trussflow.drawing.symbols import DEPTH
from trussflow.drawing.viewport import Viewport
from trussflow.linalg.plane import phasor
from trussflow.linalg.points import unit
from trussflow.text import is_symbolic, number, sense

_ALONG_MEMBER = (0.5, 0.38, 0.62, 0.28, 0.72)
_COMPASS = [phasor(45 * turn) for turn in range(8)]
_ROOM_FOR_LABELS = 24
"""The shortest member, in pixels, for which more than supports and reactions is labelled."""
_ROOM_TO_CROSS = 72
"""The shortest member whose label may touch a neighbour, and still be plainly its own."""
_LONGEST_LABEL = 40  # pixels from its middle to its end, for a force
_ROOM_FOR_UNITS = 210
_GAPS_FROM_LOADS = (5.5, 14, 22)
_MOST_LOOSE = 5  # how many forces are labelled of those that are passing or out of balance
_FEW = 8  # with no more forces than this, a label beside a long member is plainly its own
_MOST_ZEROS = 20  # the most members of a space truss among which an idle one is labelled
_MOST_ABRIDGED = 60
"""The most members for which a label with no room is cut short or moved, not just left out."""


def labels_of(
    layout: Layout, view: Viewport, guides: Guides, loose: Sequence[Arrow], labels: Labels
) -> tuple[list[str], list[str]]:
    """The SVG labels of the joints, and those of the members."""
    if layout.scene.sketched:
        return [], []
    roomy = layout.spacing >= _ROOM_FOR_LABELS or layout.scene.diagram.body is not None
    arrows = [arrow for arrow in layout.arrows if roomy or arrow.kind == "reaction"]
    loose = loose[:_MOST_LOOSE]
    _clear_supports(layout, labels)
    for arrow in arrows:
        labels.keep_clear_along(arrow.near, arrow.far, 2 if arrow.slope else 4)
    for arrow in loose:
        labels.keep_clear_along(arrow.near, arrow.far)
    if roomy:
        _clear_structure(layout, labels)
    guides.keep_clear(labels)
    label_member_loads(layout, labels)
    for arrow in arrows:
        mark_arrow(arrow, layout.at[arrow.joint], labels)
    labelled = [one for one in layout.labelled_arrows() if roomy or one.kind == "reaction"]
    are_all_needed = bool(layout.scene.diagram.pulls or layout.scene.hanging)
    label_arrows(labelled, labels, insist=are_all_needed)
    named: Iterable[str] = layout.at if roomy else layout.scene.model.supports
    named = [joint for joint in named if labels.wants(layout.at[joint])]
    named = sorted(named, key=layout.apart.__contains__)
    is_small = len(layout.lines) <= _MOST_ABRIDGED
    _name_joints(layout, named, guides, labels, insist=are_all_needed and is_small)
    guides.label(labels)
    label_gaps(layout, view, labels)
    label_loose_arrows(loose if roomy else (), labels)
    on_joints = len(labels.markup)
    if roomy and layout.scene.model.is_network:
        label_branches(layout, view, labels)
    elif roomy:
        _label_members(layout, labels)
        mark_members(layout, view, labels)
        _label_beside(layout, labels, layout.scene.diagram.lengths, "length", "length")
        _label_beside(layout, labels, layout.scene.strains, "movement", "strain")
        _label_slack(layout, labels)
    return labels.markup[:on_joints], labels.markup[on_joints:]


def _clear_supports(layout: Layout, labels: Labels) -> None:
    for support in layout.supports:
        at, depth = layout.at[support.joint], DEPTH[support.kind]
        labels.keep_clear_along(at + 10 * support.down, at + (depth - 8) * support.down, 8)
        ground, across = at + (depth - 4) * support.down, 14j * support.down
        labels.keep_clear_along(ground - across, ground + across)


def _clear_structure(layout: Layout, labels: Labels) -> None:
    for joint in layout.visible:
        if labels.wants(layout.at[joint], _LONGEST_LABEL):
            labels.keep_clear(layout.at[joint], 5)
    for name, (start, end) in layout.lines_in_sight(slack=0).items():
        if name in layout.cut:
            labels.avoid(*layout.cut[name][:2])
        elif labels.wants((start + end) / 2, _LONGEST_LABEL + abs(end - start) / 2) and not (
            _is_apart(layout, name) or name in layout.scene.slack
        ):
            for a, b in pairwise(layout.route(name)):
                labels.avoid(a, b)


def _is_apart(layout: Layout, member: str) -> bool:
    return bool(layout.apart) and layout.scene.model.members[member].start in layout.apart


def _name_joints(
    layout: Layout, joints: Iterable[str], guides: Guides, labels: Labels, *, insist: bool
) -> None:
    """Name each joint beside it. One with no room there is left out, unless we `insist`."""
    crowded_out = []
    for joint in joints:
        if joint in layout.visible and layout.joint_text(joint) and layout.is_in_front(joint):
            ways, text = [*layout.openings(joint), *_COMPASS], layout.joint_text(joint)
            gaps = (8, 16, 26) if layout.at[joint] not in guides.pivots else (15, 24, 32)
            gaps = (14, 24, 34) if layout.scene.model.is_network else gaps
            steps = layout.steps_towards_no_other(joint, product(gaps, ways))
            around = (beside(layout.at[joint], way, text, gap) for gap, way in steps)
            style = "name rest" if joint in layout.apart else "name"
            if not labels.place(text, around, style, f"joint:{joint}"):
                crowded_out.append(joint)
    for joint in crowded_out:
        if insist and joint not in layout.apart:
            text, way = layout.joint_text(joint), layout.openings(joint)[0]
            labels.place_with_leader(text, layout.at[joint], way, "name", f"joint:{joint}")


def _label_members(layout: Layout, labels: Labels) -> None:
    """Label the forces. One with no room is tried with three figures, then as a bare T or C."""
    scene = layout.scene
    forces, notes, marked = scene.forces or {}, scene.diagram.notes, scene.diagram.marked
    loaded = {load.member for load in scene.member_loads}

    def place(name: str, text: str, kind: str = "member") -> complex | None:
        a, b = line = layout.lines[name]
        style = "plain" if name in notes else scene.style_of(name)
        long = abs(b - a) >= _ROOM_TO_CROSS
        is_aside = kind == "member" and (len(forces) <= _FEW or not (long or scene.model.is_space))
        may_cross = long and not scene.model.is_space  # there, it must touch only its own member
        spots = _spots(text, a, b, _GAPS_FROM_LOADS if name in loaded else (5.5,) * is_aside)
        return labels.place(text, spots, style, f"{kind}:{name}", on=line, may_cross=may_cross)

    def is_in_focus(name: str) -> bool:
        bar, focus = scene.model.members[name], scene.diagram.focus
        return name in marked or bar.start in focus or bar.end in focus

    lines = layout.lines_in_sight(slack=0).items()
    wanted = {name for name, (a, b) in lines if labels.wants((a + b) / 2)}
    wanted -= scene.handover.parts.keys() if scene.handover else set()  # an arrow is passing
    ranked, left_out = [name for name in forces if name in wanted], []
    ranked.sort(key=lambda name: -abs(float(forces[name])))
    ranked = [name for name in ranked if scene.safety is None or name in scene.safety]
    if marked or scene.diagram.focus:
        ranked.sort(key=lambda name: not is_in_focus(name))
    for name in dict.fromkeys([*notes, *ranked] if scene.diagram.writes_forces else notes):
        a, b = layout.lines[name]
        shown = name in wanted and name not in scene.released_members and name not in scene.slack
        if scene.model.is_space and not (name in notes or is_in_focus(name)):
            is_plain = not forces[name] and len(forces) > _MOST_ZEROS  # its dashes say so
            shown = shown and not is_plain and layout.is_in_front(*scene.member(name)[:2])
        if shown and abs(b - a) >= _ROOM_FOR_LABELS:
            force = forces.get(name, 0.0)
            text = _force_label(layout, force)
            if scene.safety is not None:
                text, force = number(scene.safety[name], 3), 0.0
            if not place(name, notes.get(name, text)) and force and name not in notes:
                left_out.append(name)
    if left_out and len(layout.lines) <= _MOST_ABRIDGED and not scene.unbalance:
        gap = " " * any(map(is_symbolic, forces.values()))  # PT would be a product
        brief = {it: f"{number(abs(forces[it]), 3)}{gap}{sense(forces[it])}" for it in left_out}
        for name in [name for name in left_out if not place(name, brief[name])]:
            if not scene.model.is_space:  # among so many joints, it would pass for a name
                place(name, sense(forces[name]), "sense")


def _force_label(layout: Layout, force: float) -> str:
    if not force:
        return "0"
    if layout.spacing >= _ROOM_FOR_UNITS or is_symbolic(force):
        return f"{layout.force_text(force)} ({sense(force)})"
    return f"{number(abs(force))} {sense(force)}"


def _spots(text: str, a: complex, b: complex, gaps: Iterable[float]) -> Iterator[complex]:
    """The places for a member's label: on it, and then alongside at each of these gaps."""
    yield from (a + share * (b - a) for share in _ALONG_MEMBER)
    for gap, side in product(gaps, (1j, -1j)):
        yield beside((a + b) / 2, side * unit(b - a), text, gap)


def _label_slack(layout: Layout, labels: Labels) -> None:
    for name in layout.scene.slack if layout.scene.diagram.body is None else ():
        spots = (layout.on_sag(name, share) for share in (0.25, 0.75, 0.35, 0.65, 0.5))
        labels.place("slack", spots, "zero", f"member:{name}", on=layout.lines.get(name))


def _label_beside(
    layout: Layout, labels: Labels, notes: Mapping[str, str], style: str, kind: str
) -> None:
    for name, note in notes.items():
        a, b = layout.lines[name]
        if a != b:
            sides = (1j * unit(b - a), -1j * unit(b - a))
            along = [a + share * (b - a) for share in _ALONG_MEMBER]
            tries = product((8, 14), along, sides)
            spots = (beside(at, side, note, gap) for gap, at, side in tries)
            labels.place(note, spots, style, f"{kind}:{name}")
