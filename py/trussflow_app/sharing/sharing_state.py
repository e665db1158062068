"""What is shared: writing and opening a link, and the actions of the Share dialog."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any
from urllib.parse import parse_qsl, urlencode

from trussflow.drawing.figure import standalone
from trussflow.drawing.scene import Scene, model_scene, set_scene, solution_scene
from trussflow.drawing.viewpoint import viewpoint_for, viewpoint_named
from trussflow.drawing.viewport import Margins
from trussflow.errors import InvalidModelError
from trussflow.files.links import packed, unpacked
from trussflow.files.reading import read
from trussflow.lessons.steps import Figures
from trussflow.methods.solving import METHODS
from trussflow_app.animation.animation_state import AnimationState, play_or_pause
from trussflow_app.canvas import Feature
from trussflow_app.lessons.lesson_links import lesson_options, open_linked_lesson
from trussflow_app.lessons.lesson_state import LessonState
from trussflow_app.practice.actions.starting import end_practice, start_exercise
from trussflow_app.practice.practice_links import exercise_options, open_linked_exercise
from trussflow_app.practice.practice_state import PracticeState
from trussflow_app.shell import PANELS, Embedding, Messages, Notice, Switch, Tab
from trussflow_app.shell.file_actions import file_name
from trussflow_app.shell.solver import choose_method


@dataclass(eq=False)
class SharingState(Feature):
    lessons: LessonState
    practice: PracticeState
    address: str
    """Where this page is, for links to it."""
    scene: Callable[[], Scene]
    """What the drawing shows now."""
    embed_draft: Embedding = field(default_factory=Embedding)
    """The options that are chosen in the Embed dialog."""


_MOST_PICTURED = 400


def fragment(
    sharing: SharingState, embedding: Embedding | None = None, *, poster: bool = True
) -> str:
    """The part of a link after the #. The model is last, so a link cut short is known to be."""
    document, options = sharing.document, dict[str, object]()
    if sharing.solver.method != "stiffness":
        options["method"] = sharing.solver.method
    if document.case:
        options["case"] = document.case
    if (seen_from := sharing.camera.view.viewpoint) != viewpoint_for(document.model):
        options["view"] = f"{seen_from.turn:.4g},{seen_from.tilt:.4g}"
    if sharing.panel.in_exercise:
        options |= exercise_options(sharing.practice)
    elif sharing.panel.tab == "lessons":
        options |= lesson_options(sharing.lessons)
    if embedding:
        options |= embedding.options()
        if poster and 0 < len(document.model.members) <= _MOST_PICTURED:
            options["poster"] = packed(_poster(sharing, hide=embedding.hide))
    options["model"] = packed(document.history.present.text)
    return urlencode(options, safe=",")


def _poster(sharing: SharingState, *, hide: bool) -> str:
    """The SVG that an embed shows until Python has started."""
    model, case = sharing.document.model, sharing.document.case
    if sharing.panel.in_exercise:
        scene = set_scene(model, case, loaded=not sharing.practice.attempt.vary)
    elif (solution := sharing.solver.visible_solution) and not hide:
        scene = solution_scene(solution)
    else:
        scene = model_scene(model, case)
    return standalone(
        replace(scene, moving=False),
        560,
        400,
        Margins(50, 80, 50, 110),
        viewpoint=sharing.camera.view.viewpoint,
    )


def options_in(text: str) -> dict[str, str]:
    return dict(parse_qsl(text.replace("&amp;", "&"), keep_blank_values=True))


def open_link(sharing: SharingState, animation: AnimationState, options: Mapping[str, str]) -> None:
    """Open what a link holds. If its model is faulty, the present work stays."""
    document = sharing.document
    try:
        if "model" in options:
            document.open(read(unpacked(options["model"])), is_linked=True)
    except InvalidModelError as error:
        sharing.messages.notice = Notice("The link could not be opened", error.lines)
        return
    if options.get("method") in METHODS:
        choose_method(sharing.solver, options["method"])
    if options.get("case") in (*document.model.cases, *document.model.combinations):
        document.case = options["case"]
    sharing.solver.update()
    if "view" in options and document.model.is_space:
        with suppress(InvalidModelError):
            sharing.camera.turn_to(viewpoint_for(document.model, viewpoint_named(options["view"])))
            sharing.camera.fit()
    open_linked_lesson(sharing.lessons, options)
    open_linked_exercise(sharing.practice, options)
    if document.embedding.autoplay and not animation.player:
        play_or_pause(animation)


def toggle_switch(sharing: SharingState, name: Switch) -> None:
    change: dict[str, Any] = {name: not sharing.embed_draft.switches[name]}
    sharing.embed_draft = replace(sharing.embed_draft, **change)


def toggle_panel(sharing: SharingState, tab: Tab) -> None:
    shown = set(sharing.embed_draft.panels) ^ {tab}
    panels = tuple(one for one in PANELS if one in shown)
    sharing.embed_draft = replace(sharing.embed_draft, panels=panels)


def choose_embed_theme(sharing: SharingState, theme: str) -> None:
    sharing.embed_draft = replace(sharing.embed_draft, theme=theme)


def share_as(practice: PracticeState, kind: str) -> None:
    """Share the truss as an exercise of this kind, or with no kind, solved."""
    start_exercise(practice, kind)
    if not kind:
        end_practice(practice, "results")


def copy_shared(messages: Messages) -> None:
    messages.request("copy", "#shared")


def save_one_file(sharing: SharingState, with_model: bool) -> None:
    name = file_name(sharing.document.model, ".html") if with_model else "trussflow.html"
    sharing.messages.request("one_file", name, fragment(sharing) if with_model else "")
    sharing.messages.dialog = None


def export(sharing: SharingState, kind: str) -> None:
    """Save the model in another format. A workbook is made later, once its library has loaded."""
    model, messages = sharing.document.model, sharing.messages
    name, messages.dialog = file_name(model, f".{kind}"), None
    if kind == "xlsx":
        messages.request("workbook", name)
    elif kind in ("svg", "png"):
        messages.request(
            "picture" if kind == "png" else "download", name, _figure(sharing).encode()
        )
    else:
        from trussflow.files.exporting import exported

        messages.request("download", name, exported(model, kind, sharing.solver.visible_solution))


def _figure(sharing: SharingState) -> str:
    """The figure that is on the screen, with any construction that a lesson has drawn beside it."""
    step = sharing.lessons.drawn_step()
    main = [
        one for one in (step.blocks if step else ()) if isinstance(one, Figures) and one.is_main
    ]
    under = main[0].pictures[0][1] if main else ""
    return standalone(
        replace(sharing.scene(), moving=False), under=under, viewpoint=sharing.camera.view.viewpoint
    )
