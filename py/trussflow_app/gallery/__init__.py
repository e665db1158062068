"""Models to start from: examples, templates, and the user's own earlier work."""
