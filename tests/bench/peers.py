"""Trussflow's kernels beside OpenSeesPy, anaStruct and PyNite."""

from itertools import product

from bench.contenders import OPENSEES
from bench.tables import HEADINGS, figure, measured, table
from bench.trial import trials
from support import oracle, trusses
from support.space_trusses import double_layer_grid

SHAPES = {
    "Warren": (trusses.warren, (26, 250, 2500)),
    "lattice": (trusses.lattice, (6, 19, 58)),
    "space grid": (double_layer_grid, (4, 11, 35)),
}
"""How each shape is built, and its sizes with about 100, 1,000 and 10,000 members."""
_KERNELS = "standard", "NumPy", "SciPy"


def _models():
    for shape, (build, sizes) in SHAPES.items():
        for rank, size in enumerate(sizes):
            model = build(size)
            truth = (
                trusses.warren_forces(size) if shape == "Warren" else oracle.sparse_forces(model)
            )
            yield shape, rank, "", model, truth
            yield shape, rank, ", shuffled", trusses.shuffled(model), truth


def _slow_peers(shape, rank):
    """They take seconds at 1,000 members and minutes at 10,000. anaStruct is for the plane."""
    if shape == "space grid":
        return ["PyNite"]
    return ["anaStruct", "PyNite"] if rank < 2 else []


def error(found, truth):
    """The greatest error, as a share of the greatest force."""
    return max(abs(found.forces[name] - truth[name]) for name in truth) / max(
        map(abs, truth.values())
    )


def run(_baseline):
    results = {}

    def rows():
        for shape, rank, order, model, truth in _models():
            names = [*_KERNELS, *OPENSEES, *_slow_peers(shape, rank)]
            found = trials(names, model, rounds=5)
            systems = {name: found.pop(name) for name in OPENSEES if name in found}
            best = min(systems, key=lambda name: systems[name].seconds, default=None)
            results[shape, rank, order] = found | {"OpenSeesPy": systems.get(best), "truth": truth}
            found |= {best: systems[best]} if best else {}
            for place, (name, one) in enumerate(found.items()):
                yield [
                    f"{shape} {len(truth):,}{order}" if place == 0 else "",
                    name,
                    figure(1000 * one.seconds),
                    f"{one.megabytes:.1f}",
                    figure(error(one, truth), 1),
                ]

    table("Model in, forces out", ["Truss", "Solver", "Time (ms)", "Memory (MB)", "Error"], rows())
    table("Against the peers", HEADINGS, _ratios(results))


def _ratios(results):
    def runs(shape, rank, *names):
        both = [results[shape, rank, order] for order in ("", ", shuffled")]
        return both if all(run.get(name) for run in both for name in names) else []

    def ratio(shape, rank, above, below, worse=max):
        pairs = runs(shape, rank, above, below)
        return worse((run[above].seconds / run[below].seconds for run in pairs), default=None)

    for rank, shape in product((2, 0), SHAPES):
        for name in ("SciPy", "standard"):
            what = f"{name} ÷ OpenSeesPy, {shape} {100 * 10**rank:,}"
            yield measured(what, ratio(shape, rank, name, "OpenSeesPy"))
    for shape, rank in product(SHAPES, (1, 2)):
        for peer in _slow_peers(shape, rank):
            what = f"{peer} ÷ standard, {shape} {100 * 10**rank:,}"
            yield measured(what, ratio(shape, rank, peer, "standard", min))


def redistribution(baseline):
    """A slender truss, which is the hardest kind for redistribution."""
    middling, large = trusses.warren(250), trusses.warren(2500)
    whole, on_arrays = "redistribution, the whole command", "redistribution on arrays"
    found = trials([whole, "anaStruct"], middling) | trials([on_arrays], large)
    before = trials(["redistribution"], middling, baseline=baseline)["redistribution"]
    rows = [
        measured("the whole command, Warren of 999", 1000 * found[whole].seconds, "ms"),
        measured("that ÷ anaStruct", found[whole].seconds / found["anaStruct"].seconds),
        measured("on arrays, Warren of 9,999", 1000 * found[on_arrays].seconds, "ms"),
        measured(f"that ÷ {baseline.name} for 999", found[on_arrays].seconds / before.seconds),
        measured("its error", error(found[on_arrays], trusses.warren_forces(2500)), ""),
    ]
    table("Redistribution", HEADINGS, rows)
