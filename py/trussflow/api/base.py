"""The base classes that a truss and a flow network share, and `Condensation`."""

import json
from collections.abc import Iterable, Mapping
from functools import cached_property
from html import escape
from os import PathLike
from pathlib import Path
from typing import Any, ClassVar, Self

from trussflow.api.documents import Html, Svg, kind_to_save
from trussflow.catalogue.example_networks import NETWORKS
from trussflow.catalogue.examples import EXAMPLES, example
from trussflow.catalogue.space_examples import SPACE_EXAMPLES
from trussflow.drawing.figure import standalone
from trussflow.drawing.scene import Scene, model_scene, problem_scene, solution_scene
from trussflow.errors import InvalidModelError
from trussflow.files.exporting import exported, solved_if_possible
from trussflow.files.native.condition_parser import Conditions, Datum, with_conditions
from trussflow.files.native.model_writer import to_document
from trussflow.files.native.question_text import with_question
from trussflow.files.native.truss_reader import from_document
from trussflow.files.reading import files_at, read_files
from trussflow.files.results import answer_json, solution_tables, summaries
from trussflow.lessons.report import report
from trussflow.lessons.study import study_of
from trussflow.methods.adjustment.support_movements import Adjustment, adjust
from trussflow.methods.condensation import Condensed, condensed_onto
from trussflow.methods.posing import problem_of
from trussflow.methods.solution import Solution
from trussflow.model import Model
from trussflow.stability.verdict import Stability
from trussflow.text import as_html, count


class _Usual(str):
    """The default of an argument, which can be told from the same text when that is given."""

    __slots__ = ()


_BOTH_UNLESS_ASKED = _Usual("both")


class TrussOrNetwork:
    """What `Truss` and `FlowNetwork` can both do: be read, saved, drawn and explained."""

    _model: Model
    _is_network: ClassVar[bool]

    @classmethod
    def _of(cls, model: Model) -> Self:
        if model.is_network != cls._is_network:
            right = "FlowNetwork" if model.is_network else "Truss"
            raise InvalidModelError(f"This model is a {model.terms.whole}. Open it with {right}.")
        instance = cls.__new__(cls)
        instance._model = model
        return instance

    @classmethod
    def read(cls, path: str | PathLike[str], *more: str | PathLike[str]) -> Self:
        """Open a model file of any kind, or several files of tables."""
        return cls._of(read_files(files_at([Path(one) for one in (path, *more)])))

    @classmethod
    def from_dict(cls, document: Mapping[str, Any]) -> Self:
        """Build a model from the parsed JSON of a model file."""
        return cls._of(from_document(document))

    @classmethod
    def example(cls, name: str) -> Self:
        """A built-in model, such as the truss "pratt" or the network "wheatstone"."""
        return cls._of(example(name, NETWORKS if cls._is_network else EXAMPLES | SPACE_EXAMPLES))

    def to_dict(self) -> dict[str, Any]:
        """The model file's JSON, as new dicts and lists that are yours to change."""
        return to_document(self._model)

    def save(self, path: str | PathLike[str]) -> None:
        """Write a model file, or by its suffix tables (.csv, .xlsx), a drawing (.svg, .dxf) or
        the report (.html). For one load case, save its result.
        """
        if (kind := kind_to_save(path)) == "html":
            Path(path).write_text(self.report(), encoding="utf-8")
        else:
            solution = None if kind == "json" else solved_if_possible(self._model)
            Path(path).write_bytes(exported(self._model, kind, solution))

    def stability(self) -> Stability:
        """Whether it can be solved, how indeterminate it is, and if it moves, how and why."""
        return problem_of(self._model).verdict

    def condense(
        self, nodes: Iterable[str] = (), *, supports: bool = True, case: str | None = None
    ) -> "Condensation":
        """Condense onto these joints or nodes, and the supported freedoms unless told not to."""
        kept = nodes.split() if isinstance(nodes, str) else list(nodes)
        return Condensation(condensed_onto(problem_of(self._model, case), kept, supports=supports))

    def _adjust(self, conditions: Conditions, datum: Datum, case: str | None) -> Adjustment:
        return adjust(problem_of(with_conditions(self._model, conditions, datum), case))

    def report(
        self,
        *,
        case: str | None = None,
        wording: str = _BOTH_UNLESS_ASKED,
        find: str | Iterable[str] | None = None,
        by: str | None = None,
    ) -> str:
        """The worked solution, as a self-contained HTML document. A notebook shows it.

        `find` and `by` ask a question in place of the model's own, as in `find="cd cf"` and
        `by="sections"`. With no question it has every chapter. `wording` is "statics", "circuits"
        or "both". Left out, it is statics for a question. It raises the same errors as `solve`.
        """
        study = study_of(problem_of(with_question(self._model, find, by), case))
        return Html(report(study, None if wording is _BOTH_UNLESS_ASKED else wording))

    def svg(self) -> str:
        """A drawing of the model and its loads, as an SVG document. It shows any mechanism."""
        return Svg(standalone(self._scene()))

    def _scene(self) -> Scene:
        model = self._model
        return problem_scene(problem_of(model)) if model.members else model_scene(model)

    def _repr_svg_(self) -> str:
        return str(self.svg())

    def __repr__(self) -> str:
        model, terms = self._model, self._model.terms
        sizes = f"{count(len(model.joints), terms.node)}, {count(len(model.members), terms.branch)}"
        title = f" {model.title!r}" if model.title else ""
        return f"<{type(self).__name__}{title}: {sizes}>"


