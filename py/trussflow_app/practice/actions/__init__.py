"""What the controls of an exercise do."""
