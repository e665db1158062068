"""The Share dialog: a link, an embed, and the whole app as one file."""

import zlib

from trussflow.practice.exercise import KINDS
from trussflow.text.markup import Content, Markup, h
from trussflow_app.embedding import PANELS, Embedding
from trussflow_app.linking import fragment
from trussflow_app.state import State
from trussflow_app.views.controls import button, segments, select
from trussflow_app.views.results import method_names

_WAYS = {
    "share:link": "Link",
    "share:embed": "Embed",
    "share:file": "One file",
    "share:export": "Export",
}
_SWITCHES = {"readonly": "Read-only", "hide": "Hide the answers", "autoplay": "Autoplay"}
_THEMES = {"": "The reader’s theme", "light": "Light", "dark": "Dark"}
_EXPORTS = {
    "The drawing": {"svg": "SVG", "png": "PNG", "dxf": "DXF"},
    "Tables, with the results": {"xlsx": "Workbook", "csv": "CSV"},
    "The model": {"json": "JSON"},
}
_LONG_LINK = 8000


def frame(state: State, embedding: Embedding, **more: object) -> Markup:
    """The HTML that a lecturer pastes."""
    return h(
        "iframe",
        src=f"{state.address}?embed#{fragment(state, embedding)}",
        title=f"{state.model.heading} in Trussflow",
        width="100%",
        height=560,
        loading="lazy",
        style="border:1px solid #ccc",
        **more,
    )


def share_dialog(state: State) -> Content:
    way = {"share:embed": _embed, "share:file": _one_file, "share:export": _export}.get(
        state.dialog, _link
    )
    return h(
        "div.sharing",
        segments("How", _WAYS, state.dialog, "show_dialog"),
        None if way is _export or state.model.is_network else _as_exercise(state),
        way(state),
    )


def _as_exercise(state: State) -> Markup:
    practice = state.practice
    kinds = {"": "Solved, as it is"} | {
        kind: f"An exercise: {name}" for kind, name in KINDS.items()
    }
    vary = button("Different loads for each student", "toggle_vary", aria_pressed=practice.vary)
    return h(
        "div.chips",
        select(kinds, practice.kind, "share_as", aria_label="Share it as"),
        (vary, h("span.quiet", "It is for practice, and is not a secure exam."))
        if practice.kind
        else None,
    )


def _copyable(state: State, label: str, text: str, advice: str = "") -> Content:
    local = state.address.startswith(("file:", "http://127.", "http://localhost"))
    warning = (
        "This copy of Trussflow is on your own computer, so only you can open this. Host the "
        "site, or hand out one file."
    )
    return (
        h("textarea", text, id="shared", readonly=True, rows=2, aria_label=label),
        h(
            "div.chips",
            button(f"Copy the {label.lower()}", "copy_shared", style=".primary"),
            h("span.quiet", id="copied", role="status"),
            h("span.quiet", advice),
        ),
        h("p.remark.warning", warning) if local else None,
    )


def _link(state: State) -> Content:
    link = f"{state.address}#{fragment(state)}"
    also = ", with this step of the lesson" * (state.tab == "lessons")
    return (
        h(
            "p",
            f"The {state.model.terms.whole} is in the link itself{also}. Nothing is sent to "
            "any server.",
        ),
        _copyable(state, "Link", link),
        h("p.remark", "It is long, and some mail programs will cut it. A file is safer.")
        if len(link) > _LONG_LINK
        else None,
    )


def _embed(state: State) -> Content:
    draft = state.embed_draft
    if state.practice.kind:
        draft = Embedding(theme=draft.theme)
    theme = select(_THEMES, draft.theme, "choose_embed_theme", aria_label="Theme")
    code = frame(state, draft)
    return (
        h("div.chips", theme) if state.practice.kind else _embed_options(state, theme),
        _copyable(state, "Code", code[:], "Paste it into the HTML view of your course page."),
        frame(state, draft, id=f"preview-{zlib.crc32(code.encode())}"),
    )


def _embed_options(state: State, theme: Markup) -> Content:
    draft = state.embed_draft
    switches = (
        button(words, "switch_option", name, aria_pressed=getattr(draft, name))
        for name, words in _SWITCHES.items()
    )
    panels = (
        button(name.capitalize(), "switch_option", name, aria_pressed=name in draft.panels)
        for name in PANELS
    )
    return (
        h(
            "div.chips",
            switches,
            select(method_names(state), state.method, "choose_method", aria_label="Method"),
            theme,
        ),
        h("div.chips", h("span.quiet", "Panels"), panels, role="group", aria_label="Panels"),
    )


def _one_file(state: State) -> Content:
    whole = state.model.terms.whole
    return (
        h(
            "p",
            "The whole of Trussflow in one HTML file. It opens by a double-click, with no network.",
        ),
        h(
            "div.chips",
            button(f"Save with this {whole} inside", "save_one_file", "model", style=".primary"),
            button("Save the app alone", "save_one_file"),
        ),
    )


def _export(_: State) -> Content:
    rows = (
        h(
            "div.chips",
            h("span", what),
            (button(words, "export", kind) for kind, words in kinds.items()),
        )
        for what, kinds in _EXPORTS.items()
    )
    return rows, h(
        "p.quiet",
        "The tables and the model open here again. For the worked solution, print from the "
        "Lessons tab.",
    )
