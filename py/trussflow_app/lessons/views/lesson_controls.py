"""The choices that each lesson offers. All that a click can choose can be chosen here too."""

from collections.abc import Callable, Iterable
from itertools import islice

from trussflow.files.native.question_text import things_to_find
from trussflow.files.parsing.quantities import ANGLE, FORCE, LENGTH, LINE_LOAD
from trussflow.lessons.asked import BY_STATICS, METHOD_NAMES, method_for, wanted_links
from trussflow.lessons.deflection.redundant_choice import redundants_of
from trussflow.lessons.deflection.unit_load import chosen_deflection
from trussflow.lessons.influence.deck import chosen_deck, chosen_train
from trussflow.lessons.influence.subjects import chosen_subject, subjects
from trussflow.lessons.matrix.static_condensation import KEPT_PAGES, SHIFTING_PAGE, chosen_shift
from trussflow.lessons.study import Study
from trussflow.methods.adjustment.conditions import component_of
from trussflow.model import Question
from trussflow.model.question import SPACE_WAYS
from trussflow.text import MINUS, Content, Markup, h, listing
from trussflow_app.controls import Action, Input, button, labelled, segments, select, text_box
from trussflow_app.controls.widgets import LONGEST_MENU, slider
from trussflow_app.lessons.actions import asking, choosing
from trussflow_app.lessons.actions.adjusting import components
from trussflow_app.lessons.actions.choosing import Chord, TypedChoice
from trussflow_app.lessons.lesson_state import LessonState
from trussflow_app.lessons.rating_controls import rating_form
from trussflow_app.lessons.views.condition_controls import conditions
from trussflow_app.shell import show_dialog

_LINE_LOADS: tuple[TypedChoice, ...] = ("live", "dead")
_CHORDS: tuple[Chord, ...] = ("bottom", "top")


def _menu(label: str, options: dict[str, str], chosen: str, call: Input[str]) -> Markup:
    shown = dict(islice(options.items(), LONGEST_MENU)) | {chosen: options.get(chosen, "")}
    return labelled(label, select(shown, chosen, call))


def _box(
    lessons: LessonState, label: str, field: TypedChoice, text: str, example: str = ""
) -> Content:
    text, fault = lessons.progress.mistakes.get(field, (text, ""))
    call = Input(choosing.enter_choice, field)
    box = text_box(text, call, wrong=bool(fault), placeholder=example or None)
    return labelled(label, box), h("p.complaint", fault) if fault else None


def _listed(names: Iterable[str]) -> str:
    names = list(names)
    return (", " if any(" " in name for name in names) else " ").join(names)


def _dragging(study: Study) -> str:
    """How a cut is drawn. In space a plain drag turns the truss."""
    return "shift-drag" if study.model.is_space else "drag"


def _joints(lessons: LessonState, study: Study) -> Content:
    choices = lessons.progress.choices
    names = {"": "Click one, or choose…"} | {name: name for name in study.names}
    again = button("Usual route", Action(choosing.take_joint, ""))
    menu = _menu("Pick the next joint", names, "", Input(choosing.take_joint))
    return h("div.form", menu, again if choices.order or choices.cut else None)


def _working(lessons: LessonState, study: Study) -> Content:
    """The question, and under it the choices that its method allows."""
    question, model = asking.asked(lessons), study.model
    text, fault = lessons.progress.mistakes.get("find", (", ".join(things_to_find(question)), ""))
    example = f"such as {next(iter(model.members))}, reactions, {study.names[-1]} down"
    box = text_box(text, Input(asking.enter_question), wrong=bool(fault), placeholder=example)
    phrase = lessons.typesetter().phrase
    methods = {"": "the shortest route"} | {key: phrase(name) for key, name in METHOD_NAMES.items()}
    by = _menu("By", methods, question.method, Input(asking.ask_by))
    has_table = question.deflections and question.method != "stiffness"
    route = _route(lessons, study, question)
    return (
        h("div.form", labelled("Find (click members, or type)", box), by),
        h("p.complaint", fault) if fault else None,
        _form(lessons) if has_table else None,
        rating_form(lessons.document) if question.capacity else None,
        _redundants(lessons, study) if _has_redundants(study, question) else None,
        _other_part(lessons) if method_for(study, question) in ("", "sections") else None,
        h(
            "div.keeping",
            route and h("details", h("summary", "Your own route"), route),
            _keep(lessons),
        ),
    )


