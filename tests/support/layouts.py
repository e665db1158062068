"""One braced panel, laid out in the many ways that people keep a truss."""

import json
from itertools import zip_longest

from support import oracle
from support.spreadsheets import workbook

POINTS = [(0, 0), (4, 0), (4, 3), (0, 3)]
BARS = [(1, 2, 0.002), (2, 3, 0.001), (3, 4, 0.002), (4, 1, 0.001), (1, 3, 0.003), (2, 4, 0.0015)]
MODULUS = 200_000_000
PANEL = {
    "joints": {str(n): point for n, point in enumerate(POINTS, 1)},
    "members": {
        str(n): {"from": str(i), "to": str(j), "E": MODULUS, "A": area}
        for n, (i, j, area) in enumerate(BARS, 1)
    },
    "supports": {"1": {"type": "pin"}, "2": {"type": "roller"}},
    "loads": [{"joint": "3", "fx": 12, "fy": -30}],
}
FORCES = list(oracle.solve(PANEL)["forces"].values())
"""It is indeterminate and its areas differ, so these show a misreading of any table."""


def joints(heading="Node,x,y", row="{n},{x},{y}", first=1):
    rows = (
        row.format(n=n, x=x, y=y, name="ABCD"[n - first]) for n, (x, y) in enumerate(POINTS, first)
    )
    return "\n".join(filter(None, [heading, *rows]))


def members(heading="Member,From,To,E,A", row="{n},{i},{j},{E},{A}", first=1):
    kinds = sorted({area for _, _, area in BARS})
    rows = (
        row.format(
            n=n, i=i - 1 + first, j=j - 1 + first, a="ABCD"[i - 1], b="ABCD"[j - 1],
            E=MODULUS, A=area, EA=MODULUS * area, kind=kinds.index(area) + first,
        )
        for n, (i, j, area) in enumerate(BARS, first)
    )  # fmt: skip
    return "\n".join(filter(None, [heading, *rows]))


USUAL = {
    "nodes": joints(),
    "members": members(),
    "supports": "Node,Type\n1,pin\n2,roller",
    "loads": "Node,Fx,Fy\n3,12,-30",
}
FROM_ZERO = {
    "nodes": joints(first=0),
    "members": members(first=0),
    "supports": "Node,Type\n0,pin\n1,roller",
    "loads": "Node,Fx,Fy\n2,12,-30",
}
BARE_MEMBERS = members("Member,From,To", "{n},{i},{j}")


def as_files(tables):
    return [(f"{title}.txt", text) for title, text in tables.items()]


def as_text(tables):
    return [("truss.txt", "\n\n".join(f"{title}\n{text}" for title, text in tables.items()))]


def as_workbook(tables, hidden=()):
    grids = {title: [row.split(",") for row in text.split("\n")] for title, text in tables.items()}
    return [("truss.xlsx", workbook(grids, hidden))]


def as_json(document):
    return [("truss.json", json.dumps(document))]


def changed(base=USUAL, **tables):
    """The usual tables with some changed, and without any that is `None`."""
    return {title: text for title, text in (base | tables).items() if text is not None}


def spaced(tables, space=" "):
    return {title: text.replace(",", space) for title, text in tables.items()}


def _loads(text):
    return as_workbook(changed(loads=text))


def _supports(text):
    return as_files(changed(supports=text))


def _members(heading, row, **more):
    return as_files(changed(members=members(heading, row), **more))


_RECORDS = {
    "nodes": [{"id": n, "x": x, "y": y} for n, (x, y) in enumerate(POINTS, 1)],
    "elements": [{"nodes": [i, j], "E": MODULUS, "A": area} for i, j, area in BARS],
    "supports": [{"node": 1, "fixed": [True, True]}, {"node": 2, "fixed": [False, True]}],
    "loads": [{"node": 3, "force": {"x": 12, "y": -30}}],
}
_AREAS = sorted({area for _, _, area in BARS})
_SECTIONS = "\n".join(f"{n},{area}" for n, area in enumerate(_AREAS, 1))
_HEADLESS = {
    "nodes": joints(""),
    "elements": members(""),
    "supports": "1,1,1\n2,0,1",
    "loads": "3,12,-30",
}
_TOUCHING = zip_longest(
    *(USUAL[title].split("\n") for title in ("members", "nodes", "supports", "loads")), fillvalue=""
)

