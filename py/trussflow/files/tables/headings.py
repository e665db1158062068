"""Recognising headings and titles, in their many spellings.

A heading is cut into words, and is known by the ideas that they stand for, in any order. So
`x_coor`, `XCoord` and `Node Position X` are all “x”. The keys are those of `meanings.MEANINGS`,
and a few more that leave a doubt for the mapping to settle, such as "flag_x".
"""

import re
from collections.abc import Collection
from functools import lru_cache
from typing import NamedTuple

from trussflow.files.corrections import Role
from trussflow.files.parsing.fields import folded
from trussflow.files.tables.meanings import (
    LOAD_KEYS,
    MEMBER_KEYS,
    NAME_KEYS,
    SUPPORT_KEYS,
)

_WORDS = {
    "": "of the is at global applied external nodal component xyz coord coords coor cord cords "
    "coordinate coordinates position pos location loc axis",
    "name": "name id ids label no nr num number tag ref index idx sn",
    "joint": "joint joints node nodes nod point points pt jt vertex nodo nudo knoten noeud",
    "member": "member members mem bar bars element elements elem ele el beam rod edge link branch "
    "pipe barra elemento stab",
    **{axis: f"{axis} in{axis}" for axis in "xyz"},
    "first": "1 i a first",
    "second": "2 j b second",
    "from": "from start starting begin near source initial inicial anfang",
    "to": "to end ending far target final ende",
    "force": "force forces load loads f",
    "held": "fix fixed fixity restraint restraints restrained constraint constraints constrained "
    "support supports supported held locked anchored apoyo lager appui",
    "flag": "bc bcs boundary bind condition conditions flag disp displacement translation",
    "free": "free",
    "rolling": "roller rolling",
    "freedom": "dof dofs freedom",
    "direction": "direction dir orientation",
    "value": "value val",
    "size": "size magnitude mag",
    "type": "type kind",
    "angle": "angle theta",
    "E": "modulus moduli moduluse young youngs elastic elasticity",
    "A": "area areas areaa crosssection csa área fläche",
    "profile": "section sections sectional sec cross profile property prop group",
    "material": "material materials mat",
    "case": "case scenario pattern lastfall",
    "spare": "length stress strain axial density weight yield poisson nu colour color note notes "
    "comment comments remark remarks description status state reaction",
}
"""The words for each idea. Those under "" add nothing to a heading."""
_PHRASES = {
    **{idea: idea for idea in ("joint", "member", "force", "value", "E", "profile", "material")},
    "rolling": "rolling, rolling held",
    "spare": "spare, spare force",
    "name": "name, force name, held name, flag name",
    "from": "from, joint first, to first",
    "to": "to, joint second, to second",
    "type": "type, held, held type, flag, flag type, held flag",
    "size": "size, force size",
    "angle": "angle, force angle, held angle",
    "direction": "direction, force direction",
    "freedom": "freedom, held freedom, held direction, force freedom",
    "A": "A, profile A",
    "case": "case, force case",
    **{axis: axis for axis in "xyz"},
    **{f"f{axis}": f"force {axis}" for axis in "xyz"},
    **{f"fix_{axis}": f"held {axis}" for axis in "xyz"},
    **{f"free_{axis}": f"free {axis}" for axis in "xyz"},
    **{f"flag_{axis}": f"flag {axis}, freedom {axis}" for axis in "xyz"},
}
"""The ideas that make up each heading."""
_SPARE_IDEAS = ("name", "value", "direction", "joint", "member", "material")
"""Those that may be added to a heading without changing it, as in “Start node ID”."""
_TWICE = ("E", "A", "profile", "name", "flag", "force", "spare")
"""The ideas for which a heading may have two words, as “Young’s modulus” has."""
_WHOLE_HEADINGS = {
    "joint": "at",
    "from": "i n1 ni na j1 ja p1 v1",
    "to": "j n2 nj nb j2 jb p2 v2",
    "E": "e",
    "A": "a",
    "EA": "ea ae axialstiffness axialrigidity",
    "alpha": "alpha expansion thermalexpansion",
    "unit_weight": "unitweight weightdensity",
    "tension_only": "tensiononly istensiononly cable iscable",
    "compression_only": "compressiononly iscompressiononly",
    "strength": "strength allowablestress",
    "I": "inertia secondmoment secondmomentofarea momentofinertia",
    "section": "shape",
    "diameter": "diameter dia diam",
    "spare": "x1 y1 z1 x2 y2 z2 xi yi zi xj yj zj",
    "type": "pin ispin ispinned zerodisp",
    "angle": "rollerangle",
    "directions": "directions holds",
    "freedom": "axis component",
    "force": "p",
    **{f"fix_{axis}": f"r{axis}" for axis in "xyz"},
    **{f"flag_{axis}": f"u{axis} t{axis} c{axis}" for axis in "xyz"},
    **{f"d{axis}": f"d{axis} settlement{axis}" for axis in "xyz"},
    "fx": "px horizontal horizontalload horizontalforce",
    "fy": "py vertical verticalload verticalforce",
    "fz": "pz",
    "temperature": "temperature warming temperaturechange dt deltat δt",
    "misfit": "misfit toolongby lackoffit deltal deltal0",
    "tension": "cabletension",
    "pulley_1": "pulleyangle1",
    "pulley_2": "pulleyangle2",
    "case": "lc",
    "admittance": "admittance conductance",
    "potential": "potential head voltage",
    "setting": "setting option parameter key",
}
_AS_THEY_ARE = (
    "only max_tension max_compression kx ky kz mass wx wy wz per along self_weight combination "
    "factor resistance inflow condition reaction relation"
)
_IDEAS = {word: idea for idea, words in _WORDS.items() for word in words.split()}
_KEYS = {word: key for key, words in _WHOLE_HEADINGS.items() for word in words.split()}
_KEYS |= {folded(key): key for key in _AS_THEY_ARE.split()}
_KEYS_BY_IDEAS = {
    tuple(sorted(phrase.split())): key
    for key, phrases in _PHRASES.items()
    for phrase in phrases.split(",")
}
DOWNWARDS = re.compile(
    r"(?i)↓|(?:\+(?:ve)?|positive)? ?(?<![a-z])down(?:wards?)?\b(?: positive| \+ve)?"
)
_LONGEST = 40
_TITLES: dict[Role, str] = {
    "joints": "joints joint nodes node points coordinates coords coord vertices "
    "nodos knoten noeuds",
    "members": "members member bars bar elements element elems beams edges links rods branches "
    "pipes connectivity connections conn incidences topology barras elementos stäbe",
    "supports": "supports support restraints restraint constraints constraint fixities fixity fix "
    "fixed boundary boundaries bounds bc bcs dirichlet potentials apoyos lager appuis",
    "loads": "loads load loading loadings forces force neumann inflows cargas lasten charges",
    "properties": "properties materials material sections section areas area moduli",
    "combinations": "combinations",
    "conditions": "conditions",
    "settings": "settings options parameters control units",
}
_RESULTS = (
    "result results output outputs answer answers solution solutions check checks equilibrium "
    "residuals ergebnisse resultados résultats risultati"
)
_ROLES = {word: role for role, words in _TITLES.items() for word in words.split()}


