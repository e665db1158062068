"""What the student and the lecturer see of a homework set."""
