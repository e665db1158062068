"""What a lesson says, when it is plane by nature and the truss is in space."""

from trussflow.lessons.steps import Step
from trussflow.lessons.study import Study
from trussflow.model import Model

NO_PHASORS = (
    "A phasor has only two parts, so the notation of circuits is for plane trusses. In space the "
    "same law, that the forces at a joint add to zero, is written in vectors."
)
NO_CREMONA = (
    "The Maxwell–Cremona diagram names the spaces into which the members divide a page. The "
    "members of a space truss divide no page, so it has no such diagram. Joints finds the same "
    "forces."
)
NO_WILLIOT = (
    "The Williot–Mohr diagram finds each joint where two lines on the paper meet. In space three "
    "planes would have to meet. Deflection by unit load gives any movement of this truss."
)
NO_INFLUENCE_LINE = (
    "An influence line is drawn under the deck of a plane truss. In space a load can stand "
    "anywhere on a surface. Superposition gives the influence coefficient of each load that this "
    "truss has."
)


def plane_only_step(study: Study, why: str) -> Step:
    return Step("This is for plane trusses", why, study.solved_scene())


def notation_for(model: Model, wanted: str) -> str:
    """The notation that a model's lessons are written in. A space truss has no phasors."""
    return "statics" if model.is_space else wanted