class Heading(NamedTuple):
    key: str
    """What the column holds, such as "fx", or "" if its heading is not known."""
    unit: str
    text: str


@lru_cache(maxsize=4096)
def heading_of(text: str) -> Heading:
    """What a column's heading means: its key and its unit.

    >>> [heading_of(text)[:2] for text in ("X [mm]", "Fy_kN", "ID_node", "E / GPa", "Owner")]
    [('x', 'mm'), ('fy', 'kN'), ('joint', ''), ('E', 'GPa'), ('', '')]
    """
    if DOWNWARDS.search(text):  # as in “Fy (kN, +ve down)”
        rest = re.sub(r"[,;]|[(\[]\W*[)\]]", " ", DOWNWARDS.sub(" ", text)).strip()
        key, unit, _ = _without_direction(rest if rest[:1].isalpha() else f"Fy {rest}")
        is_vertical = key in ("fy", "fz", "force")
        return Heading("down", unit, text) if is_vertical else Heading("", "", text)
    return _without_direction(text)


def _without_direction(text: str) -> Heading:
    if key := "name" if text.strip() == "#" else _key_of(folded(text)):
        return Heading(key, "", text)
    for mark in reversed(list(re.finditer(r"[(\[（/,_ ]", text[:60]))):
        if key := _key_of(folded(text[: mark.start()])):
            rest = text[mark.end() :].strip()
            unit = re.sub(r"^in\s+(?=\S)", "", rest.strip(" ()[]（）*:"))
            if mark[0] in "([（" or rest[:1] in "([（" or looks_like_unit(unit):
                return Heading(key, unit, text)
    return Heading("", "", text)


