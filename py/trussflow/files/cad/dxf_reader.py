"""Reading the lines of a drawing as joints and members."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain, pairwise
from operator import itemgetter
from statistics import median_low

from trussflow.errors import InvalidModelError
from trussflow.files.cad.dxf_entities import Drawing, Segment
from trussflow.files.corrections import Corrections
from trussflow.files.importer import Importer
from trussflow.files.parsing.quoting import shown
from trussflow.files.preview import Choice, Layer, Preview, Question
from trussflow.linalg.points import Point, coordinates
from trussflow.linalg.space import SpaceVector
from trussflow.model import METRES, Model, Units
from trussflow.model.model import joint_names
from trussflow.stability.likely_slips import Neighbourhood, Pair, points_on_lines
from trussflow.structure.numbering import structure_of
from trussflow.text import count, listing, number, tidy

DRAWING_UNITS = {
    "mm": (4, 1, "mm"),
    "cm": (5, 1, "cm"),
    "dm": (14, 0.1, "m"),
    "m": (6, 1, "m"),
    "dam": (15, 10, "m"),
    "hm": (16, 100, "m"),
    "km": (7, 1000, "m"),
    "µm": (13, 0.001, "mm"),
    "in": (1, 1, "in"),
    "ft": (2, 1, "ft"),
    "yd": (10, 3, "ft"),
    "mi": (3, 5280, "ft"),
    "mil": (9, 0.001, "in"),
    "ftUS": (21, 1200 / 3937 / METRES["ft"], "ft"),
}
"""Each unit's code in $INSUNITS, and its size in one of a model's units."""
_USUAL_TOLERANCE = 1e-3
"""How near two ends must be to merge, as a fraction of a typical line's length."""
_ANNOTATION = re.compile(
    r"(?i)(?<![a-z])(dim(s|ensions?)?|te?xt|notes?|anno\w*|labels?|hatch\w*|grid|ax[ie]s|border"
    r"|title\w*|defpoints|construction|supports?|loads?|arrows?)(?![a-z])"
)


def read_drawing(drawing: Drawing, corrections: Corrections) -> Preview:
    """The truss in a drawing: that on the layers which are chosen, or else on those it shows."""
    if not any(a != b for lines in drawing.lines.values() for _, (a, b) in lines):
        advice = " Explode its blocks first." if "INSERT" in drawing.left_out else ""
        raise InvalidModelError(
            f"The drawing has no lines or polylines.{advice}", _left_out(drawing)
        )
    layers = _layers(drawing, corrections.layers)
    codes = {code: name for name, (code, _, _) in DRAWING_UNITS.items()}
    unit = corrections.drawing_unit or codes.get(drawing.unit_code, "")
    reader = _DxfReader(drawing, layers, unit, corrections)
    preview = reader.preview()
    units = Units(**reader.document["units"])
    questions = _about_layers(layers, preview.model, corrections)
    found = replace(preview, questions=questions, layers=layers, drawing_unit=unit or units.length)
    return replace(found, units=units, stated_units=(bool(unit), False))


def _layers(drawing: Drawing, chosen: Sequence[str] | None) -> list[Layer]:
    """Each layer. If none are chosen, those are taken that are shown, and are not annotation."""
    names = {name.upper() for name in drawing.lines}
    if unknown := [name for name in chosen or () if name.upper() not in names]:
        choices = listing(map(shown, drawing.lines), last="or")
        raise InvalidModelError(f"No line is on the layer {shown(unknown[0])}. Choose {choices}.")
    visible = names - drawing.hidden.keys()
    taken = _without_annotation(visible) if chosen is None else {name.upper() for name in chosen}
    return [
        Layer(name, len(lines), drawing.hidden.get(name.upper(), ""), name.upper() in taken)
        for name, lines in drawing.lines.items()
    ]


def _without_annotation(names: set[str]) -> set[str]:
    return {name for name in names if not _ANNOTATION.search(name)} or names


def _about_layers(layers: list[Layer], model: Model | None, given: Corrections) -> list[Question]:
    """A question, if some of the layers that a drawing shows seem to be no part of the truss."""
    visible = [layer for layer in layers if not layer.state]
    names, is_answered = (
        _without_annotation({one.name for one in visible}),
        given.layers is not None,
    )
    if annotation := [layer for layer in visible if layer.name not in names]:
        likely = [layer for layer in visible if layer.name in names]
        doubt = f"The lines on {_names(annotation)} may not be members."
    elif visible[1:] and not is_answered and model and structure_of(model).connected_parts()[1:]:
        likely = [max(visible, key=lambda layer: layer.lines)]
        doubt = f"The lines on the layers {_names(visible)} do not join up into one truss."
    else:
        return []
    taken, choices = [layer for layer in layers if layer.is_taken], []
    for words, some in ((f"Only {_names(likely)}", likely), ("Every layer that is shown", visible)):
        answer = replace(given, layers=tuple(layer.name for layer in some))
        choices.append(Choice(words, answer, some == taken))
    return [Question(f"{doubt} Which layers hold the truss?", choices, is_answered)]


def _names(layers: Iterable[Layer]) -> str:
    return listing(shown(layer.name) for layer in layers)


