"""The trusses of the papers, and the numbers printed with them."""

import math

from support.trusses import PIN, ROLLER, document

# Choi and Kim (2015), Table 2: single load, unit load, combined, SAP2000. Our copy of the paper
# reads −50.99 for DF's single load, but its own row gives −59.99.
TABLE_2 = {
    "AB": (-33.53, 0.67, 10.95, 10.99),
    "AC": (15.00, -0.30, -4.92, -4.92),
    "BC": (33.52, -0.67, -10.96, -10.98),
    "BD": (-29.99, 0.60, 9.84, 9.83),
    "CD": (-33.53, 0.67, 10.95, 10.92),
    "CE": (44.98, -0.90, -14.77, -14.71),
    "DE": (33.55, -0.67, -10.93, -10.92),
    "DF": (-59.99, 1.20, 19.67, 19.59),
    "EF": (-33.52, -0.45, -63.39, -63.16),
    "EG": (74.98, -1.00, 8.59, 8.65),
    "FG": (33.44, 0.45, 63.31, 63.05),
    "FH": (-89.93, 0.80, -36.82, -36.85),
    "GH": (-33.48, -0.45, -63.35, -63.15),
    "GI": (104.90, -0.60, 65.07, 65.09),
    "HI": (-78.18, 0.45, -48.31, -48.50),
    "HJ": (-69.94, 0.40, -43.39, -43.40),
    "IJ": (78.16, -0.45, 48.29, 48.49),
    "IK": (34.99, -0.20, 21.71, 21.71),
    "JK": (-78.23, 0.45, -48.36, -48.55),
}
SINGLE_LOAD, UNIT_LOAD, COMBINED, SAP2000 = (
    dict(zip(TABLE_2, column)) for column in zip(*TABLE_2.values())
)

# Choi and Kim (2015), Table 3: displacements in m.
TABLE_3 = {
    "B": (0.046, 0.018),
    "C": (-0.015, 0.030),
    "D": (0.074, 0.026),
    "F": (0.133, -0.333),
    "G": (-0.033, -0.652),
    "H": (0.023, -0.918),
    "I": (0.162, -0.666),
    "J": (-0.107, -0.350),
}


# The condition, the vertical reactions at A, E and K, and the movement of E with A and K as datum.
ADJUSTED = [
    ("", (-9.8133, 66.3555, 43.4578), 0),
    ("E.y = K.y", (0, 50, 50), -0.405),
    ("A.y = K.y", (150, -200, 150), -6.595576),
]


def choi_kim(rollers="EK", load=("H", -100)):
    """Their Figure 9, with the geometry recovered from the tables."""
    joints = {name: (1.5 * i, 3 * (i % 2)) for i, name in enumerate("ABCDEFGHIJK")}
    supports = {"A": PIN} | dict.fromkeys(rollers, ROLLER)
    loads = [{"joint": load[0], "fy": load[1]}]
    model = document(joints, list(TABLE_2), supports, loads, E=1000, A=1)
    return model | {"units": {"length": "m", "force": "N"}}


def cantilever(d1=12, d2=12, d3=6, d5=6, d6=8, f1=2000, f2=1000):
    """Ramachandran and Ramachandran's truss, with their closed forms for forces and for E."""
    joints = {"A": (0, d6), "B": (d1, d6), "C": (d1 + d2, d6), "D": (d3, 0), "E": (d1 + d2 - d5, 0)}
    loads = [{"joint": "A", "fy": -f1}, {"joint": "B", "fy": -f2}]
    model = document(joints, "AB AD DB DE BC BE CE", {"C": PIN, "E": ROLLER}, loads)
    forces = {
        "AB": f1 * d3 / d6,
        "AD": -f1 * math.hypot(d3, d6) / d6,
        "DB": f1 * math.hypot(d6, d1 - d3) / d6,
        "DE": -f1 * d1 / d6,
    }
    return model, forces, (f1 * (d1 + d2) + f2 * d2) / d5
