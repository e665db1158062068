"""The Share dialog: a link, an embed, and the whole app as one file."""

import zlib
from urllib.parse import quote

from trussflow.model import Model
from trussflow.practice.exercise import kinds_for
from trussflow.text import Content, Markup, h, join
from trussflow_app.controls import Action, Input, button, segments, select
from trussflow_app.practice.actions.starting import toggle_vary
from trussflow_app.practice.attempt import Attempt
from trussflow_app.results.views.results_tab import method_names
from trussflow_app.sharing import sharing_state as actions
from trussflow_app.sharing.sharing_state import Figure, SharingState, fragment
from trussflow_app.shell import PANELS, Dialog, Embedding, Switch, show_dialog
from trussflow_app.shell.solver import choose_method

_WAYS: dict[Dialog | None, str] = {"share_link": "Link", "share_embed": "Embed"}
_WAYS |= {"share_file": "One file", "export": "Export"}
_SWITCHES: dict[Switch, str] = {
    "readonly": "Read-only",
    "hide": "Hide the answers",
    "autoplay": "Autoplay",
}
_THEMES = {"": "The reader’s theme", "light": "Light", "dark": "Dark"}
_EXPORTS = {
    "This figure": {"png": "PNG", "svg": "SVG"},
    "The drawing, for CAD": {"dxf": "DXF"},
    "Tables, with the results": {"xlsx": "Workbook", "csv": "CSV"},
    "The model": {"json": "JSON"},
}
_FIGURES: dict[Figure, str] = {
    "shown": "As on the screen",
    "question": "As a question",
    "solved": "With its answers",
}
_LONG_LINK, _MOST_PREVIEWED = 8000, 400


def embed_code(sharing: SharingState, embedding: Embedding, **more: object) -> Markup:
    """The HTML that a lecturer pastes: a frame, and a link for where a course site removes it."""
    is_held = bool(sharing.attempt.kind) or embedding.hide or embedding.readonly
    options = (
        "?embed" * is_held + "#" + fragment(sharing, embedding if is_held else None, poster=False)
    )
    words = f"Open in a new tab: {sharing.document.model.heading}"
    link = h("a", words, href=sharing.address + options, target="_blank", rel="noopener")
    return join(_frame(sharing, embedding, **more), "\n", h("p", link))


def _frame(sharing: SharingState, embedding: Embedding, **more: object) -> Markup:
    source = f"{sharing.address}?embed#{fragment(sharing, embedding)}"
    title = f"{sharing.document.model.heading} in Trussflow"
    look = {"width": "100%", "height": 560, "loading": "lazy", "style": "border:1px solid #ccc"}
    return h("iframe", src=source, title=title, **look, **more)


def share_dialog(sharing: SharingState) -> Content:
    views = {"share_embed": _embed, "share_file": _one_file, "export": _export}
    way = views.get(sharing.messages.dialog or "", _link)
    ways = segments("How", _WAYS, sharing.messages.dialog, Input(show_dialog))
    can_be_set = way is not _export and not sharing.document.model.is_network
    exercise = _as_exercise(sharing.attempt, sharing.document.model) if can_be_set else None
    return h("div.sharing", ways, exercise, way(sharing))


def _as_exercise(attempt: Attempt, model: Model) -> Markup:
    kinds = {"": "Solved, as it is"}
    kinds |= {kind: f"An exercise: {name}" for kind, name in kinds_for(model).items()}
    menu = select(kinds, attempt.kind, Input(actions.share_as), aria_label="Share it as")
    words = "Different loads for each student"
    vary = button(words, Action(toggle_vary), aria_pressed=attempt.vary)
    caution = h("span.quiet", "It is for practice, and is not a secure exam.")
    return h("div.chips", menu, (vary, caution) if attempt.kind else None)