PLAIN = {
    **{
        f"joints under {heading}": as_files(changed(nodes=joints(heading)))
        for heading in (
            "ID_node,x_coor,y_coor",
            "Node Number,Node Position X,Node Position Y",
            "nodeId,xCoord,yCoord",
            "Nó,X,Y",
            ",x,y",
        )
    },
    **{
        f"members under {heading}": _members(heading, "{n},{i},{j},{A},{E}")
        for heading in (
            "id,ni,nj,A,E",
            "Elem,NodeA,NodeB,Area,Young's modulus",
            "bar_no,start_node_id,end_node_id,cross_sectional_area,elastic_modulus",
            "Beam,End 1,End 2,Area A,Modulus E",
            "Barre,Origine,Extrémité,A,E",
            "e,a,b,A,E",
        )
    },
    **{
        f"loads under {heading}": _loads(f"{heading}\n3,12,-30")
        for heading in ("ID_node,F_x,F_y", "node,load_x,load_y", "Node,x,y", "Load node,Px,Py")
    },
    **{
        f"supports as {text}": _supports(text)
        for text in (
            "ID_node,T_x,T_y\n1,1,1\n2,0,1",
            "node,ux,uy\n1,0,0\n2,,0",
            "node,x,y\n1,fixed,fixed\n2,free,fixed",
            "node,free_x,free_y\n1,0,0\n2,1,0",
            "Node,Fix x (0=fixed),Fix y (0=fixed)\n1,0,0\n2,1,0",
            "Node,DOF,Value\n1,1,0\n1,2,0\n2,2,0",
            "Node,Direction\n1,xy\n2,y",
            "Node,Type\n1,Fixed\n2,Roller support",
            "1,1,0\n1,2,0\n2,2,0",
            "Node,Ux,Uy,Uz,Rx,Ry,Rz\n1,1,1,1,0,0,0\n2,0,1,1,0,0,0",
            "Node,Type,Angle\n1,pin,0\n2,roller,90",
        )
    },
    "a # before headings": as_files(
        changed(spaced(FROM_ZERO), loads="# node Fx Fy\n2 12 -30", nodes=joints("# x y", "{x} {y}"))
    ),
    "a # over a column": as_files(changed(nodes=joints("# x y", "{n} {x} {y}"))),
    "a # before tabs": as_files(changed(spaced(FROM_ZERO), loads="#\tnode\tFx\tFy\n2\t12\t-30")),
    "headings in a comment": as_files(changed(loads="% format: node, Fy, Fx\n3 -30 12 % wind")),
    "headings of two words": as_files(
        changed(nodes=joints("Node ID X coord Y coord", "{n} {x} {y}"))
    ),
    "joints numbered by row": as_workbook(changed(nodes=joints("x,y", "{x},{y}"))),
    "joints numbered from 0": as_workbook(changed(FROM_ZERO, nodes=joints("x,y", "{x},{y}"))),
    "letters referred to by row": as_files(changed(nodes=joints(row="{name},{x},{y}"))),
    "numbers as NumPy saves them": as_files(
        changed(nodes=joints("", "{n:.18e} {x:.18e} {y:.18e}"), loads="3.0 12 -30")
    ),
    "counts": as_files(
        {title: f"{len(text.split())}\n{text}" for title, text in _HEADLESS.items()}
    ),
    "counts under headings": as_files(changed(sizes="# nodes bars loads supports\n4 6 1 2")),
    "counts in titles": as_text({f"{title} 4": text for title, text in spaced(_HEADLESS).items()}),
    "blocks with ends": as_text(
        {f"*{title.upper()}": f"{text}\nEND" for title, text in spaced(_HEADLESS).items()}
    ),
    "a keyword on each row": [
        (
            "",
            "\n".join(
                [
                    joints("", "node {n} {x} {y}"),
                    members("", "bar {n} {i} {j} {E} {A}"),
                    "support 1 pin",
                    "support 2 roller",
                    "load 3 12 -30",
                ]
            ),
        )
    ],
    "A and E with no headings": _members("", "{n},{i},{j},{A},{E}"),
    "tables that touch": [
        (
            "",
            "\n".join(
                ",".join(part or "," * gaps for part, gaps in zip(row, (4, 2, 1, 2)))
                for row in _TOUCHING
            ),
        )
    ],
    "tabs and spaces": as_files(
        changed(spaced(USUAL, "\t"), nodes="Node\tX\tY\n1\t0\t  0\n2 4\t0\n3   4   3\n4\t\t0\t\t3")
    ),
    "tabs that line up": as_files(changed(loads="Node\t\tFx\tFy\n3\t12\t-30")),
    "members named by their ends": as_files(
        changed(members=members("Member,E,A", "{i}-{j},{E},{A}"))
    ),
    "E and A on sheets of their own": as_workbook(
        changed(
            members=BARE_MEMBERS, Areas=members("Member,Area", "{n},{A}"), Moduli=members("", "{E}")
        )
    ),
    "one E for all": as_text(
        {"E = 200 GPa\nnodes": USUAL["nodes"]}
        | changed(nodes=None, members=members("From,To,A", "{i},{j},{A}"))
    ),
    "materials and sections": _members(
        "ID_Elem,Node_i,Node_j,Section",
        "{n},{i},{j},{kind}",
        sections="ID,Area,Material\n" + _SECTIONS.replace("\n", ",7\n") + ",7",
        materials=f"ID,E,G\n6,1,1\n7,{MODULUS},1",
    ),
    "an area and a material number": _members("", "{n},{i},{j},{A},1", materials=f"1,{MODULUS}"),
    "directions in words": _loads("Node,Direction,Magnitude\n3,x,12\n3,down,30"),
    "directions that a heading explains": _loads("Node,Direction (1=x; 2=y),Load\n3,1,12\n3,2,-30"),
    "directions under any heading": _loads("Node,Way,Load\n3,right,12\n3,down,30"),
    "numbered axes": _loads("Node,Axis,Value\n3,1,12\n3,2,-30"),
    "freedoms": _loads("Node,DOF,Value\n3,1,12\n3,2,-30"),
    "a load for every joint": _loads("Fx,Fy\n0,0\n0,0\n12,-30\n0,0"),
    "an arrow in a heading": _loads("Node,Fx →,Fy ↓\n3,12,30"),
    "a sense in a unit": _loads("Node,Horizontal (kN),Fy (kN +ve down)\n3,12,30"),
    "a sense beside the components": _loads("Node,Fx,Fy,Direction\n3,12,30,down"),
    "a factor on each row": _loads("Node,Fx,Fy,Factor\n3,8,-20,1.5"),
    "a row that is commented out": as_files(changed(loads="Node Fx Fy\n!4 0 -99\n3 12 -30")),
    "a row of units with dashes": _members("From,To,E,A\n-,-,kPa,m2", "{i},{j},{E},{A}"),
    "flags that a title explains": as_text(
        changed(supports=None) | {"Supports (0 = fixed)": "Node,Rx,Ry\n1,0,0\n2,1,0"}
    ),
    "flags under x and y with no title": [
        ("", "\n\n".join(changed(supports="Node,X,Y\n1,fixed,fixed\n2,free,fixed").values()))
    ],
    "x and z": as_files(changed(nodes=joints("Node,X,Z"), loads="Node,Fx,Fz\n3,12,-30")),
    "headings on two rows": as_workbook(
        {
            "Data": "Node,Coordinates,,Restraints,,Loads (kN)\n,X,Y,X,Y,X,Y\n"
            "1,0,0,1,1\n2,4,0,0,1\n3,4,3,0,0,12,-30\n4,0,3,0,0",
            "Bars": USUAL["members"],
        }
    ),
    "titles and headings in comments": [
        (
            "",
            f"# nodes\n{joints('', '{x} {y}')}\n# bars\n{members('', '{i} {j} {E} {A}')}\n"
            "# constraints (node, dof)\n1 1\n1 2\n2 2\n"
            "# loads (node, dof, value)\n3 1 12\n3 2 -30",
        )
    ],
    "a remark after commented headings": [
        (
            "",
            f"{spaced(USUAL)['nodes']}\n{spaced(USUAL)['members']}\n# load: node Fx Fy\n3 12 -30\n"
            "# support: node fix_x fix_y  (0 = fixed, 1 = free)\n1 0 0\n2 1 0",
        )
    ],
    "a row with only a remark": _loads("Node,Fx,Fy,Remarks\n3,12,-30,snow\n,,,checked"),
    "a downward load": _loads("Node,Fx,Downward load\n3,12,30"),
    "sheets of results and options": as_workbook(
        changed(
            Reactions="Node,Fx,Fy\n1,-12,-9\n2,0,39",
            Displacements=joints("Node,dx,dy", "{n},0.001,0.002"),
            Output=members("Member,From,To,Force", "{n},{i},{j},5"),
            Answers="Element,Axial (kN)\n1,0",
            control="key,value\nsolver,dense\nunits,metric\nplot,1",
        )
    ),
    "more movements than supports": as_workbook(
        changed(Post=joints("Node,dx,dy", "{n},0.001,0.002"))
    ),
    "results in JSON": as_json(
        _RECORDS | {"results": {"nodes": [{"node": 1, "fx": -12, "fy": -9}]}}
    ),
    "a hidden copy": as_workbook(changed(**{"Loads (old)": USUAL["loads"]}), ["Loads (old)"]),
    "records in JSON": as_json(_RECORDS),
    "JSON in a wrapper": as_json({"version": 3, "truss": _RECORDS}),
    "JSON files": [(f"{title}.json", json.dumps(records)) for title, records in _RECORDS.items()],
    "rows in JSON": as_json(
        {
            "E": MODULUS,
            "nodes": POINTS,
            "bars": [[i - 1, j - 1] for i, j, _ in BARS],
            "areas": [area for _, _, area in BARS],
            "supports": {"0": "pin", "1": "roller"},
            "loads": {"2": [12, -30]},
        }
    ),
    "columns in JSON": as_json(_RECORDS | {"nodes": dict(zip("xy", zip(*POINTS)))}),
    "our own JSON with no header": as_json(PANEL),
    "loads inside joints in JSON": as_json(
        {key: _RECORDS[key] for key in ("elements", "supports")}
        | {
            "nodes": [
                one | {"loads": [{"fx": 12, "fy": -30}] * (one["id"] == 3)}
                for one in _RECORDS["nodes"]
            ]
        }
    ),
}
"""What a person would read without asking."""

