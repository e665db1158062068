"""The animation of load redistribution. Every frame lies between two real steps of the solver."""
