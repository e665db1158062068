"""Trussflow's two kernels beside OpenSeesPy, anaStruct and PyNite."""

from bench.contenders import OPENSEES
from bench.tables import HEADINGS, figure, measured, table
from bench.trial import trials
from support import oracle, trusses

SIZES = {"Warren": (26, 250, 2500), "lattice": (6, 19, 58)}
_SLOW = ("anaStruct", "PyNite")
"""These take a second at 1,000 members, and are not run on more."""


def _models():
    for shape, sizes in SIZES.items():
        for rank, size in enumerate(sizes):
            model = trusses.warren(size) if shape == "Warren" else trusses.lattice(size)
            truth = (
                trusses.warren_forces(size) if shape == "Warren" else oracle.sparse_forces(model)
            )
            yield shape, rank, "", model, truth
            yield shape, rank, ", shuffled", trusses.shuffled(model), truth


def error(found, truth):
    """The greatest error, as a share of the greatest force."""
    return max(abs(found.forces[name] - truth[name]) for name in truth) / max(
        map(abs, truth.values())
    )


def run():
    results = {}

    def rows():
        for shape, rank, order, model, truth in _models():
            names = ["standard", "SciPy", *OPENSEES]
            names += _SLOW if rank < 2 else ["SciPy, already read"]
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

    for shape in SIZES:
        for name in ("SciPy", "SciPy, already read"):
            yield measured(
                f"{name} ÷ OpenSeesPy, {shape} 10,000", ratio(shape, 2, name, "OpenSeesPy")
            )
    for shape, rank in (("Warren", 1), ("Warren", 2), ("lattice", 2)):
        what = f"standard ÷ OpenSeesPy, {shape} {100 * 10**rank:,}"
        yield measured(what, ratio(shape, rank, "standard", "OpenSeesPy"))
    for peer in _SLOW:
        for shape in SIZES:
            what = f"{peer} ÷ standard, {shape} 1,000"
            yield measured(what, ratio(shape, 1, peer, "standard", min))
    for name in ("standard", "SciPy"):
        errors = (error(run[name], run["truth"]) for run in runs("Warren", 2, name))
        yield measured(f"error of {name}, Warren 10,000", max(errors, default=None), "")
    what = "redistribution to 1e-6 ÷ anaStruct, Warren 1,000"
    yield measured(what, ratio("Warren", 1, "redistribution to 1e-6", "anaStruct"))
