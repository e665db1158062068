"""The animation of load redistribution. Every frame lies between two real steps of the solver.

    film → reel → player → scenes, narration, working

The film gives each step of a run its place in time. The reel keeps the last few for going back.
"""
