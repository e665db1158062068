"""Numbers that remember how they were worked out, and the algebra that makes formulas of them.

A `Formula` is a float, so the solver and the lessons work on it unchanged. Each sum or product is
again a `Formula`, which holds its operands. An `Algebra` later goes over that tree exactly:
`surds` on the standard library, and `quotients` with SymPy, which nothing else imports.
"""
