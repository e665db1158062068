"""The one way out: a model, and its answer if it has one, as a file of any kind."""

import contextlib
from collections.abc import Callable
from dataclasses import replace

from trussflow.drawing.figure import standalone
from trussflow.drawing.scene import model_scene, solution_scene
from trussflow.errors import InvalidModelError, TrussflowError
from trussflow.files.cad.dxf_writer import to_dxf
from trussflow.files.native.model_writer import to_json
from trussflow.files.native.shorthand import expand
from trussflow.files.native.truss_reader import from_document
from trussflow.files.tables.table_writer import to_csv, to_workbook
from trussflow.methods.posing import problem_of
from trussflow.methods.solution import Solution
from trussflow.methods.solving import solve
from trussflow.model import Model
from trussflow.text import listing


def _svg(model: Model, solution: Solution | None) -> bytes:
    scene = solution_scene(solution) if solution else model_scene(model)
    return standalone(replace(scene, moving=False)).encode()


WRITERS: dict[str, Callable[[Model, Solution | None], bytes]] = {
    "json": lambda model, _: to_json(model).encode(),
    "csv": to_csv,
    "xlsx": to_workbook,
    "svg": _svg,
    "dxf": to_dxf,
}


def exported(model: Model, kind: str, solution: Solution | None = None) -> bytes:
    """The bytes of a file of this kind, which is one of the keys of `WRITERS`."""
    if kind not in WRITERS:
        choices = listing(WRITERS, last="or")
        raise InvalidModelError(f"Trussflow cannot write “{kind}”. Choose {choices}.")
    try:
        return WRITERS[kind](model, solution)
    except ImportError:
        fault = "A workbook needs openpyxl: pip install openpyxl. Or write CSV."
        raise InvalidModelError(fault) from None


def solved_if_possible(model: Model, case: str | None = None) -> Solution | None:
    """The model's solution, or `None` if it has none. An unknown load case is still an error."""
    model.factored_loads(case)  # raises if there is no such case
    with contextlib.suppress(TrussflowError):
        return solve(problem_of(model, case))
    return None


def starter_truss() -> Model:
    """A small truss for the user to type over, when it is exported as tables."""
    advice = (
        "Type over these rows, and add more. Units go in the headings. Modulus E and area A may "
        "be left empty. A support is a pin, a roller or a spring."
    )
    joints = {"A": (0, 0), "B": (4, 3), "C": (8, 0)}
    parts = "AB BC AC", {"A": "pin", "C": "roller"}, {"B": (0, -10)}, {"E": 200e6, "A": 0.001}
    return from_document(expand(joints, *parts, title="My truss", description=advice))
