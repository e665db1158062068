"""Whether a structure stands, how indeterminate it is, and if it moves, why."""
