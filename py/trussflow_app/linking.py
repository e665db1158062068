"""The state, as a link."""

from dataclasses import replace
from urllib.parse import urlencode

from trussflow.drawing.figure import standalone
from trussflow.drawing.scene import model_scene, solution_scene
from trussflow.drawing.viewport import Margins
from trussflow.files.links import packed
from trussflow.files.native.model_writer import to_compact_json
from trussflow_app.embedding import PANELS, Embedding
from trussflow_app.practice.scenes import as_set
from trussflow_app.state import State
from trussflow_app.stored_choices import choices_to_json

_MOST_PICTURED = 400


def fragment(state: State, embedding: Embedding | None = None) -> str:
    """The model comes last, so that a link that is cut short is known to be."""
    room, options = state.classroom, dict[str, object]()
    if state.method != "stiffness":
        options["method"] = state.method
    if state.case:
        options["case"] = state.case
    if state.practice.kind:
        options |= _exercise(state)
    elif state.tab == "lessons":
        options |= {
            "lesson": room.topic,
            "step": room.number(state.analysis) + 1,
            "wording": room.notation,
        }
        options |= {"choices": packed(text)} if (text := choices_to_json(room.choices)) else {}
    if embedding:
        options |= {name: 1 for name, is_on in embedding.switches.items() if is_on}
        options |= (
            {"panels": ",".join(embedding.panels) or "none"} if embedding.panels != PANELS else {}
        )
        options |= {"theme": embedding.theme} if embedding.theme else {}
        if 0 < len(state.model.members) <= _MOST_PICTURED:
            options["poster"] = packed(_poster(state, hide=embedding.hide))
    return urlencode(
        options | {"model": packed(to_compact_json(state.history.present.model))}, safe=","
    )


def _exercise(state: State) -> dict[str, object]:
    """The member to cut is always named, so that other loads cannot change the question."""
    practice, marking = state.practice, state.marking
    options: dict[str, object] = {"practice": practice.kind}
    if practice.kind == "cut" and marking:
        options["member"] = marking.study.frame.links[marking.exercise.links[0]].name
    options |= {"level": practice.level} if practice.level else {}
    return options | ({"vary": 1} if practice.vary or practice.student is None else {})


def _poster(state: State, *, hide: bool) -> str:
    solution = None if hide else state.solution
    scene = solution_scene(solution) if solution else model_scene(state.model, state.case)
    if state.practice.kind:
        scene = as_set(state.model, state.case, loaded=not state.practice.vary)
    return standalone(replace(scene, moving=False), 560, 400, Margins(50, 80, 50, 110))
