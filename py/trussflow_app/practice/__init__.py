"""An exercise on the page: what the student has written, its marks, and its picture."""
