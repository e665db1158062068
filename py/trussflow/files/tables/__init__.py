"""Models as tables: in text, a workbook or JSON. They are read in three steps, each a folder.

finding   the file's cells, and the tables among them
mapping   what each table and column holds. The user can correct all of this
rows      each row as a joint, member, support or load, by the mapping alone
"""
