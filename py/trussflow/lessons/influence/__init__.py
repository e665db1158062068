"""Lessons on what each load does by itself: superposition and influence lines."""