def _left_out(drawing: Drawing, doubled: int = 0) -> list[str]:
    things = drawing.left_out + Counter({"line that is doubled or has no length": doubled})
    return [f"Left out: {listing(f'{n} × {kind}' for kind, n in things.items())}."] * bool(things)


class _DxfReader(Importer):
    """Builds the document of the lines on some layers, which are drawn in `unit`."""

    def __init__(
        self, drawing: Drawing, layers: list[Layer], unit: str, given: Corrections
    ) -> None:
        super().__init__()
        scale, taken = (
            self._take_unit(drawing, unit, given),
            [one for one in layers if one.is_taken],
        )
        drawn = sorted(
            (one for layer in taken for one in drawing.lines[layer.name]), key=itemgetter(0)
        )
        lines = self._flattened([_scaled(line, scale) for _, line in drawn])
        if lengths := [abs(b - a) for a, b in lines if a != b]:
            typical, tolerance = median_low(lengths), given.tolerance
            if tolerance is None:
                tolerance = float(f"{_USUAL_TOLERANCE * typical:.1g}")
            self.notes += _left_out(drawing, self._join(lines, tolerance, typical))
        else:
            self.faults.append("No layer with a line on it is shown or chosen.")
        for layer in layers:
            if not layer.is_taken:
                why = f"{layer.state}, and is " * bool(layer.state)
                self.notes.append(f"The layer {shown(layer.name)} is {why}left out.")
        if len(taken) > 1:
            self.notes.append(f"Lines were taken from the layers {_names(taken)}.")
        self.notes += ["Arcs in polylines are taken as straight."] * drawing.has_arcs
        self.notes.append("A drawing has no supports, loads or materials. Add them here.")

    def _take_unit(self, drawing: Drawing, unit: str, given: Corrections) -> float:
        """Set the document's units, and return the factor that turns the drawing's into them."""
        if not unit:
            if drawing.unit_code and not given.units:
                problem = f"its unit has the code {drawing.unit_code}, which is not known."
                self.fault("The drawing", f"{problem} Say which unit it is drawn in.")
            self.assume_units(given.units)
            return 1
        _, scale, length = DRAWING_UNITS[unit]
        usual_force = "kip" if length in ("in", "ft") else "kN"  # unlike a table, it has no loads
        self.assume_units(Units(length, given.units.force if given.units else usual_force))
        if scale != 1:
            self.notes.append(f"The drawing is in {unit}, and has been converted to {length}.")
        return scale

    def _flattened(self, lines: list[Segment]) -> list[tuple[Point, Point]]:
        """The lines in the plane in which they were drawn, or else in space."""
        points = [point for line in lines for point in line]
        spreads = [max(values) - min(values) for values in zip(*points)] or [0, 0, 0]
        across, up = 0, 1
        if spreads[2] > 1e-6 * max(spreads):
            if min(spreads) > 1e-6 * max(spreads):
                self.notes.append(
                    "The drawing is in three dimensions, so it is a space truss, with z up."
                )
                return [(SpaceVector(*a), SpaceVector(*b)) for a, b in lines]
            across, up = 1 if spreads[1] > spreads[0] else 0, 2
            self.notes.append("The drawing stands upright, so its z is taken as y.")
        return [(complex(a[across], a[up]), complex(b[across], b[up])) for a, b in lines]

    def _join(self, lines: list[tuple[Point, Point]], tolerance: float, typical: float) -> int:
        """Add the joints and members: merge near ends, and split a line where another ends.

        It returns how many lines were doubled, or had no length.
        """
        points: list[Point] = []
        grid = Neighbourhood(points, max(2 * tolerance, 1e-12 * typical))

        def joint(point: Point) -> int:
            around = grid.around(point, point, tolerance)
            near = [index for index in around if abs(points[index] - point) <= tolerance]
            if not near:
                grid.add(len(points), point)
                points.append(point)
            return min(near, default=len(points) - 1)

        ends = [pair for pair in ((joint(a), joint(b)) for a, b in lines) if pair[0] != pair[1]]
        stops = defaultdict[int, list[int]](list)
        for line, index in chain.from_iterable(points_on_lines(points, ends, tolerance)):
            stops[line].append(index)
        pieces: list[Pair] = []
        for line, (start, end) in enumerate(ends):
            between = sorted(stops.get(line, ()), key=lambda i: abs(points[i] - points[start]))
            pieces += pairwise([start, *between, end])
        members = dict.fromkeys((min(pair), max(pair)) for pair in pieces)
        names = dict(zip(sorted({index for pair in members for index in pair}), joint_names()))
        for index, name in names.items():
            self.add("joints", name, list(coordinates(points[index])), "The drawing")
        for start, end in members:
            name = self.name_between(names[start], names[end])
            self.add("members", name, {"from": names[start], "to": names[end]}, "The drawing")
        unit = self.document["units"]["length"]
        self.notes.append(f"Ends within {number(tolerance)} {unit} of each other are merged.")
        if stops:
            split = count(len(stops), "line")
            self.notes.append(f"Split where another line ends on them: {split}.")
        return len(lines) - len(ends) + len(pieces) - len(members)


def _scaled(line: Segment, scale: float) -> Segment:
    start, end = (tuple(tidy(scale * part) for part in point) for point in line)
    return line if scale == 1 else (start, end)
