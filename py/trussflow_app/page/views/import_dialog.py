"""The import preview: each table and what it is taken for, beside the truss that results."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace

from trussflow.drawing.figure import inset, thumbnail
from trussflow.drawing.scene import model_scene
from trussflow.errors import MOST_LINES, InvalidModelError, TrussflowError, cut_short
from trussflow.files.cad.dxf_reader import DRAWING_UNITS
from trussflow.files.corrections import Corrections
from trussflow.files.preview import Preview
from trussflow.methods.posing import problem_of
from trussflow.model import METRES, NEWTONS, Model
from trussflow.text import Content, Markup, count, h
from trussflow_app.controls import Action, Input, button, labelled, select
from trussflow_app.page.views.import_tables import question_box, table_card
from trussflow_app.shell import importing as actions
from trussflow_app.shell.importing import Arrival

_MOST_TABLES = 40
_MOST_LABELLED, _MOST_DRAWN = 200, 3000  # members


def import_dialog(arrival: Arrival) -> Markup:
    preview = arrival.preview
    general = (
        question_box(place, question)
        for place, question in enumerate(preview.questions)
        if not question.table
    )
    tables = sorted(preview.tables, key=lambda mapped: mapped.number not in arrival.in_doubt)
    cards, asked = (
        [table_card(one, arrival) for one in tables[:_MOST_TABLES]],
        len(arrival.in_doubt),
    )
    unlisted = len(preview.tables) - _MOST_TABLES
    more = h("p.quiet", f"…and {count(unlisted, 'more table')}.") if unlisted > 0 else None
    options = _drawing_options(preview) if preview.layers else _table_options(arrival)
    reading = h(
        "div.reading", _introduction(arrival), general, cards[:asked], options, cards[asked:], more
    )
    return h("div.importing", h("div.outcome", _outcome(arrival)), reading, _footer(arrival))


def _introduction(arrival: Arrival) -> Markup:
    preview, things = arrival.preview, "layers" if arrival.preview.layers else "tables"
    if asked := len(preview.open_questions):
        advice = f"It can be read in more than one way. Please answer {count(asked, 'question')}."
    elif preview.faults:
        advice = (
            f"It has faults. Say here what its {things} are, or mend the file and open it again."
        )
    else:
        advice = "Change anything that is wrong, and the drawing follows."
    return h("p", h("strong", arrival.names), h("br"), advice)


def _units_menus(preview: Preview) -> Iterator[Markup]:
    """A menu for each unit. One that the file states is changed at its own column instead."""
    if not preview.units:
        return
    length_is_stated, force_is_stated = preview.stated_units
    if preview.layers:
        options, call = {unit: unit for unit in DRAWING_UNITS}, Input(actions.choose_drawing_unit)
        yield labelled("Drawn in", select(options, preview.drawing_unit, call))
    else:
        yield _unit_menu("Lengths", preview.units.length, is_stated=length_is_stated)
    yield _unit_menu("Forces", preview.units.force, is_stated=force_is_stated)


def _unit_menu(words: str, unit: str, *, is_stated: bool) -> Markup:
    of_length = unit in METRES
    options = {name: name for name in (METRES if of_length else NEWTONS)}
    menu = select(options, unit, Input(actions.choose_units, of_length), disabled=is_stated)
    return labelled(f"{words}, as the file says" if is_stated else words, menu)


def _table_options(arrival: Arrival) -> Content:
    ways = {None: "By name", 1: "By row, from 1", 0: "By row, from 0"}
    if not any(
        mapped.under("joint", "name")
        for mapped in arrival.preview.tables
        if mapped.role == "joints"
    ):
        del ways[None]
    menu = select(ways, arrival.preview.count_from, Input(actions.count_from))
    is_bare, toggle = arrival.corrections.geometry_only, Action(actions.toggle_geometry_only)
    bare = button("Take only the joints and members", toggle, aria_pressed=is_bare)
    counting = labelled("Tables refer to joints", menu)
    return h("div.form", _units_menus(arrival.preview), counting), h("div.chips", bare)


def _drawing_options(preview: Preview) -> Content:
    switches = []
    for place, layer in enumerate(preview.layers):
        about = ", ".join(filter(None, (count(layer.lines, "line"), layer.state)))
        toggle = Action(actions.toggle_layer, place)
        switches.append(button(f"{layer.name} ({about})", toggle, aria_pressed=layer.is_taken))
    layers = h("div.chips", switches, role="group", aria_labelledby="layers")
    heading = h("h3", "The layers whose lines are members", id="layers")
    return heading, layers, h("div.form", _units_menus(preview))


def _outcome(arrival: Arrival) -> Content:
    preview = arrival.preview
    model = preview.model or _geometry(arrival)
    faults = (h("li", line) for line in cut_short(preview.faults, MOST_LINES, "faults"))
    notes = h("summary", count(len(preview.notes), "remark")), _listed(preview.notes)
    return (
        h(
            "div.picture",
            _picture(model) if model else h("p.quiet", "There is nothing to draw yet."),
        ),
        _verdict(preview.model) if preview.model else None,
        h("ul.remark.faulty", faults, id="import-faults") if preview.faults else None,
        h("details", notes, open=bool(preview.faults)) if preview.notes else None,
    )


def _listed(lines: Iterable[str]) -> Markup:
    return h("ul", (h("li", line) for line in lines))


def _geometry(arrival: Arrival) -> Model | None:
    """The joints and members alone, which may be sound though the rest is not."""
    with suppress(InvalidModelError):
        return arrival.reader(replace(arrival.corrections, geometry_only=True)).model
    return None


def _picture(model: Model) -> Markup:
    if len(model.members) > _MOST_DRAWN:
        return h("p.quiet", "It is too large to draw here.")
    if len(model.members) > _MOST_LABELLED or not model.joints:
        return Markup(thumbnail(model_scene(model)))
    return Markup(inset(model_scene(model), "The truss as it is read", 380, 250))


def _verdict(model: Model) -> Markup | None:
    """Whether the truss would stand, which is often the best sign that it has been read rightly."""
    with suppress(TrussflowError):
        if model.supports and len(model.members) <= _MOST_LABELLED:
            verdict = problem_of(model).verdict
            return h("p.verdict" + (".stable" if verdict.stable else ".unstable"), verdict.message)
    return None


def _footer(arrival: Arrival) -> Markup:
    preview, is_untouched = arrival.preview, arrival.corrections == Corrections()
    guesses = len(preview.open_questions)
    words = f"Open with {count(guesses, 'guess')}" if guesses else "Open as shown"
    style = ".guessing" if guesses else ".primary"
    return h(
        "div.closing",
        h("p", preview.outcome, id="import-outcome", role="status"),
        button("Start again", Action(actions.start_again), disabled=is_untouched),
        button("Cancel", Action(actions.give_up)),
        button(words, Action(actions.accept), style=style, disabled=not preview.model),
    )