AMBIGUOUS = {
    "direction codes": _loads("Node,Direction,Magnitude\n3,1,12\n3,2,-30"),
    "direction codes from 0": _loads("Node,Dir,Force\n3,0,12\n3,1,-30"),
    "direction codes under Angle": _loads("Node,Angle,Magnitude\n3,1,12\n3,2,-30"),
    "direction codes under any heading": _loads("Node,Richtung,Load\n3,1,12\n3,2,-30"),
    "radians": _loads("Node,Size,Angle\n3,12,0\n3,30,-1.57079632679"),
    "a roller in radians": _supports("Node,Type,Angle\n1,pin,\n2,roller,1.57079632679"),
    "a copy that is not hidden": as_workbook(changed(**{"loads (2)": USUAL["loads"]})),
    "the vectors of a stiffness program": as_json(
        {key: _RECORDS[key] for key in ("nodes", "elements")}
        | {"fixed_dofs": [1, 2, 4], "forces": [0, 0, 0, 0, 12, -30, 0, 0]}
    ),
    "joint, freedom and value": _loads("3,1,12\n3,2,-30"),
    "freedoms numbered throughout": _loads("DOF,Force\n5,12\n6,-30"),
    "headings that are not known": _loads("Node,H,V\n3,12,-30"),
    "a misspelt heading": _loads("Node,Fx,Fyy\n3,12,-30"),
    "a load with no direction": _loads("Node,Fx\n3,12\n\nNode,Load\n3,30"),
    "a short row among spaces": as_files(changed(loads="Node Fx Fy\n3 12\n3 0 -30")),
    "a title that says down": as_text(
        changed(loads=None) | {"Loads (positive downward)": "Node,Fx,Fy\n3,12,30"}
    ),
    "a comment that says down": _loads("Node,Fx,Fy,Comment\n3,12,30,acts downward"),
    "a row for every joint": as_files(
        changed(supports="1 1\n0 1\n0 0\n0 0", loads="0 0\n0 0\n12 -30\n0 0")
    ),
    "properties by number, with no headings": _members(
        "", "{n},{i},{j},{kind}", properties=_SECTIONS.replace("\n", ",200\n") + ",200"
    ),
    "a comment that ends a table": as_text(
        changed(
            supports=None,
            loads="Node,Fx,Fy\n3,12,-30\n# these give fix_x and fix_y\n1,1,1\n2,0,1",
        )
    ),
    "hidden loads": as_workbook(USUAL, ["loads"]),
    "1 may be held or free": as_files(
        changed(
            supports=None, nodes="Node,x,y,dof_x,dof_y\n1,0,0,0,0\n2,4,0,1,0\n3,4,3,1,1\n4,0,3,1,1"
        )
    ),
    "numbered supports": _supports("Node,Type\n1,2\n2,1"),
    "a roller named by an axis": _supports("Node,Type\n1,pin\n2,roller_x"),
    "a roller’s direction": _supports("Node,Type,Direction\n1,pin,\n2,roller,2"),
    "joints from 1 and members from 0": as_files(changed(FROM_ZERO, nodes=joints())),
    "an area in mm² and a material number": as_files(
        changed(members="\n".join(f"{i},{j},{area * 1e6:g},1" for i, j, area in BARS))
    ),
    "a stiffness under an odd heading": _members("Member,From,To,Querschnitt", "{n},{i},{j},{A}"),
    "no titles": [("", "\n\n".join(spaced(_HEADLESS).values()))],
    "no titles in JSON": as_json(
        {"p": POINTS, "q": BARS, "r": [[1, 1, 1], [2, 0, 1]], "s": [[3, 12, -30]]}
    ),
}
"""What can be read in more than one way, of which one gives `FORCES`."""
