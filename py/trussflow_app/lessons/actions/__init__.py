"""What the controls of the lessons do."""
