"""The layout that suits each kind of model."""

from trussflow.drawing.flow_figure import NetworkLayout
from trussflow.drawing.layout import Layout
from trussflow.drawing.scene import Scene
from trussflow.drawing.space_figure import SpaceLayout
from trussflow.drawing.viewport import Viewport


def laid_out(scene: Scene, view: Viewport) -> Layout:
    """The layout of a network, a space truss or a plane truss."""
    model = scene.model
    kind = NetworkLayout if model.is_network else SpaceLayout if model.is_space else Layout
    return kind(scene, view)
