"""One unstable truss for each cause, with the joints that move."""

from support.trusses import PIN, ROLLER, document

TRIANGLE = {"A": (0, 0), "B": (4, 3), "C": (8, 0)}
SQUARE = {"A": (0, 0), "B": (0, 3), "C": (4, 3), "D": (4, 0)}
TWO_TRIANGLES = {"A": (0, 0), "B": (0, 4), "C": (1, 2), "D": (6, 0), "E": (6, 4), "F": (5, 2)}
LEVEL = ROLLER | {"angle": 0}

UNSTABLE = {
    "no supports": (document(TRIANGLE, "AB BC AC", {}), "ABC"),
    "too few supports": (document(TRIANGLE, "AB BC AC", {"A": PIN}), "BC"),
    "parallel reactions": (document(TRIANGLE, "AB BC AC", dict.fromkeys("ABC", ROLLER)), "ABC"),
    "concurrent reactions": (document(TRIANGLE, "AB BC AC", {"A": PIN, "C": LEVEL}), "BC"),
    "unbraced panel": (document(SQUARE, "AB BC CD AD", {"A": PIN, "D": ROLLER}), "BC"),
    "collinear members": (
        document({"A": (0, 0), "B": (1, 1), "C": (3, 3)}, "AB BC", {"A": PIN, "C": PIN}),
        "B",
    ),
    "two joints at one place": (
        document(TRIANGLE | {"D": (4, 3)}, "AB DC AC", {"A": PIN, "C": PIN}),
        None,
    ),
    "loose joint": (document(SQUARE, "AB AC BC CD", {"A": PIN, "B": LEVEL}), "D"),
    "critical form": (
        document(TWO_TRIANGLES, "AB BC AC DE EF DF AD BE CF", {"A": PIN, "B": LEVEL}),
        "DEF",
    ),
}
