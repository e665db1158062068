"""The built-in flow networks."""

from trussflow.files.native.shorthand import Document, expand_network


def _resistances(**branches: tuple[str, str, float]) -> dict[str, dict[str, object]]:
    keys = "from", "to", "resistance"
    return {name: dict(zip(keys, branch)) for name, branch in branches.items()}


_PIPES = {"WA": 0.1, "AB": 0.3, "BC": 0.4, "AD": 0.25, "BE": 0.5}
_PIPES |= {"CF": 0.4, "DE": 0.3, "EF": 0.3, "TF": 0.2}

NETWORKS: dict[str, Document] = {
    "four-nodes": expand_network(
        {"1": (0, 3), "2": (4, 3), "3": (8, 3), "4": (4, 0)},
        dict.fromkeys(("1-2", "2-3", "1-4", "2-4", "3-4"), 1),
        {"4": 0},
        {"1": 8},
        title="Four-node network",
        description="Five unit branches and one datum: the same algebra as a truss. After Fenves, "
        "with an inflow of our own.",
    ),
    "wheatstone": expand_network(
        {"A": (0, 3), "B": (4, 6), "C": (8, 3), "D": (4, 0)},
        _resistances(
            R1=("A", "B", 100),
            R2=("B", "C", 200),
            R3=("A", "D", 150),
            R4=("D", "C", 250),
            G=("B", "D", 50),
        ),
        {"A": 12, "C": 0},
        {},
        title="Wheatstone bridge",
        description="Make R4 300 Ω, so that R1/R2 = R3/R4, and no current crosses G.",
    ),
    "two-reservoirs": expand_network(
        {"Upper": (0, 3), "Lower": (9, 0)},
        _resistances(Old=("Upper", "Lower", 1.5), New=("Upper", "Lower", 0.5)),
        {"Upper": 120, "Lower": 90},
        {},
        wording="pipes",
        title="Two reservoirs",
        description="Every head is fixed, so there is nothing to solve: Q = K·D.",
    ),
    "water-main": expand_network(
        {"W": (-4, 4), "A": (0, 4), "B": (4, 4), "C": (8, 4)}
        | {"D": (0, 0), "E": (4, 0), "F": (8, 0), "T": (12, 0)},
        _resistances(**{name: (name[0], name[1], r) for name, r in _PIPES.items()}),
        {"W": 60, "T": 52},
        {"B": -12, "C": -10, "D": -8, "E": -20},
        wording="pipes",
        title="Looped water main",
        description="A works and a tower feed four districts. At what head would the tower "
        "supply half?",
        conditions=[{"terms": {"T": 1, "W": -1}, "equals": 0}],
    ),
}
