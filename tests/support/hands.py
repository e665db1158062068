"""The app without a browser: the same state, gestures, keys and views."""

from trussflow.catalogue.examples import example
from trussflow.files.native.truss_reader import from_document
from trussflow.model import Model
from trussflow_app.actions import ACTIONS
from trussflow_app.actions.following import embedding_of, follow, options_in
from trussflow_app.forms.entering import enter
from trussflow_app.forms.pasting import paste_block
from trussflow_app.forms.sheet import Address
from trussflow_app.history import History
from trussflow_app.items import Item
from trussflow_app.state import State
from trussflow_app.tools import pointing
from trussflow_app.tools.keyboard import press_key
from trussflow_app.tools.pointer import Pointer
from trussflow_app.views.page import Page


class Hands:
    """Places are points of the model. The page is drawn after everything, as in a browser."""

    def __init__(self, model=None):
        model = from_document(model) if isinstance(model, dict) else model
        self.state, self.page, self.markup = State(History(model or Model())), Page(), {}
        self.state.start_afresh()
        self.draw()

    @property
    def model(self):
        return self.state.model

    def draw(self):
        while not self.state.analysis.done or self.state.errand:
            self.state.tick(0)
        self.markup |= self.page.changes(self.state)

    def do(self, action, *values):
        ACTIONS[action](self.state, *values or [""])
        self.draw()

    def key(self, key, **modifiers):
        press_key(self.state, key, **modifiers)
        self.draw()

    def pointer(self, place, off=0j, **options):
        return Pointer(
            self.state.view.to_screen(self.model.joints.get(place, place)) + off, **options
        )

    def stroke(self, *pointers):
        pointing.press(self.state, pointers[0])
        for pointer in pointers[1:]:
            pointing.move(self.state, pointer)
            self.draw()
        pointing.release(self.state, pointers[-1])
        self.draw()

    def click(self, *places, **options):
        for place in places:
            self.stroke(self.pointer(place, **options))

    def drag(self, *places, **options):
        self.stroke(*[self.pointer(place, **options) for place in places])

    def type(self, *lines):
        for line in lines:
            self.state.typed = line
            self.draw()
            self.do("submit_typed")

    def select(self, kind, names):
        self.state.select(Item(kind, name) for name in names.split())
        self.draw()

    def fill(self, sheet, column, row, text):
        scope = row if row in ("new", "selected", "all") else "row"
        enter(self.state, Address(sheet, column, scope, row * (scope == "row")), text)
        self.draw()

    def paste(self, sheet, column, row, text):
        paste_block(self.state, Address(sheet, column, "row" if row else "new", row), text)
        self.draw()

    @property
    def forces(self):
        return self.state.analysis.solution.forces


def followed(text):
    """The app, once it has followed a link from another truss."""
    hands, options = Hands(example("complex")), options_in(text)
    hands.state.embedding = embedding_of(options)
    follow(hands.state, options)
    hands.draw()
    return hands
