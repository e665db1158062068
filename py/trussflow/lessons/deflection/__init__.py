"""Lessons on how far a truss moves, and the force method, which rests on that."""
