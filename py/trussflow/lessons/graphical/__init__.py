"""Lessons that solve a truss by drawing: its forces, and its displacements."""
