"""The parts of a solution by equilibrium alone, which several methods share."""
