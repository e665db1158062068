"""The public classes. They wrap the inner modules, which are free to change."""

from collections.abc import Mapping
from functools import cached_property
from html import escape
from os import PathLike
from pathlib import Path
from typing import Any, Self

from trussflow.drawing.figure import standalone
from trussflow.drawing.scene import model_scene, problem_scene, solution_scene
from trussflow.examples import example
from trussflow.formats.answers import answer_document
from trussflow.formats.native import from_document
from trussflow.formats.reading import read_file
from trussflow.formats.shorthand import Loads, Members, Pair, Supports, expand
from trussflow.formats.tables import as_html, result_tables, solution_text
from trussflow.formats.writing import to_document, to_json
from trussflow.lessons.report import report
from trussflow.lessons.study import Study
from trussflow.methods.solving import Solution, solve
from trussflow.model import Model
from trussflow.network.problem import problem_of
from trussflow.network.stability import Stability
from trussflow.wording import count


class Truss:
    """A plane truss with its supports and loads. It is checked once, and never changes.

    >>> roof = Truss(
    ...     joints={"A": (0, 0), "B": (4, 3), "C": (8, 0)},
    ...     members="AB BC AC",
    ...     supports={"A": "pin", "C": "roller"},
    ...     loads={"B": (0, -12)},
    ... )
    >>> round(roof.solve("joints").forces["AC"], 9)
    8.0

    Members, supports and loads may also be given just as in a model file. `E` and `A` apply to
    every member that has none of its own. `units` is a length unit and a force unit.
    """

    def __init__(
        self,
        joints: Mapping[str, Pair],
        members: Members,
        supports: Supports | None = None,
        loads: Loads | None = None,
        *,
        E: float | None = None,
        A: float | None = None,
        combinations: Mapping[str, Mapping[str, float]] | None = None,
        units: tuple[str, str] = ("m", "kN"),
        title: str = "",
    ) -> None:
        document = expand(
            joints,
            members,
            supports or {},
            loads or {},
            {"E": E, "A": A},
            combinations=combinations or {},
            units=dict(zip(("length", "force"), units)),
            title=title,
        )
        self._model = from_document(document)

    @classmethod
    def _of(cls, model: Model) -> Self:
        truss = cls.__new__(cls)
        truss._model = model
        return truss

    @classmethod
    def read(cls, path: str | PathLike[str]) -> Self:
        """Open a model file."""
        return cls._of(read_file(Path(path)))

    @classmethod
    def from_dict(cls, document: Mapping[str, Any]) -> Self:
        """Build a truss from the parsed JSON of a model file."""
        return cls._of(from_document(document))

    @classmethod
    def example(cls, name: str) -> Self:
        """A built-in truss, such as "pratt", "cantilever" or "warren"."""
        return cls._of(example(name))

    def to_dict(self) -> dict[str, Any]:
        """The model file's JSON, as new dicts and lists that are yours to change."""
        return to_document(self._model)

    def save(self, path: str | PathLike[str]) -> None:
        """Write a model file."""
        Path(path).write_text(to_json(self._model), encoding="utf-8")

    def stability(self) -> Stability:
        """Whether the truss is stable, how indeterminate it is, and if it moves, how and why."""
        return problem_of(self._model).stability

    def solve(
        self, method: str = "stiffness", *, case: str | None = None, seed: int = 0
    ) -> "Result":
        """Solve by "joints", "sections", "stiffness" or "redistribution".

        `case` names a load case or a combination; by default every load acts. `seed` fixes the
        random order of redistribution. Raises a `TrussflowError` if there is no answer.
        """
        return Result(solve(problem_of(self._model, case), method, seed))

    def report(self, *, case: str | None = None, wording: str = "both") -> str:
        """The worked solution, as a self-contained HTML document.

        `wording` is "statics", "circuits" or "both". It raises the same errors as `solve`.
        """
        return report(Study(problem_of(self._model, case)), wording)

    def svg(self) -> str:
        """The truss and its loads as an SVG document. An unstable truss shows its mechanism."""
        model = self._model
        return standalone(problem_scene(problem_of(model)) if model.members else model_scene(model))

    def _repr_svg_(self) -> str:
        return self.svg()

    def __repr__(self) -> str:
        model = self._model
        sizes = f"{count(len(model.joints), 'joint')}, {count(len(model.members), 'member')}"
        return f"<Truss {model.title!r}: {sizes}>"


class Result:
    """A solved truss, from `Truss.solve`. Numbers are in the truss's own units."""

    def __init__(self, _solution: Solution) -> None:
        self._solution = _solution
        self.method: str = _solution.method
        self.stability: Stability = _solution.problem.stability
        self.forces: dict[str, float] = dict(_solution.forces)
        """The force in each member, tension positive."""
        self.reactions: dict[str, tuple[float, float]] = _pairs(_solution.reactions)
        """The force (x, y) that each support puts on the truss."""

    @cached_property
    def warnings(self) -> list[str]:
        return list(self._solution.warnings)

    @cached_property
    def stresses(self) -> dict[str, float] | None:
        """Force over area for each member, or `None` without areas."""
        return self._solution.stresses

    @cached_property
    def displacements(self) -> dict[str, tuple[float, float]] | None:
        """The movement (x, y) of each joint, or `None` without E and A."""
        return _pairs(self._solution.displacements or {}) or None

    def to_dict(self) -> dict[str, Any]:
        """The same JSON as `trussflow solve --json`."""
        return answer_document(self._solution)

    def svg(self, *, deformed: bool = False) -> str:
        """The forces and reactions as an SVG document, with the deformed shape if asked."""
        return standalone(solution_scene(self._solution, deformed=deformed))

    def _repr_svg_(self) -> str:
        return self.svg()

    def _repr_html_(self) -> str:
        notes = "".join(
            f"<p>{escape(note)}</p>" for note in (self.stability.message, *self.warnings)
        )
        tables = "".join(map(as_html, result_tables(self._solution)))
        row = "display:flex;flex-wrap:wrap;gap:2em;align-items:start"
        return f'{self.svg()}{notes}<div style="{row}">{tables}</div>'

    def __str__(self) -> str:
        return solution_text(self._solution)

    def __repr__(self) -> str:
        return f"<Result by {self.method}: {count(len(self.forces), 'member force')}>"


def _pairs(vectors: Mapping[str, complex]) -> dict[str, tuple[float, float]]:
    return {name: (vector.real, vector.imag) for name, vector in vectors.items()}
