"""Buttons, menus and boxes, and how they refer to what they do."""

from trussflow_app.controls.action import Action, Input, Offer, State
from trussflow_app.controls.widgets import button, icon_button, labelled, segments, select, text_box
