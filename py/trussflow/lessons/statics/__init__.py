"""Lessons that need only equilibrium: reactions, joints and sections."""
