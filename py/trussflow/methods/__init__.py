"""The ways to solve a structure, each in a file or a folder of its own.

A method is a generator. It takes a stable `Problem`, yields its steps as data while it works, and
returns a `Solution`. The page drives it in time slices, and the lessons and the animation are made
from those same steps. `solving` lists the methods.
"""
