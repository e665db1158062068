"""A homework problem in plain arithmetic, and what each usual slip would make of it.

  B───────D        Every sloping member goes 4 across for 3 up.
 ╱ ╲     ╱ ╲       24 kN acts down at B, and 16 kN at C.
A───────C───E      A is a pin, and E a roller.
"""

from support.trusses import PIN, ROLLER

TRUSS = {
    "format": "trussflow",
    "version": 1,
    "title": "Homework",
    "joints": {"A": [0, 0], "B": [4, 3], "C": [8, 0], "D": [12, 3], "E": [16, 0]},
    "members": {
        name: {"from": name[0], "to": name[1]}
        for name in ("AB", "AC", "BC", "BD", "CD", "CE", "DE")
    },
    "supports": {"A": PIN, "E": ROLLER},
    "loads": [{"joint": "B", "fy": -24}, {"joint": "C", "fy": -16}],
}
REACTIONS = {"R E": (24 * 4 + 16 * 8) / 16, "R A,x": 0, "R A,y": 24 + 16 - 14}
FORCES = {
    "F AB": -26 / 0.6,
    "F AC": 26 * 4 / 3,
    "F BC": (26 - 24) / 0.6,
    "F BD": -(26 * 8 - 24 * 4) / 3,
    "F CD": 14 / 0.6,
    "F CE": 14 * 4 / 3,
    "F DE": -14 / 0.6,
}
ANSWERS = REACTIONS | FORCES

# The exercise, the question, the slipped working, the diagnosis, and words that it must have.
SLIPS = [
    ("reactions", "R E", -14, "sign", "The size is right"),
    ("reactions", "R E", (16 * 8 - 24 * 4) / 16, "sign", "moment of the load at B about A"),
    ("reactions", "R E", 16 * 8 / 16, "missed", "the load at B is left out"),
    ("reactions", "R E", (24 * 5 + 16 * 8) / 16, "lever arm", "5 m for the load at B"),
    ("reactions", "R E", (24 * 3 + 16 * 8) / 16, "lever arm", "vertical distance to B"),
    ("reactions", "R E", 40 / 2, "lever arm", "do not share it equally"),
    ("reactions", "R E", 14_000, "unit", "the right number in N"),
    ("reactions", "R E", 14 / 4.448, "unit", "the right number in kip"),
    ("joints", "F AB", 26 / 0.6, "sign", "A compression is negative"),
    ("joints", "F AB", -26 / 0.8, "sine for cosine", "sin 36.87° = 0.6"),
    ("joints", "F AB", -26, "unresolved", "only a part counts"),
    ("joints", "F BC", 26 / 0.6, "missed", "the load at B is left out"),
    ("joints", "F BC", (-26 - 24) / 0.6, "sign", "compression is a negative tension"),
    ("cut", "F BD", 24 * 4 / 3, "missed", "the reaction R A,y is left out"),
    ("cut", "F BD", -(26 * 8 - 24 * 4) / 5, "lever arm", "5 m for F BD"),
    ("cut", "F BC", (26 - 24 - 16) / 0.6, "extra", "the load at C is counted"),
    ("cut", "F BD", -(20 * 8 - 24 * 4) / 3, "carried", "R E = 8"),
]
