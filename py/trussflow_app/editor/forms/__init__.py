"""The model as rows and columns that can be typed in: for the tables and the inspector alike."""
