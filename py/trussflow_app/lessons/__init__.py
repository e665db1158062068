"""The Lessons tab: stepping through a lesson, the student's choices in it, and the report."""
