"""A run of the solver, laid out in time: film → reel → player.

The film gives each step of a run its place in time. The reel keeps the last few for going back.
"""
