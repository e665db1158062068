"""The built-in trusses. Each description says what the example teaches, and whose it is."""

from collections.abc import Mapping

from trussflow.catalogue.example_networks import NETWORKS
from trussflow.catalogue.space_examples import SPACE_EXAMPLES
from trussflow.errors import InvalidModelError
from trussflow.files.native.shorthand import Document, expand
from trussflow.files.native.truss_reader import from_document
from trussflow.model import Model
from trussflow.text import listing

_STEEL = {"E": 200e6, "A": 0.002, "alpha": 1.2e-5, "unit_weight": 77}  # in kN and m
_ROOF = {"A": 0.5, "B": 1, "D": 1, "F": 1, "G": 0.5}
_WINDWARD = {"A": 0.5, "B": 1, "D": 0.5}
"""How many panels of the farm roof each joint carries: of the whole roof, and of one slope."""
_WARREN = expand(
    {name: (1.5 * i, 3 * (i % 2)) for i, name in enumerate("ABCDEFGHIJK")},
    "AB AC BC BD CD CE DE DF EF EG FG FH GH GI HI HJ IJ IK JK",
    {"A": "pin", "E": "roller", "K": "roller"},
    {"H": (0, -100)},
    {"E": 1e7, "A": 1e-4},
    units=("m", "N"),
    title="Warren truss on three supports",
    description="One support is redundant, so the forces depend on stiffness. After Choi and Kim.",
)

