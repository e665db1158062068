"""Trussflow's two kernels beside OpenSeesPy, anaStruct and PyNite."""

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


def run():
    results = {}

    def rows():
        for shape, rank, order, model, truth in _models():
            names = ["standard", "SciPy", *OPENSEES, *_slow_peers(shape, rank)]
            if rank == 2:
                names += ["SciPy, already read"]
            if (shape, rank) == ("Warren", 1):
                names += ["redistribution", "redistribution to 1e-6"]
            found = trials(names, model)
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

    for shape in SHAPES:
        for name in ("SciPy", "SciPy, already read"):
            yield measured(
                f"{name} ÷ OpenSeesPy, {shape} 10,000", ratio(shape, 2, name, "OpenSeesPy")
            )
    large = ("Warren", 1), ("Warren", 2), ("lattice", 2), ("space grid", 1), ("space grid", 2)
    for shape, rank in large:
        what = f"standard ÷ OpenSeesPy, {shape} {100 * 10**rank:,}"
        yield measured(what, ratio(shape, rank, "standard", "OpenSeesPy"))
    for shape, rank in product(SHAPES, (1, 2)):
        for peer in _slow_peers(shape, rank):
            what = f"{peer} ÷ standard, {shape} {100 * 10**rank:,}"
            yield measured(what, ratio(shape, rank, peer, "standard", min))
    for name in ("standard", "SciPy"):
        errors = (error(run[name], run["truth"]) for run in runs("Warren", 2, name))
        yield measured(f"error of {name}, Warren 10,000", max(errors, default=None), "")
    what = "redistribution to 1e-6 ÷ anaStruct, Warren 1,000"
    yield measured(what, ratio("Warren", 1, "redistribution to 1e-6", "anaStruct"))
