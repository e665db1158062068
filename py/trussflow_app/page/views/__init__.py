"""The parts of the page that no one feature owns."""
