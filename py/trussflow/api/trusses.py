"""`Truss` and its `Result`."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

from trussflow.api.base import BaseResult, TrussOrNetwork
from trussflow.api.capacities import Capacity
from trussflow.api.documents import Svg
from trussflow.drawing.figure import standalone
from trussflow.drawing.scene import solution_scene
from trussflow.drawing.viewpoint import View, viewpoint_named
from trussflow.errors import InvalidModelError
from trussflow.files.native.condition_parser import Conditions, Datum
from trussflow.files.native.shorthand import Joints, Loads, Members, Property, Supports, expand
from trussflow.files.native.truss_reader import from_document
from trussflow.files.results.answer_json import symbolic_document
from trussflow.methods.capacity import capacity_of, with_rating
from trussflow.methods.posing import problem_of
from trussflow.methods.solving import solve
from trussflow.model import METRES, NEWTONS, Model
from trussflow.model.flattening import flattened
from trussflow.practice.generator import problem
from trussflow.text import number

_STIFFEST = 1e13  # Pa, which is ten times diamond


def _too_stiff(model: Model) -> Iterator[str]:
    """A warning if a modulus looks to be in pascals, though the truss is in other units."""
    units = model.units
    pascals = NEWTONS[units.force] / METRES[units.length] ** 2
    real = (bar.modulus for bar in model.members.values() if bar.modulus and bar.area != 1)
    if (stiffest := max(real, default=0) * pascals) > _STIFFEST:
        yield (
            f"Young’s modulus is {number(stiffest / 1e9)} GPa, which no material has. A bare "
            f'number is in {units.force}/{units.length}². To give a unit, write E="200 GPa".'
        )


class Truss(TrussOrNetwork):
    """A plane or space truss with its supports and loads. It is checked once, and never changes.

    >>> roof = Truss(
    ...     joints={"A": (0, 0), "B": (4, 3), "C": (8, 0)},
    ...     members="AB BC AC",
    ...     supports={"A": "pin", "C": "roller"},
    ...     loads={"B": (0, -12)},
    ... )
    >>> round(roof.solve("joints").forces["AC"], 9)
    8.0

    Joints may be numbered, or be the rows of an array. Three coordinates make a space truss, in
    which `up` is "z", or else "y". `units` is a length unit and a force unit.

    `loads` is a force by joint, an array with a row for each joint, or load cases by name, as in
    `{"dead": {"B": (0, -10)}, "live": {"B": (0, -15)}}`. `combinations` then has their factors, as
    in `{"ULS": {"dead": 1.35, "live": 1.5}}`.

    `E` (Young's modulus), `A` (area), and for `capacity` also `strength` (a stress) and `I` (the
    second moment of area), are each a number, text such as "200 GPa", a list in the members'
    order, or a dict by member. A bare number is in the truss's own units, so E is in kN/m².

    Members, supports and loads may also be given just as in a model file, and so are `ask`,
    `symbols` and `if_balanced`. Any number may be an expression, such as "sqrt(3)*a".
    """

    _is_network = False

    def __init__(
        self,
        joints: Joints,
        members: Members,
        supports: Supports | None = None,
        loads: Loads | None = None,
        *,
        E: Property = None,
        A: Property = None,
        I: Property = None,  # noqa: E741
        strength: Property = None,
        combinations: Mapping[str, Mapping[str, float]] | None = None,
        units: tuple[str, str] = ("m", "kN"),
        title: str = "",
        ask: Mapping[str, object] | None = None,
        symbols: Mapping[str, float] | None = None,
        if_balanced: bool = False,
        up: str | None = None,
    ) -> None:
        properties = {"E": E, "A": A, "I": I, "strength": strength}
        rest: dict[str, Any] = {"combinations": combinations or {}, "title": title, "ask": ask}
        rest |= {"symbols": symbols or {}, "if_balanced": if_balanced, "up": up}
        loads = {} if loads is None else loads
        model = from_document(
            expand(joints, members, supports or {}, loads, properties, units, **rest)
        )
        self._model = replace(model, notes=(*model.notes, *_too_stiff(model)))

    @classmethod
    def problem(cls, level: int = 1, seed: int = 0) -> "Truss":
        """A determinate practice problem of level 1, 2 or 3. The seed is its number on the page."""
        return cls._of(problem(level, seed))

    @property
    def joints(self) -> dict[str, tuple[float, ...]]:
        """The position (x, y) or (x, y, z) of each joint."""
        return {name: tuple(map(float, at)) for name, at in self._model.joints.items()}

    @property
    def members(self) -> dict[str, tuple[str, str]]:
        """The two joints of each member."""
        return {name: (bar.start, bar.end) for name, bar in self._model.members.items()}

    @property
    def lengths(self) -> dict[str, float]:
        return {name: self._model.length(name) for name in self._model.members}

    @property
    def units(self) -> tuple[str, str]:
        """The length unit and the force unit."""
        return self._model.units.length, self._model.units.force

    @property
    def symbols(self) -> dict[str, float]:
        """The value at which each symbol is drawn and solved."""
        return dict(self._model.symbols)

    def at(self, **values: float) -> "Truss":
        """The same truss with other values for some of its symbols, as in `truss.at(P=20)`."""
        if unknown := [name for name in values if name not in self._model.symbols]:
            raise InvalidModelError(f"The truss has no symbol “{unknown[0]}”.")
        return self.from_dict(self.to_dict() | {"symbols": self.symbols | values})

    def in_plane(self) -> "Truss":
        """A flat space truss as a plane truss, with x level. It raises if it is not flat."""
        return self._of(flattened(self._model))

    def svg(self, *, view: View = None) -> str:
        """A drawing of the truss and its loads, as an SVG document. It shows any mechanism.

        A space truss is seen from the `view`: "plan", "front", "side", "isometric", or the
        degrees by which the eye is turned and raised, as in (30, 20).
        """
        return Svg(standalone(self._scene(), viewpoint=viewpoint_named(view)))

    def capacity(
        self, *, vary: str | None = None, safety: float | None = None, case: str | None = None
    ) -> "Capacity":
        """The largest load that the members' limits allow, when each is divided by `safety`.

        `vary` names the load case or the symbol that grows. By default every load does.
        In a combination the multiple is of that case as it is factored there.
        """
        return Capacity(capacity_of(problem_of(with_rating(self._model, vary, safety), case)))

    def solve(
        self, method: str = "stiffness", *, case: str | None = None, seed: int = 0
    ) -> "Result":
        """Solve by "joints", "sections", "stiffness", "flexibility" or "redistribution".

        `case` names a load case or a combination; by default every load acts. `seed` fixes the
        random order of redistribution. Raises a `TrussflowError` if there is no answer.
        """
        return Result(solve(problem_of(self._model, case), method, seed))

    def adjust(
        self, conditions: Conditions = None, *, datum: Datum = None, case: str | None = None
    ) -> "Result":
        """Jack the supports until conditions such as "E.y = K.y" hold. By default, the truss's own.

        >>> round(Truss.example("warren").adjust(["E.y = K.y"]).movements["E"][1], 6)
        -0.405
        """
        adjustment = self._adjust(conditions, datum, case)
        return Result(adjustment.after, adjustment)


class Result(BaseResult):
    """A solved truss, from `solve` or `adjust`. Numbers are in the truss's own units."""

    @cached_property
    def forces(self) -> dict[str, float]:
        """The force in each member, tension positive. `pandas.Series(forces)` makes a column."""
        return dict(self._solution.forces)

    @cached_property
    def reactions(self) -> dict[str, tuple[float, ...]]:
        """The force, by axis, that each support puts on the truss."""
        return dict(self._solution.reactions)

    @cached_property
    def movements(self) -> dict[str, tuple[float, ...]] | None:
        """How far `adjust` jacked each support, by axis. Otherwise, or without E and A, `None`."""
        return self._adjustment.movements if self._adjustment else None

    @cached_property
    def stresses(self) -> dict[str, float] | None:
        """Force over area for each member, or `None` without areas."""
        return self._solution.stresses

    @cached_property
    def displacements(self) -> dict[str, tuple[float, ...]] | None:
        """The movement of each joint, by axis, or `None` without E and A."""
        return dict(self._solution.displacements or {}) or None

    @cached_property
    def slack(self) -> list[str]:
        """The tension-only and compression-only members that carry nothing under this load."""
        return list(self._solution.problem.slack)

    @cached_property
    def symbolic(self) -> dict[str, Any] | None:
        """The "forces", "reactions" and any "displacements" as text that SymPy reads.

        It is `None` without symbols, or if the formulas were too large. `warnings` then says so.
        SymPy has its own E and I, so name yours: `sympify(text, {"E": Symbol("E")})`.
        """
        return symbolic_document(self._solution)

    def svg(self, *, deformed: bool = False, view: View = None) -> str:
        """The forces and reactions as an SVG document, with the deformed shape if asked."""
        scene = solution_scene(self._solution, deformed=deformed)
        return Svg(standalone(scene, viewpoint=viewpoint_named(view)))
