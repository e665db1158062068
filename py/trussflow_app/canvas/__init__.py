"""The drawing area that the features share: its camera, the selection, and the pointer."""

from trussflow_app.canvas.camera import ZOOM_STEP, Activity, Camera, fit_all, zoom
from trussflow_app.canvas.canvas_state import DRAWING_TOOLS, Canvas, Feature, Tool
from trussflow_app.canvas.picking import Handle, handle_of, item_at, items_in, outlines
from trussflow_app.canvas.pointer import Gesture, Pan, Pinch, Pointer, Snap
from trussflow_app.canvas.selection import Selection
