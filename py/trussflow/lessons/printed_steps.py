"""A step of a lesson, or a figure by itself, laid out for paper."""

from dataclasses import replace

from trussflow.drawing.figure import inset
from trussflow.drawing.fitting import is_wide
from trussflow.drawing.scene import Scene
from trussflow.lessons.steps import Block, Figures, Matrices, Matrix, Step, Working
from trussflow.lessons.typesetting import Typesetter
from trussflow.linalg.points import bounds
from trussflow.text import Content, Markup, Table, h, number, prose

_MOST_BESIDE = 4  # the most workings that stand beside a figure
_MOST_DRAWN = 400  # the most members for which the figure is repeated at every step

# The most pixels across and down for a figure.
_WIDE = 800, 295  # it goes over the working, and the others beside it
_NARROW, _TALL, _JOINT = (430, 300), (400, 440), (300, 260)
_IN_SPACE = 430, 400
_PLAIN = 430, 250  # it has no dimensions or slopes to read


def figure_of(scene: Scene, description: str) -> Markup:
    """A scene as a figure, at the size that it has in a report."""
    return _figure(scene, description, _size_for(scene))


def _figure(scene: Scene, description: str, size: tuple[int, int]) -> Markup:
    picture = Markup(inset(replace(scene, moving=False), description, *size))
    remark = f"Displacements ×{number(scene.magnification)}" if scene.displacements else None
    return h("figure.truss", picture, remark and h("figcaption", remark))


def step_markup(step: Step, setter: Typesetter, *, always_drawn: bool = False) -> Markup:
    """A step as HTML: its figure on the left, working on the right, and what is wide under both."""
    title, scene = setter.phrase(step.title), step.scene
    size = _size_for(scene)
    is_drawn = step.figure_printed and (always_drawn or len(scene.model.members) <= _MOST_DRAWN)
    figure = _figure(scene, title, size) if is_drawn else None
    why, heading = setter.paragraph(step.why, "why"), h("h3", prose(title))
    joints = len(scene.diagram.body or ())
    is_long = sum(isinstance(block, Working) for block in step.blocks) > _MOST_BESIDE
    is_long = is_long and not (scene.model.is_space and joints)
    needs_full_width = {"both": joints > 0, "circuits": joints > 1}.get(setter.notation)
    beside: list[Content] = []
    flowing: list[Content] = []  # in two columns
    under: list[Content] = []
    for block in step.blocks:
        is_in_vectors = scene.model.is_space and joints > 0 and any(beside)  # its lines are long
        if under or needs_full_width or is_in_vectors or _is_broad(block):
            under.append(setter.block(block))
        elif isinstance(block, Figures) and block.is_main and size is not _WIDE:
            beside.append(setter.block(block))
        else:
            is_short = not is_long or (isinstance(block, Table) and not flowing)
            is_room = figure and size is not _WIDE and is_short
            (beside if is_room else flowing).append(setter.block(block))
    opening = (
        (why, figure)
        if size is _WIDE or not figure
        else h("div.columns", figure, h("div", why, beside))
    )
    return h("div.step", h("div.opening", heading, opening), h("div.below", flowing), under)


def _size_for(scene: Scene) -> tuple[int, int]:
    diagram = scene.diagram
    if len(diagram.body or ()) == 1:
        return _JOINT
    if scene.model.is_space:
        return _IN_SPACE
    low, high = bounds(list(scene.model.phasors.values()))
    if (high - low).imag > 1.3 * (high - low).real:
        return _TALL
    if is_wide(scene, _NARROW[0]):
        return _WIDE
    return _NARROW if diagram.body or diagram.across or diagram.slopes else _PLAIN


def _is_broad(block: Block) -> bool:
    """Whether a block is too wide to stand beside a figure."""
    if isinstance(block, Matrices):
        return (
            sum(len(part.columns) for part in block.parts if isinstance(part, Matrix)) > 8
            or len(block.parts) > 1
        )
    return isinstance(block, Table) and len(block.headings) > 4
