"""Drawing and editing a model: with the pointer, by typing, and in tables."""
