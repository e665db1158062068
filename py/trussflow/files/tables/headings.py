"""Recognising the headings of columns, in their many spellings."""

import re
from collections.abc import Collection
from functools import lru_cache
from typing import NamedTuple

from trussflow.files.parsing.fields import folded

_SPELLINGS = {
    "name": "name id label no nr number tag ref",
    "joint": "joint node point at jointname jointid jointno nodename nodeid nodeno "
    "nodenumber jointnumber jt",
    "member": "member bar element branch pipe membername memberid memberno membernumber elementid",
    "x": "x xcoord xcoordinate coordx xpos",
    "y": "y ycoord ycoordinate coordy ypos",
    "z": "z zcoord zcoordinate coordz zpos",
    "from": "from i startjoint startnode fromjoint fromnode jointi nodei joint1 node1 n1 near",
    "to": "to j endjoint endnode tojoint tonode jointj nodej joint2 node2 n2 far",
    "E": "e modulus youngsmodulus elasticmodulus modulusofelasticity",
    "A": "a crosssection sectionarea crosssectionalarea",
    "alpha": "alpha expansion thermalexpansion",
    "unit_weight": "unitweight weightdensity",
    "only": "only",
    "max_tension": "maxtension",
    "max_compression": "maxcompression",
    "strength": "strength allowablestress",
    "I": "inertia secondmoment secondmomentofarea momentofinertia",
    "section": "shape",
    "type": "type support supporttype kind restraint",
    "angle": "angle direction rollerangle",
    "fix_x": "fixx xfixed fixedx restraintx rx",
    "fix_y": "fixy yfixed fixedy restrainty ry",
    "fix_z": "fixz zfixed fixedz restraintz rz",
    "directions": "directions holds",
    "kx": "kx",
    "ky": "ky",
    "kz": "kz",
    "fx": "fx px forcex loadx xforce xload horizontal",
    "fy": "fy py forcey loady yforce yload vertical",
    "fz": "fz pz forcez loadz zforce zload",
    "size": "size magnitude",
    "dx": "dx settlementx",
    "dy": "dy settlementy",
    "dz": "dz settlementz",
    "temperature": "temperature warming temperaturechange dt deltat δt",
    "misfit": "misfit toolongby",
    "mass": "mass",
    "tension": "cabletension",
    "pulley_1": "pulleyangle1",
    "pulley_2": "pulleyangle2",
    "wx": "wx",
    "wy": "wy",
    "wz": "wz",
    "per": "per",
    "along": "along",
    "self_weight": "selfweight",
    "case": "case loadcase",
    "combination": "combination",
    "factor": "factor",
    "admittance": "admittance conductance",
    "resistance": "resistance",
    "potential": "potential head voltage",
    "inflow": "inflow",
    "condition": "condition",
    "reaction": "reaction",
    "relation": "relation",
    "setting": "setting",
    "value": "value",
}
KEYS = {spelling: key for key, spellings in _SPELLINGS.items() for spelling in spellings.split()}

SUPPORT_KEYS = ("type", "fix_x", "fix_y", "fix_z", "kx", "ky", "kz")
JOINT_LOAD_KEYS: tuple[str, ...] = ("fx", "fy", "fz", "size", "dx", "dy", "dz")
JOINT_LOAD_KEYS += ("mass", "tension", "pulley_1", "pulley_2")
MEMBER_LOAD_KEYS = ("temperature", "misfit", "wx", "wy", "wz", "per")


class Heading(NamedTuple):
    key: str
    """What the column holds, such as "fx", or "" if its heading is not known."""
    unit: str
    text: str


@lru_cache(maxsize=4096)
def heading_of(text: str) -> Heading:
    """What a column's heading means: its key and its unit.

    >>> [heading_of(text)[:2] for text in ("X [mm]", "Fy_kN", "Start node", "E / GPa", "Notes")]
    [('x', 'mm'), ('fy', 'kN'), ('from', ''), ('E', 'GPa'), ('', '')]
    """
    if text.strip() == "#" or folded(text) in KEYS:
        return Heading(KEYS.get(folded(text), "name"), "", text)
    for mark in reversed(list(re.finditer(r"[(\[（/,_ ]", text[:60]))):
        if key := KEYS.get(folded(text[: mark.start()])):
            rest = text[mark.end() :].strip()
            unit = re.sub(r"^in\s+(?=\S)", "", rest.strip(" ()[]（）*:"))
            if mark[0] in "([（" or rest[:1] in "([（" or looks_like_unit(unit):
                return Heading(key, unit, text)
    return Heading("", "", text)


def looks_like_unit(text: str) -> bool:
    names = r"[cm]?m|in|ft|[km]?n|lbf?s?|kips?|[kmg]?pa|[pk]si|kg|deg|°[cf]?|rad"
    term = rf"({names})(\^?[234²³⁴])?"
    return bool(re.fullmatch(rf"(?i)[(\[]?(1?/)?{term}(/{term})?[)\]]?", text))


def kind_by_keys(keys: Collection[str]) -> str:
    """What a table with these columns is about, if anything."""
    for kind, needed in (
        ("members", {"from", "to"}),
        ("joints", {"x", "y"}),
        ("combinations", {"combination", "case", "factor"}),
        ("conditions", {"condition", "reaction", "factor", "value"}),
        ("settings", {"setting", "value"}),
    ):
        if needed <= set(keys):
            return kind
    if not {"name", "joint", "member", "self_weight"}.isdisjoint(keys):
        if any(
            key in keys for key in (*JOINT_LOAD_KEYS, *MEMBER_LOAD_KEYS, "self_weight", "inflow")
        ):
            return "loads"
        if any(key in keys for key in (*SUPPORT_KEYS, "potential")):
            return "supports"
    return ""
