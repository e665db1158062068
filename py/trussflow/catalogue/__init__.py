"""The built-in examples, templates and materials."""
