"""Dialogs and notices."""

from trussflow.errors import cut_short
from trussflow.text import Content, Markup, h, join
from trussflow_app.controls import Action, button, icon_button
from trussflow_app.homework.views.sitting_views import saving_warning
from trussflow_app.page.app import App
from trussflow_app.page.views.floating_bars import progress_bar
from trussflow_app.page.views.header import more_menu
from trussflow_app.shell import Notice, show_dialog
from trussflow_app.shell.file_actions import save_file
from trussflow_app.shell.messages import dismiss_notice

_MOST_LINES = 30


def dialog(app: App) -> Markup:
    """The open dialog. Their views are imported when the first is opened, to start the sooner."""
    if not app.messages.dialog:
        return join()
    from trussflow_app.gallery.gallery_dialog import gallery_dialog
    from trussflow_app.lessons.views.lesson_dialogs import analogy_dialog, report_dialog
    from trussflow_app.page.views.help_dialog import help_dialog
    from trussflow_app.sharing.share_dialog import share_dialog

    match app.messages.dialog:
        case "help":
            has_manual = not app.sittings.is_package
            content = help_dialog(app.preferences, app.document.model, has_manual=has_manual)
            title = "Help"
        case "more":
            title, content = "More", more_menu(app)
        case "share_link" | "share_embed" | "share_file" | "export":
            title, content = "Share", share_dialog(app.sharing)
        case "analogy":
            title, content = "A truss is a network", analogy_dialog(app.document.model)
        case "report":
            title, content = "Take the worked solution away", report_dialog(app.lessons)
        case "set_problems" | "hand_out" | "class_marks":
            title, content = "Homework", _homework(app)
        case "import":
            title, content = "Check how it is read", _import_preview(app)
        case "solution":
            title, content = "The whole solution", _solution(app)
        case "examples" | "templates" | "template_form" | "drafts" | "delete_draft":
            title = "Open a truss or a circuit"
            content = gallery_dialog(app.gallery, solved=not app.panel.answers_hidden)
    close = icon_button("close", "Close", Action(show_dialog, None))
    return join(h("div.dialog-head", h("h2", title, id="dialog-title"), close), content)


def _homework(app: App) -> Markup:
    from trussflow_app.homework.views.homework_dialogs import homework_dialog

    task = app.solver.task
    return homework_dialog(
        app.pile, (notice_box(app.messages.notice), progress_bar(task) if task else None)
    )


def _import_preview(app: App) -> Markup:
    from trussflow_app.page.views.import_dialog import import_dialog

    return import_dialog(app.importing.arrival())


def _solution(app: App) -> Content:
    from trussflow_app.homework.views.homework_dialogs import solution_dialog

    return solution_dialog(app.practice)


def _homework_depends_on(app: App) -> object:
    setting, pile, task = app.setting, app.pile, app.solver.task
    if app.messages.dialog not in ("set_problems", "hand_out", "class_marks"):
        return None
    return (
        (setting.draft, [*setting.removed], {**setting.mistakes}, {**setting.outcomes}),
        (setting.student, setting.variants, setting.class_list, setting.making),
        (len(pile.hand_ins), pile.unread, pile.homework, id(pile.marks)),
        (app.messages.notice, task and (task, round(task.progress, 2))),
    )


def dialog_depends_on(app: App) -> object:
    gallery, attempt = app.gallery, app.sharing.attempt
    return (
        app.messages.dialog,
        (
            app.sharing.embed_draft,
            app.sharing.figure,
            app.solver.method,
            attempt.kind,
            attempt.vary,
        ),
        (gallery.template, {**gallery.form}, gallery.draft_to_delete),
        (app.preferences.letter_keys, app.preferences.theme),
        (app.lessons.toggled_chapters, app.preferences.notation),
        _homework_depends_on(app),
        app.importing.latest and app.importing.latest.preview,
    )


def notice_box(notice: Notice | None) -> Markup:
    if not notice:
        return join()
    lines = cut_short(notice.lines, _MOST_LINES, "lines")
    return h(
        "div.notice",
        h("strong", notice.heading),
        icon_button("close", "Dismiss", Action(dismiss_notice)),
        h("div.chips", button(*notice.offer)) if notice.offer else None,
        h("ul", (h("li", line) for line in lines), tabindex=0) if lines else None,
    )


def storage_warning(app: App) -> Markup:
    autosave = app.autosave
    if app.sittings.homework:
        return saving_warning(app.sittings)
    if autosave.is_of_an_embed and not autosave.tab.working:
        return h(
            "p", "This frame cannot keep your answers. They will be lost if you reload the page."
        )
    if autosave.working:
        return join()
    text = "Cannot autosave: this browser’s storage is blocked or full."
    return join(h("p", text), button("Save a file", Action(save_file)))
