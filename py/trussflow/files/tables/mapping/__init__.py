"""What each table and each column holds. Where that is in doubt, there is a question."""