def _key_of(letters: str) -> str:
    if letters in _KEYS or len(letters) > _LONGEST:
        return _KEYS.get(letters, "")
    ideas = [idea for idea in _ideas_in(letters) or () if idea]
    ideas = [idea for at, idea in enumerate(ideas) if idea not in ideas[:at] or idea not in _TWICE]
    for spare in ("", *_SPARE_IDEAS):
        ideas = [idea for idea in ideas if idea != spare]
        if key := _KEYS_BY_IDEAS.get(tuple(sorted(ideas))):
            return key
    return ""


@lru_cache(maxsize=4096)
def _ideas_in(letters: str) -> tuple[str, ...] | None:
    """The ideas of the words that some letters make, or `None` if they do not make words.

    >>> _ideas_in("nodestart"), _ideas_in("nodding")
    (('joint', 'from'), None)
    """
    if not letters:
        return ()
    for length in range(len(letters), 0, -1):
        if letters[:length] in _IDEAS and (rest := _ideas_in(letters[length:])) is not None:
            return _IDEAS[letters[:length]], *rest
    return None


def looks_like_unit(text: str) -> bool:
    names = r"[cm]?m|in|ft|[km]?n|lbf?s?|kips?|[kmg]?pa|[pk]si|kg|deg|°[cf]?|rad"
    term = rf"({names})(\^?[234²³⁴])?"
    return bool(re.fullmatch(rf"(?i)[(\[]?(1?/)?{term}(/{term})?[)\]]?", text))


def role_by_keys(keys: Collection[str]) -> Role | None:
    """What a table with these columns holds, if they are enough to tell."""
    needs: dict[Role, set[str]] = {
        "members": {"from", "to"},
        "joints": {"x", "y"},
        "combinations": {"combination", "case", "factor"},
        "conditions": {"condition", "reaction", "factor", "value"},
        "settings": {"setting", "value"},
    }
    if "y" not in keys:  # a plane truss may stand in x and z
        needs["joints"] = {"x", "z"}
    if role := next((role for role, needed in needs.items() if needed <= set(keys)), None):
        return role
    if any(key in keys for key in (*NAME_KEYS, "self_weight")):
        is_lone_force = "joint" in keys and "force" in keys and "member" not in keys
        if is_lone_force or any(key in keys for key in LOAD_KEYS):
            return "loads"
        if "member" not in keys and any(key in keys for key in SUPPORT_KEYS):
            return "supports"
    is_keyed = any(key in keys for key in ("member", "name", "material", "profile"))
    has_more = len(set(keys) & {"member", "name", *MEMBER_KEYS}) > 1
    return "properties" if is_keyed and has_more and set(keys) & set(MEMBER_KEYS) else None


def title_words(title: str) -> list[str]:
    """The words of a title, or of a file's name without its suffix, in small letters."""
    parted = re.sub(r"(?<=[a-z])(?=[A-Z])|\.[A-Za-z]{1,4}$|\(.*", " ", title[:80])
    return re.findall(r"[^\W\d_]+", parted.casefold())


def is_title_of_results(title: str) -> bool:
    words = title_words(title)
    return len(words) <= 5 and any(word in words for word in _RESULTS.split())


def role_by_title(title: str) -> Role | None:
    """What a table holds, going by its title or by the name of its sheet or file.

    >>> [role_by_title(title) for title in ("nodeLoads", "Boundary conditions", "Week 3")]
    ['loads', 'supports', None]
    """
    words = title_words(title)
    roles = [_ROLES[word] for word in words if word in _ROLES]
    if "supports" in roles:  # as in “Support nodes”, but not “Force boundary conditions”
        roles.append("loads" if "loads" in roles else "supports")
    return roles[-1] if roles and len(words) <= 5 else None
