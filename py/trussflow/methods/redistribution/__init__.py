"""Topological load redistribution (Choi and Kim, 2015). Start with `procedure`."""