def _route(lessons: LessonState, study: Study, question: Question) -> list[Content]:
    method, controls = method_for(study, question), list[Content]()
    if method in BY_STATICS and wanted_links(study, question):
        cut = _listed(lessons.progress.choices.cut or ())
        controls.append(_joints(lessons, study))
        if method != "joints":
            controls.append(
                h(
                    "div.form",
                    _box(lessons, f"{_dragging(study).capitalize()} a cut, or type it", "cut", cut),
                )
            )
    return controls


def _has_redundants(study: Study, question: Question) -> bool:
    is_released = method_for(study, question) == "flexibility" or question.deflections
    return bool(study.problem.stability.degree and is_released)


def _other_part(lessons: LessonState) -> Content:
    other = button("Keep the other part", Action(choosing.keep_other_part), style=".link")
    return h("p", other) if choosing.part_kept(lessons) else None


def _keep(lessons: LessonState) -> Content:
    """The button that makes the question a part of the model, or takes it out again."""
    question = asking.asked(lessons)
    if lessons.document.embedding.readonly or question == Question():
        return None
    if question == lessons.document.model.question:
        return button(
            "Remove the question from the truss", Action(asking.drop_question), style=".link"
        )
    return button("Save this question with the truss", Action(asking.keep_question), style=".link")


def _redundants(lessons: LessonState, study: Study) -> Content:
    truss, released = study.truss, redundants_of(study, lessons.progress.choices)
    spare = study.indeterminate.difference(released)
    links = (link for link in (*truss.reactions, *truss.members) if link in spare)
    names = {"": listing(map(truss.link_title, released))}
    names |= {truss.link_names[link]: truss.link_title(link) for link in links}
    label = "Redundants" if len(released) > 1 else "Redundant"
    menu = _menu(f"{label} (choose another)", names, "", Input(choosing.release_link))
    return h("div.form", menu) if released else None


def _form(lessons: LessonState) -> Markup:
    forms = {False: "Unit load", True: "Castigliano"}
    castigliano = lessons.progress.choices.castigliano
    return segments("Form of the table", forms, castigliano, Input(choosing.choose_form))


def _sections(lessons: LessonState, study: Study) -> Content:
    choices, members = lessons.progress.choices, study.model.members
    names = {"": "Every member"} | {name: name for name in members}
    chosen = choices.member if choices.member in members and choices.cut is None else ""
    cut, example = _listed(choices.cut or ()), _listed(islice(members, 2))
    menu = _menu("Click a member for its cut", names, chosen, Input(choosing.cut_for))
    back = button("Every member", Action(choosing.cut_for, "")) if choices.cut is not None else None
    box = _box(lessons, f"Or {_dragging(study)} a cut, or type it", "cut", cut, example)
    return h("div.form", menu, box, back), _other_part(lessons)


def _subject(lessons: LessonState, study: Study) -> Markup:
    titles = {key: one.label for key, one in subjects(study).items()}
    chosen = chosen_subject(study, lessons.progress.choices.subject).key
    return _menu("Click what to follow", titles, chosen, Input(choosing.choose_subject))


def _influence(lessons: LessonState, study: Study) -> Content:
    choices, units = lessons.progress.choices, study.units
    deck = chosen_deck(study, choices)
    train = chosen_train(deck, choices)
    place = slider(f"{choices.position:.3f}", (0, 1, 0.005), Input(choosing.move_load))
    weights = ", ".join(FORCE.text(weight, units) for weight in train.weights)
    gaps = ", ".join(LENGTH.text(gap, units) for gap in train.gaps)
    chords = (
        button(end.capitalize(), Action(choosing.choose_chord, end), aria_label=f"The {end} chord")
        for end in _CHORDS
    )
    form = h(
        "div.form",
        _box(lessons, "Joints of the deck", "deck", _listed(study.names[j] for j in deck.joints)),
        h("div.chips", chords),
        _box(lessons, f"Axle loads ({units.force}), front first", "axles", weights),
        _box(lessons, f"Gaps between them ({units.length})", "gaps", gaps),
    )
    main = h("div.form", _subject(lessons, study), labelled("Drag the load", place))
    per_length = LINE_LOAD.unit(units)
    uniform = (
        _box(
            lessons,
            f"{name} load ({per_length})",
            field,
            LINE_LOAD.text(load, units) if load else "",
        )
        for name, field, load in zip(("Live", "Dead"), _LINE_LOADS, (choices.live, choices.dead))
    )
    lorry = (
        None
        if train.weights
        else h("div.chips", button("Drive a lorry across", Action(choosing.add_lorry)))
    )
    return (
        main,
        h("div.form", uniform),
        h("details", h("summary", "The deck, and a train of axles"), form, lorry),
    )


