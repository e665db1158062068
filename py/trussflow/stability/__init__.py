"""Whether a structure stands, how indeterminate it is, and if it moves, why. Start with `verdict`.

All of that follows from the rank of A, which `rigidity` finds in any dimension. Only the words for
a fault differ: `causes` has them for a truss, and `grounding` for a flow network.
"""
