"""How the cost grows with the truss."""

from pathlib import Path

from bench.tables import HEADINGS, figure, measured, table
from bench.trial import peak_allocation, trials
from support import trusses
from trussflow.drawing.charts import Axis, Series, chart
from trussflow.drawing.figure import stylesheet
from trussflow.drawing.svg import outline, path, text_at

PLOT = Path(__file__).resolve().parents[2] / "docs/growth.svg"
_LINES = {
    "redistribution": ("Redistribution, accelerated", "movement"),
    "dense": ("Dense matrix", "compression"),
    "standard": ("Sparse matrix", "tension"),
}


def scaling():
    small, large = trusses.warren(250), trusses.warren(2500)

    def rows():
        for name, method in (("joints", "joints"), ("standard", "stiffness")):
            turns = [
                [trials([name], model, 1)[name].seconds for model in (small, large)]
                for _ in range(5)
            ]
            quick, slow = map(min, zip(*turns))
            memory = peak_allocation(name, large) / peak_allocation(name, small)
            yield measured(f"time by {method}", slow / quick)
            yield measured(f"memory by {method}", memory)

    table("From 1,000 to 10,000 members, Warren", HEADINGS, rows())


def paper():
    """Choi and Kim's comparison. All three are in plain Python."""
    times = {name: [] for name in _LINES}

    def rows():
        for bays in (4, 8, 16, 32, 64, 128, 250):
            found = trials(_LINES, model := trusses.warren(bays), 1)
            for name, one in found.items():
                times[name].append((len(model["members"]), 1000 * one.seconds))
            cells = (
                figure(1000 * found[name].seconds if name in found else None) for name in _LINES
            )
            yield [str(len(model["members"])), *cells]

    table(
        "The paper's comparison, in ms", ["Members", *(name for name, _ in _LINES.values())], rows()
    )
    PLOT.write_text(_plot(times), encoding="utf-8")
    print(f"\nThe plot is in docs/{PLOT.name}.")


def _plot(times):
    x, y = Axis("Members of a Warren truss", 10, 1000, True), Axis("Time (ms)", 0.1, 1e5, True)
    lines = [
        Series(times[name], style, dots)
        for name, (_, style) in _LINES.items()
        for dots in (False, True)
    ]
    key = "".join(
        path(outline((complex(70, 40 + 18 * row), complex(94, 40 + 18 * row))), f"series {style}")
        + text_at(complex(102, 40 + 18 * row), words, "key")
        for row, (words, style) in enumerate(_LINES.values())
    )
    opening, _, content = chart(x, y, lines, 560, 340).partition(">")
    paper = f'<style>{stylesheet()}</style><rect class="paper" width="100%" height="100%"/>'
    return f'{opening} xmlns="http://www.w3.org/2000/svg">{paper}{key}{content}\n'
