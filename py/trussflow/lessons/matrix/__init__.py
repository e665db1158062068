"""Lessons on K·D = Q: stiffness, condensation and adjustable reactions."""