def copyable(address: str, label: str, text: str, beside: Content = None) -> Content:
    """A text that leads to this address, with a button to copy it and any warning it needs."""
    local = address.startswith(("file:", "http://127.", "http://localhost"))
    warning = "This copy of Trussflow is on your own computer, so only you can open this."
    warning += " Host the site, or hand out one file."
    caution = "It is long, and some mail programs will cut it. A file is safer."
    copy = button(f"Copy the {label.lower()}", Action(actions.copy_shared), style=".primary")
    return (
        h("textarea", text, id="shared", readonly=True, rows=2, aria_label=label),
        h("div.chips", copy, h("span.quiet", id="copied", role="status"), beside),
        h("p.remark.warning", warning) if local else None,
        h("p.remark", caution) if label == "Link" and len(text) > _LONG_LINK else None,
    )


def _link(sharing: SharingState) -> Content:
    whole = sharing.document.model.terms.whole
    link = f"{sharing.address}#{fragment(sharing)}"
    is_lesson = sharing.panel.tab == "lessons" and not sharing.attempt.kind
    also = ", with this step of the lesson" if is_lesson else ""
    about = h("p", f"The {whole} is in the link itself{also}. Nothing is sent to any server.")
    return about, copyable(sharing.address, "Link", link)


def _embed(sharing: SharingState) -> Content:
    draft = sharing.embed_draft
    if sharing.attempt.kind:
        draft = Embedding(theme=draft.theme)
    theme = select(_THEMES, draft.theme, Input(actions.choose_embed_theme), aria_label="Theme")
    code = embed_code(sharing, draft)
    return (
        h("div.chips", theme) if sharing.attempt.kind else _embed_options(sharing, theme),
        copyable(
            sharing.address,
            "Code",
            code[:],
            h("span.quiet", "Paste it into the HTML view of your course page."),
        ),
        _frame(sharing, draft, id=f"preview-{zlib.crc32(code.encode())}"),
    )


def _embed_options(sharing: SharingState, theme: Markup) -> Content:
    draft = sharing.embed_draft
    switches = (
        button(words, Action(actions.toggle_switch, name), aria_pressed=draft.switches[name])
        for name, words in _SWITCHES.items()
    )
    shown = draft.panels
    panels = (
        button(tab.capitalize(), Action(actions.toggle_panel, tab), aria_pressed=tab in shown)
        for tab in PANELS
    )
    methods = method_names(sharing.document.model)
    method = select(methods, sharing.solver.method, Input(choose_method), aria_label="Method")
    tabs = h("div.chips", h("span.quiet", "Panels"), panels, role="group", aria_label="Panels")
    return h("div.chips", switches, method, theme), tabs


def _one_file(sharing: SharingState) -> Content:
    whole = sharing.document.model.terms.whole
    about = "The whole of Trussflow in one HTML file. It opens by a double-click, with no network."
    words = f"Save with this {whole} inside"
    full = button(words, Action(actions.save_one_file, True), style=".primary")
    empty = button("Save the app alone", Action(actions.save_one_file, False))
    return h("p", about), h("div.chips", full, empty)


def _export(sharing: SharingState) -> Content:
    rows = []
    for what, kinds in _EXPORTS.items():
        buttons = (button(words, Action(actions.export, kind)) for kind, words in kinds.items())
        rows.append(h("div.chips", h("span", what), buttons))
    advice = "For the worked solution, print from the Lessons tab."
    remark = h("p.quiet", f"The tables and the model open here again. {advice}")
    return _figure(sharing), rows, remark


def _figure(sharing: SharingState) -> Content:
    """The choice of figure, and a preview of it."""
    model, figures = sharing.document.model, dict(_FIGURES)
    if not sharing.solver.analysis.solution:
        del figures["solved"]
    choice = segments("Figure", figures, sharing.figure, Input(actions.choose_figure))
    preview = None
    if 0 < len(model.members) <= _MOST_PREVIEWED:
        source = "data:image/svg+xml," + quote(actions.exported_figure(sharing))
        preview = h("img.figure", src=source, alt="The figure that will be saved")
    return None if model.is_network else choice, preview
