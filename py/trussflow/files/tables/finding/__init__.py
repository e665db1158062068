"""From a file to sheets of cells, and from those to tables. Nothing is given a meaning yet."""
