"""The four ways to solve a truss.

Each method is a generator. It takes a stable `Problem`, yields its steps as data while it
works, and returns an `Answer`. `solving.solve` simply runs one to its end.
"""
