"""Saves in the forms of other truss tools, of our own making."""

from support import papers

JHU = {
    "nodes": ["0,0", "8,0", "4,3"],
    "members": ["0,1", "0,2", "2,1"],
    "supports": {"0": "P", "1": "Rh"},
    "forces": ["2,5,-10", "2,-5,-2"],
    "workspace": {"grid-x": 1},
}


def edubeam():
    """Choi and Kim's truss, with z pointing down."""
    model = papers.choi_kim()
    held = {"A": [0, 2], "E": [2], "K": [2]}
    domain = {
        "materials": [{"label": 1, "e": 500, "alpha": 1e-5}],
        "crossSections": [{"label": "1", "a": 2}],
        "nodes": [
            {"label": name, "coords": [x, 0, -y], "bcs": held.get(name, [])}
            for name, (x, y) in model["joints"].items()
        ],
        "elements": [
            {"label": name, "nodes": list(name), "mat": "1", "cs": 1, "hinges": [True, True]}
            for name in model["members"]
        ],
        "loadCases": [
            {
                "label": "default",
                "nodalLoads": [{"target": "H", "values": {"0": 0, "2": 100, "4": 0}}],
            }
        ],
    }
    return {"edubeam": True, "domain": domain}