class BaseResult:
    """What `Result` and `FlowResult` share: warnings, JSON, and how they are displayed."""

    def __init__(self, _solution: Solution, _adjustment: Adjustment | None = None) -> None:
        self._solution, self._adjustment = _solution, _adjustment
        self.method: str = _solution.method

    @cached_property
    def stability(self) -> Stability:
        return self._solution.problem.verdict

    @cached_property
    def warnings(self) -> list[str]:
        return list(self._solution.warnings)

    def to_dict(self) -> dict[str, Any]:
        """The same JSON as the command line gives."""
        if self._adjustment:
            return answer_json.adjustment_document(self._adjustment)
        return answer_json.answer_document(self._solution)

    def save(self, path: str | PathLike[str]) -> None:
        """Write this answer, by the suffix: as .svg, .dxf, .csv or .xlsx, or else as its JSON."""
        if (kind := kind_to_save(path)) == "html":
            raise InvalidModelError("A result has no report. Save the truss as .html instead.")
        if kind == "json":
            Path(path).write_text(json.dumps(self.to_dict(), indent=2), encoding="utf-8")
        else:
            Path(path).write_bytes(exported(self._solution.problem.given, kind, self._solution))

    def _repr_svg_(self) -> str:
        return standalone(solution_scene(self._solution))

    def _repr_html_(self) -> str:
        case = self._solution.problem.case
        messages = [f"Under “{case}”."] if case else []
        messages += self.stability.message, *self.warnings
        notes = "".join(f"<p>{escape(message)}</p>" for message in messages)
        jacks = [summaries.support_table(self._adjustment)] if self._adjustment else []
        tables = "".join(map(as_html, (*jacks, *solution_tables.result_tables(self._solution))))
        row = "display:flex;flex-wrap:wrap;gap:2em;align-items:start"
        return f'{self._repr_svg_()}{notes}<div style="{row}">{tables}</div>'

    def __str__(self) -> str:
        if self._adjustment:
            return summaries.adjustment_text(self._adjustment)
        return solution_tables.solution_text(self._solution)

    def __repr__(self) -> str:
        terms = self._solution.problem.model.terms
        found = count(len(self._solution.forces), f"{terms.branch} {terms.flow}")
        return f"<{type(self).__name__} by {self.method}: {found}>"


class Condensation:
    """A condensed system: matrix·D = loads + reactions, at the freedoms that were kept."""

    def __init__(self, _condensed: Condensed) -> None:
        self._condensed, document = _condensed, answer_json.condensation_document(_condensed)
        self.freedoms: list[str] = document["freedoms"]
        self.matrix: list[list[float]] = document["matrix"]
        """K_ss − K_sf·K_ff⁻¹·K_fs"""
        self.loads: list[float] = document["loads"]
        """Q_s − K_sf·K_ff⁻¹·Q_f"""

    def __str__(self) -> str:
        return summaries.condensation_text(self._condensed)

    def _repr_html_(self) -> str:
        return f"<pre>{escape(str(self))}</pre>"

    def __repr__(self) -> str:
        return f"<Condensation onto {count(len(self.freedoms), 'freedom')}>"
