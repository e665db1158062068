"""A model with its parts numbered, ready for algebra (Fenves, 1982). Start with `graph`.

Each joint has 1 freedom in a flow network, 2 in a plane truss and 3 in a space truss, and that
number is only a parameter here. `lines_of_action` is for the plane, and `axes_of_action` for space.
"""