EXAMPLES: dict[str, Document] = {
    "pratt": expand(
        dict(zip("ACEGIKL", ((4 * i, 0) for i in range(7))))
        | dict(zip("BDFHJ", ((4 * i, 4) for i in range(1, 6)))),
        "AB AC BC BD BE CE DE DF DG EG FG FH GH GI HI HJ IJ IK JK JL KL",
        {"A": "pin", "L": "roller"},
        {"C": (0, -30), "E": (0, -60), "G": (0, -60), "I": (0, -30)},
        _STEEL,
        title="Pratt bridge",
        description="The long diagonals are in tension, and only the short posts are squeezed.",
    ),
    "cantilever": expand(
        {"A": (0, 8), "B": (12, 8), "C": (24, 8), "D": (6, 0), "E": (18, 0)},
        "AB AD DB DE BC BE CE",
        {"C": "pin", "E": "roller"},
        {"A": (0, -2000), "B": (0, -1000)},
        {},
        units=("ft", "lbf"),
        title="Cantilever truss",
        description="A joint is a circuit node and a section is a cut-set. "
        "After Ramachandran and Ramachandran.",
    ),
    "warren": _WARREN,
    "three-redundants": expand(
        {name: (4 * (i // 2), 3 * (i % 2)) for i, name in enumerate("ABCDEFGHIJ")},
        "AB CD EF GH IJ AC CE EG GI BD DF FH HJ AD CF DE EH FG HI",
        {"A": "pin", "E": "roller", "I": "roller"},
        {"D": (0, -80), "H": (0, -40), "B": (15, 0)},
        _STEEL,
        title="Three redundants",
        description="Two cross-braced panels and a middle support: two internal redundants and "
        "one external. Our own example.",
    ),
    "farm-roof": expand(
        {"A": (0, 0), "B": (3, 1.75), "C": (4, 0), "D": (6, 3.5), "E": (8, 0), "F": (9, 1.75)}
        | {"G": (12, 0)},
        "AB BD DF FG AC CE EG BC CD DE EF",
        {"A": "pin", "G": "roller"},
        [
            {"self_weight": 1, "case": "Dead"},
            *({"joint": at, "fy": -3 * share, "case": "Dead"} for at, share in _ROOF.items()),
            *({"joint": at, "fy": -8 * share, "case": "Snow"} for at, share in _ROOF.items()),
            *(
                {"joint": at, "fx": 1.75 * share, "fy": -3 * share, "case": "Wind"}
                for at, share in _WINDWARD.items()
            ),
        ],
        {"E": 11e6, "A": 0.0075, "unit_weight": 4.2},
        combinations={
            "Snow leading": {"Dead": 1.35, "Snow": 1.5, "Wind": 0.9},
            "Wind leading": {"Dead": 1.35, "Snow": 0.75, "Wind": 1.5},
        },
        title="Farm roof",
        description="A timber roof under its own weight, snow and wind, in factored "
        "combinations. Our own example.",
    ),
    "compound": expand(
        {"A": (0, 0), "B": (2.5, 1.25), "C": (3.125, 0), "D": (5, 2.5), "E": (6.25, 0)}
        | {"F": (8.125, 2.5), "G": (7.5, 3.75), "H": (10, 5), "I": (12.5, 3.75)}
        | {"J": (11.875, 2.5), "K": (13.75, 0), "L": (15, 2.5), "M": (16.875, 0)}
        | {"N": (17.5, 1.25), "O": (20, 0)},
        "AB BD DG GH HI IL LN NO AC CE EK KM MO BC CD DE DF EF FG FH HJ IJ JK JL KL LM MN",
        {"A": "pin", "O": "roller"},
        dict.fromkeys("BDGHILN", (0, -10)),
        _STEEL,
        title="Compound Fink roof",
        description="The method of joints gets stuck at D and E, until one cut unlocks it.",
    ),
    "complex": expand(
        {"A": (0, 0), "B": (-1, 4), "C": (3, 7), "D": (8, 6), "E": (9, 2), "F": (6, 0)},
        "AB BC CD DE EF AF AD BE CF",
        {"A": "pin", "F": "roller"},
        {"C": (0, -20), "D": (10, 0)},
        _STEEL,
        title="Complex truss",
        description="No triangles, no joint with two unknowns and no helpful cut: the equations "
        "must be solved together.",
    ),
    "settlement": expand(
        {name: (2 * i, 2.5 * (i % 2)) for i, name in enumerate("ABCDEFGHI")},
        "AB AC BC BD CD CE DE DF EF EG FG FH GH GI HI",
        {"A": "pin", "E": "roller", "I": {"type": "spring", "ky": 20000}},
        [
            {"joint": "E", "dy": -0.01, "case": "Settlement"},
            {"member": "DF", "temperature": 30, "case": "Sun"},
        ],
        _STEEL,
        title="Stress without load",
        description="A sinking support or a warm member stresses a truss only if it is "
        "indeterminate.",
    ),
    "equalised": {
        **_WARREN,
        "title": "Equalised reactions",
        "description": "Lower the middle support of the Warren truss, and two supports share the "
        "load equally. After Fenves.",
        "conditions": [{"terms": {"E.y": 1, "K.y": -1}, "equals": 0}],
    },
    "mechanism": expand(
        {name: (4 * (i // 2), 3 * (i % 2)) for i, name in enumerate("ABCDEF")},
        "AB CD EF AC CE BD DF AD BC",
        {"A": "pin", "E": "roller"},
        {"D": (0, -10)},
        _STEEL,
        title="A mechanism",
        description="The count m + r = 2j holds, yet it collapses: one panel has two diagonals "
        "and the other none.",
    ),
    "symbols": expand(
        {
            "A": (0, 0),
            "B": ("b", "h"),
            "C": ("b", 0),
            "D": ("2*b", "h"),
            "E": ("2*b", 0),
            "F": ("3*b", 0),
        },
        "AB AC BC BD BE CE DE DF EF",
        {"A": "pin", "F": "roller"},
        {"C": (0, "-P")},
        {},
        symbols={"P": 12, "b": 4, "h": 3},
        title="In terms of P, b and h",
        description="Every force is a formula. Slide h, and watch the chords.",
    ),
    "three-bars": expand(
        {"A": ("-L*tan(θ)", "L"), "B": (0, "L"), "C": ("L*tan(θ)", "L"), "D": (0, 0)},
        "AD BD CD",
        {"A": "pin", "B": "pin", "C": "pin"},
        {"D": (0, "-P")},
        {"E": "E", "A": "A"},
        symbols={"P": 10, "L": 2, "θ": 35, "E": 200e6, "A": 0.001},
        title="Three bars, in symbols",
        description="The first indeterminate problem of most books, for any angle θ.",
    ),
    "counters": expand(
        dict(zip("ACEF", ((4 * i, 0) for i in range(4)))) | {"B": (4, 3), "D": (8, 3)},
        {
            name: {"from": name[0], "to": name[1]}
            for name in ["AB", "AC", "BC", "BD", "CE", "DE", "DF", "EF"]
        }
        | {name: {"from": name[0], "to": name[1], "only": "tension"} for name in ("BE", "CD")},
        {"A": "pin", "F": "roller"},
        [{"joint": "C", "fy": -30, "case": "Left"}, {"joint": "E", "fy": -12, "case": "Right"}],
        {},
        title="Counters",
        description="Two crossed cables, of which one is slack. Change the load case to swap them.",
    ),
    "crane": expand(
        {"A": (0, 0), "B": (0, 3), "C": (4, 3), "D": (2, 1.5)},
        {
            name: {
                "from": name[0],
                "to": name[1],
                "section": "tube 0.05 x 0.004",
                "strength": 160e3,
            }
            for name in ["AB", "BC", "BD", "AD", "CD"]
        },
        {"A": "pin", "B": {"type": "link", "angle": 180}},
        [{"joint": "C", "pulley": [-150, -90], "mass": 1500}],
        {"E": 200e6},
        title="Wall crane",
        description="A mass on a cable over a pulley. How much can it lift before a tube buckles?",
    ),
}


def example(name: str, among: Mapping[str, Document] | None = None) -> Model:
    """The built-in model of this name. `among` may narrow the choice to trusses or networks."""
    among = among or EXAMPLES | SPACE_EXAMPLES | NETWORKS
    if name not in among:
        choices = listing(among, most=len(among), last="or")
        raise InvalidModelError(f"There is no example “{name}”. Choose {choices}.")
    return from_document(among[name])
