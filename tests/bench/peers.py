"""Trussflow's two kernels beside OpenSeesPy, anaStruct and PyNite."""

from bench.contenders import OPENSEES
from bench.tables import TARGET_HEADINGS, figure, table, verdict
from bench.trial import trials
from support import oracle, trusses

SIZES = {"Warren": (26, 250, 2500), "lattice": (6, 19, 58)}
_SLOW = ("anaStruct", "PyNite")
"""At 10,000 members these take many minutes, or gigabytes."""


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
            names = ["standard", "SciPy", *OPENSEES, *_SLOW * (rank < 2)]
            names += ["redistribution"] * ((shape, rank) == ("Warren", 1))
            found = trials(names, model)
            systems = {name: found.pop(name) for name in OPENSEES if name in found}
            best = min(systems, key=lambda name: systems[name].seconds, default=None)
            results[shape, rank, order] = found | {"OpenSeesPy": systems.get(best), "truth": truth}
            found |= {best: systems[best]} if best else {}
            for place, (name, one) in enumerate(found.items()):
                yield [
                    f"{shape} {len(truth):,}{order}" * (place == 0),
                    name,
                    figure(1000 * one.seconds),
                    f"{one.megabytes:.1f}",
                    figure(error(one, truth), 1),
                ]

    table("Model in, forces out", ["Truss", "Solver", "Time (ms)", "Memory (MB)", "Error"], rows())
    table("Against the peers", TARGET_HEADINGS, _targets(results))


def _targets(results):
    def ratios(shape, rank, above, below):
        pairs = [
            [results[shape, rank, order].get(name) for name in (above, below)]
            for order in ("", ", shuffled")
        ]
        return [a.seconds / b.seconds for a, b in pairs] if all(map(all, pairs)) else [None]

    def worst_error(name):
        runs = [
            results["Warren", 2 if name != "redistribution" else 1, order]
            for order in ("", ", shuffled")
        ]
        return (
            max(error(run[name], run["truth"]) for run in runs)
            if all(name in run for run in runs)
            else None
        )

    for shape in SIZES:
        what = f"SciPy kernel ÷ OpenSeesPy, {shape} 10,000"
        yield verdict(what, max(ratios(shape, 2, "SciPy", "OpenSeesPy")), 0.5)
    for shape, rank, limit in (("Warren", 1, 5), ("Warren", 2, 5), ("lattice", 2, 15)):
        what = f"standard library ÷ OpenSeesPy, {shape} {100 * 10**rank:,}"
        yield verdict(what, max(ratios(shape, rank, "standard", "OpenSeesPy")), limit)
    for peer in _SLOW:
        for shape in SIZES:
            what = f"{peer} ÷ standard library, {shape} 1,000"
            yield verdict(what, min(ratios(shape, 1, peer, "standard")), 50, at_least=True)
    for name in ("standard", "SciPy"):
        yield verdict(f"error of the {name} kernel, Warren 10,000", worst_error(name), 1e-9, "")
    what = "redistribution ÷ anaStruct, Warren 1,000"
    yield verdict(what, max(ratios("Warren", 1, "redistribution", "anaStruct")), 1)
    yield verdict("its error", worst_error("redistribution"), 1e-6, "")
