"""Edits. Each is a function from a model to a new model, and knows nothing of the page."""
