"""What the editor's buttons, fields and keys do."""
