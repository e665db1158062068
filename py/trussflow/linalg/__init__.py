"""Linear algebra. Nothing here knows what a truss is.

`vectors` and `plane` are for the few numbers at one joint. The long columns and sparse matrices of
a whole structure go through a `kernel`, which is either `lists` or `arrays`.
"""
