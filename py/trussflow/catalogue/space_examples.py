"""The built-in space trusses. They are all our own."""

from trussflow.files.native.shorthand import Document, expand

_STEEL = {"E": 200e6, "A": 0.002}  # in kN and m

SPACE_EXAMPLES: dict[str, Document] = {
    "tripod": expand(
        {"A": (4, 0, 0), "B": (0, 5, 0), "C": (-1, 0, 0), "D": (1, 2, 6)},
        "AD BD CD",
        dict.fromkeys("ABC", "pin"),
        {"D": (0, 6, -30)},
        _STEEL,
        title="Tripod",
        description="One joint, three equations and three unknown forces.",
    ),
    "prism": expand(
        {"A": (0, 0, 0), "B": (4, 0, 0), "C": (0, 3, 0)}
        | {"D": (0, 0, 4), "E": (4, 0, 4), "F": (0, 3, 4)},
        "AB AC BC AD BE CF DE DF EF AE BF CD",
        {"A": "pin", "B": {"type": "roller", "directions": "y z"}, "C": "roller"},
        {"E": (0, 12, 0), "F": (0, 0, -20)},
        _STEEL,
        title="Prism on six reactions",
        description="A ball and socket and two rollers. Moments about an axis give one force at "
        "a time.",
    ),
    "guyed-mast": expand(
        {"A": (0, 0, 0), "B": (0, 0, 12), "C": (9, 0, 0), "D": (0, 9, 0)}
        | {"E": (-9, 0, 0), "F": (0, -9, 0)},
        {"AB": {"from": "A", "to": "B"}}
        | {f"B{foot}": {"from": "B", "to": foot, "only": "tension"} for foot in "CDEF"},
        dict.fromkeys("ACDEF", "pin"),
        {"B": (6, 3, 0)},
        {},
        title="Guyed mast",
        description="Four guys, of which the wind leaves two slack.",
    ),
}
