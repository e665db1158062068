"""Exercises: what the student has written, its marks, its hints and its picture."""
