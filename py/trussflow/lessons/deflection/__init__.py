"""Lessons on how far a truss moves."""
