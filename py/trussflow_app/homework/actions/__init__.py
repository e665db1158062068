"""What the student and the lecturer can do with a homework set."""
