"""A homework set as quiz questions, which a course site marks for itself."""
