"""Models as tables, in CSV or a workbook.

text or workbook → sheets of cells → tables with headings → a document of our own format
"""
