"""Problems from open courses, with their published answers."""

import math

from trussflow import Truss

_SIMPLY = {"a": "pin", "e": "roller"}


def _document(joints, members, supports, loads, **more):
    downwards = {joint: (0, -load) for joint, load in loads.items()}
    return Truss(joints, members, supports, downwards, **more).to_dict()


def _along(names, step, y):
    return {name: (step * place, y) for place, name in enumerate(names) if name != " "}


# N. Holtz, Carleton University, Structural Analysis (github.com/nholtz/sanal-book).
THREE_FORCES = _document(  # example T-6
    _along("ahgfe", 3, 0) | {"b": (3, 3), "c": (6, 4.5), "d": (9, 3)},
    "ah hg gf fe de cd bc ab hb gc fd cf hc",
    _SIMPLY,
    {"h": 6, "g": 8, "f": 2},
)
HOWE = _document(  # example J-1
    _along("ahgfe", 4.5, 0) | {"b": (4.5, 3), "c": (9, 6), "d": (13.5, 3)},
    "ab bc cd de ah hg gf fe bh bg cg dg df",
    _SIMPLY,
    {"b": 120, "c": 80},
)
K_TRUSS = _document(  # example T-4
    _along("abcdefg", 4, 4) | _along("nopqrst", 4, 0) | _along("hij klm", 4, 2),
    "ab bc cd de ef fg no op pq qr rs st ah hn bi io cj jp dq ek kr fl ls gm mt "
    "hb ho ic ip jd jq kd kq le lr mf ms",
    {"n": "pin", "t": "roller"},
    dict.fromkeys("bcdef", 80) | {"a": 40, "g": 40},
)
_PLACES = (0, 0), (12, 0), (0, 4), (2, 4), (10, 4), (12, 4), (2, 8), (10, 8), (6, 9), (6, 7), (6, 3)
COMPOUND = _document(  # example S-1
    dict(zip("ABCDEFGHIJK", _PLACES)),
    "AC AD CD CG DG BF BE EF FH EH GI GJ IJ IH JH GK HK AK BK",
    {"A": "pin", "B": "roller"},
    {"H": 180},
)

# TU Delft, CT1000 (github.com/TUDelft-books/CT1000), week 4.
TWO_PINS = _document(
    {"A": (0, 0), "D": (6, 0), "B": (12, 0), "C": (3, 4), "E": (9, 4)},
    "AC CE BE CD DE AD DB",
    {"A": "pin", "B": "pin"},
    {"C": 20},
    E=3.75e6,
    A=0.001,
)
WILLIOT = _document(
    {"A": (0, 0), "C": (4, 0), "B": (6, 0), "D": (4, 2)},
    "AC CB CD AD BD",
    {"A": "pin", "B": "roller"},
    {"C": 60},
    E=40000,
    A={"AC": 1, "CB": 1, "CD": 1, "AD": math.sqrt(1.25), "BD": math.sqrt(2)},
)

# Baker and Haynes, Engineering Statics, chapter 6, with P = 10, Q = 7, R = 4 and d = 2.
_ROOT_3 = math.sqrt(3)
CANTILEVER = _document(
    {"A": (6, 0), "B": (3, _ROOT_3), "C": (2, 0), "D": (0, 2 * _ROOT_3), "E": (0, 0)},
    "AB AC BC BD CD CE",
    {"D": "pin", "E": "pin"},
    {"A": 10, "B": 7, "C": 4},
)

# Our own, in the style of a US textbook: angles, a sloping load and a sloping roller.
IN_FEET = Truss(
    {"A": (0, 0), "B": (2, 2 * _ROOT_3), "C": (8, 0), "D": (4, 0)},
    "AB BC AD DC BD",
    {"A": "pin", "C": {"type": "roller", "angle": 120}},
    {"B": (300, -300 * _ROOT_3), "D": (0, -400)},
    units=("ft", "lbf"),
    E="29000 ksi",
    A="2 in^2",
).to_dict()
ARCH = _document(  # our own: three hinges, with the two supports at different levels
    {"A": (0, 0), "B": (2, 3), "C": (5, 4), "D": (9, 4), "E": (10, 1), "F": (3, 1), "G": (8, 2)},
    "AB BC AF BF CF CD DE CG DG EG",
    {"A": "pin", "E": "pin"},
    {"B": 10, "D": 6},
)
EVERY = {
    "three forces": THREE_FORCES,
    "howe": HOWE,
    "k": K_TRUSS,
    "compound": COMPOUND,
    "two pins": TWO_PINS,
    "williot": WILLIOT,
    "cantilever": CANTILEVER,
    "in feet": IN_FEET,
    "arch": ARCH,
}
