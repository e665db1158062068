"""Lessons on flow networks."""
