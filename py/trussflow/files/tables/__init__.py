"""Models as tables: in text, a workbook or JSON.

file → sheets of cells → tables → a mapping of each table and column → a document of our own format

The mapping is the only place where anything is guessed, and the user can correct all of it.
"""
