"""A model as a numbered graph: its incidence, its stiffness and its stability."""
