"""A truss and a network side by side. Pointing at a part lights it up in both."""

from trussflow.drawing.figure import inset
from trussflow.lessons.networks.analogy import analogy
from trussflow.lessons.steps import Matrices
from trussflow.lessons.typesetting import Typesetter
from trussflow.model import Model
from trussflow.text.markup import Content, Markup, h


def analogy_dialog(model: Model) -> Content:
    *sides, own = analogy(model)
    figures = (
        h("figure", h("figcaption", name), Markup(inset(side.scene, name, 440, 290)))
        for name, side in zip(("A truss", "A flow network"), sides)
    )
    rows = []
    for letter in sides[0].terms:
        cells = (
            h("div", h("p.quiet", meaning), Typesetter().block(Matrices([matrix])))
            for meaning, matrix in (side.terms[letter] for side in sides)
        )
        rows.append(h("div.pair", cells, data_term=letter))
    whose = "Fenves’s network and its twin, since yours is too large or has no twin that stands"
    if own:
        whose = f"your own {model.terms.whole} and its twin"
    text = (
        f"One graph, one algebra: K = AᵀkA and K·D = Q. These are {whose}. Point at any "
        "part to find it in both."
    )
    return h("div.analogy.lesson", h("p", text), h("div.pair.pictures", figures), rows)
