"""The answer: its picture and tables, the verdict on stability, and ways to fix a mechanism."""
