"""The files that other truss tools save."""
