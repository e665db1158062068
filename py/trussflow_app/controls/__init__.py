"""Buttons, menus and boxes, and how they refer to what they do."""
