"""The plot of the residual and the true error, for one run or for a race."""

import math
from collections.abc import Sequence

from trussflow.drawing.charts import Axis, Series, chart
from trussflow.text import Content, Markup, h, join
from trussflow_app.animation.animation_state import AnimationState
from trussflow_app.animation.playback.convergence import FIRST_SWEEP, Reading
from trussflow_app.animation.playback.race import LAST_SWEEP, STRATEGIES, Race, Runner

_FLOOR, _RACE_FLOOR = 1e-12, 1e-8


def plot_depends_on(animation: AnimationState) -> object:
    player = animation.shows_strategies and animation.player_in_panel
    return player and (player, player.plot_version, player.race, player.refused)


def plot(animation: AnimationState) -> Markup:
    player = animation.player_in_panel if animation.shows_strategies else None
    if not player or not (moment := player.moment):
        return join()
    if player.race:
        return h("div.convergence", _race(player.race))
    if moment.chapter.kind not in ("sweeps", "shape") or player.refused:
        return join()
    return h("div.convergence", _chart(_lines(moment.readings, "run"), _FLOOR, 180), _legend())


def _lines(readings: Sequence[Reading], style: str) -> list[Series]:
    residual = Series([(one.sweeps, one.residual) for one in readings], f"{style} dashed")
    return [residual, Series([(one.sweeps, one.error) for one in readings], style)]


def _chart(lines: Sequence[Series], floor: float, height: int) -> Markup:
    sweeps = max([10.0, *(line.points[-1][0] for line in lines if line.points)])
    highest = max([1.0, *(value for line in lines for _, value in line.points)])
    top = float(10 ** math.ceil(math.log10(highest) - 0.2))
    x = Axis(
        "Sweeps over the joints", FIRST_SWEEP, 10 ** math.ceil(math.log10(sweeps)), logarithmic=True
    )
    y = Axis("Share of the largest force", floor, top, logarithmic=True)
    return Markup(chart(x, y, lines, 340, height))


def _swatch(style: str) -> Markup:
    line = h("path", d="M1 5H23", class_=f"series {style}")
    return h("svg.trussflow-figure", line, width=24, height=10, aria_hidden=True)


def _legend(style: str = "run") -> Markup:
    residual = h(
        "span", _swatch(f"{style} dashed"), " The most that is out of balance (the residual)"
    )
    error = h("span", _swatch(style), " The most that a force differs from its true value")
    return h("p.quiet.legend", residual, error)


def _race(race: Race) -> Content:
    lines = [line for one in race.runners for line in _lines(one.readings, f"by-{one.strategy}")]
    head = h("tr", h("th", "Strategy", scope="col"), h("th", "Sweeps to settle", scope="col"))
    table = h("table", h("thead", head), h("tbody", map(_row, race.runners)), id="standings")
    remark = (
        "Each strategy passes on the same loads, until every force is right to a millionth of the "
        "largest. An accelerated sweep is about twice the work."
    )
    return _chart(lines, _RACE_FLOOR, 220), _legend("plain"), table, h("p.quiet", remark)


def _row(runner: Runner) -> Markup:
    name = _swatch(f"by-{runner.strategy}"), " ", STRATEGIES[runner.strategy].name
    return h("tr", h("th", name, scope="row"), h("td", _standing(runner)))


def _standing(runner: Runner) -> str:
    if runner.outcome == "stopped":
        return f"over {min(runner.sweeps, LAST_SWEEP)}"
    return str(runner.sweeps) if runner.outcome else f"{runner.sweeps}…"
