"""Homework: setting it, sitting it, and marking what is handed in."""