def _deflection(lessons: LessonState, study: Study) -> Content:
    joint, angle, other, along = chosen_deflection(study, lessons.progress.choices)
    names, call = {name: name for name in study.names}, Input(choosing.choose_deflected_joint)
    menu = _menu("Click a joint, or choose it", names, joint, call)
    others = {"": "the ground"} | {name: f"joint {name}" for name in study.names if name != joint}
    relative = _menu("Measured from", others, other, Input(choosing.measure_from))
    box: Content = None
    if angle is not None:
        box = _box(lessons, "Direction (°, −90 is down)", "angle", ANGLE.text(angle, study.units))
    elif along:
        ways = {way: f"along {way.replace('-', MINUS)}" for way in SPACE_WAYS}
        box = _menu("Direction", ways, along, Input(choosing.measure_along))
    return h("div.form", menu, relative, box, _form(lessons))


def _flow_cut(lessons: LessonState, study: Study) -> Content:
    cut = _listed(lessons.progress.choices.cut or ())
    label = "Drag a cut, click nodes to move them across it, or type it"
    return h("div.form", _box(lessons, label, "cut", cut, _listed(islice(study.model.members, 2))))


def _condensation(lessons: LessonState, study: Study) -> Content:
    choices, page, terms = lessons.progress.choices, lessons.progress.page, study.model.terms
    if page == SHIFTING_PAGE:
        names = {str(part): str(part) for part in components(study.problem)}
        chosen = str(component_of(study.truss, chosen_shift(study, choices)[0]))
        amount = slider(f"{choices.shift:g}", (-1, 1, 0.05), Input(choosing.shift_by))
        menu = _menu("Move", names, chosen, Input(choosing.shift_support))
        return h("div.form", menu, labelled("How far", amount))
    if page not in KEPT_PAGES:
        return None
    kept = [name for name in choices.kept if name in study.model.joints]
    others = {"": f"Keep a {terms.node}…"}
    others |= {name: name for name in study.names[:LONGEST_MENU] if name not in kept}
    supports = "The fixed nodes" if study.model.is_network else "The supports"
    return h(
        "div.chips",
        button(supports, Action(choosing.keep_supports), aria_pressed=choices.keeps_supports),
        (button(name, Action(choosing.keep_joint, name), aria_pressed=True) for name in kept),
        select(others, "", Input(choosing.keep_joint), aria_label=f"Keep a {terms.node}"),
    )


def _analogy(_: LessonState, study: Study) -> Content:
    other = "truss" if study.model.is_network else "flow network"
    return h("div.chips", button(f"Beside a {other}", Action(show_dialog, "analogy")))


def controls_for(lessons: LessonState, study: Study) -> Content:
    own = _FOR_NETWORKS if study.model.is_network else _FOR_TRUSSES
    topic = lessons.topics()[lessons.progress.topic]
    if (topic.superposes and not study.problem.superposes) or (
        topic.only_plane and study.model.is_space
    ):
        return None
    controls = (_FOR_BOTH | own).get(lessons.progress.topic)
    return controls(lessons, study) if controls else None


_Controls = dict[str, Callable[[LessonState, Study], Content]]
_FOR_BOTH: _Controls = {"stiffness": _analogy, "condensation": _condensation, "adjust": conditions}
_FOR_NETWORKS: _Controls = {"sections": _flow_cut}
_FOR_TRUSSES: _Controls = {
    "working": _working,
    "flexibility": _redundants,
    "joints": _joints,
    "sections": _sections,
    "superposition": lambda lessons, study: h("div.form", _subject(lessons, study)),
    "influence": _influence,
    "deflection": _deflection,
    "capacity": lambda lessons, _: rating_form(lessons.document),
}
