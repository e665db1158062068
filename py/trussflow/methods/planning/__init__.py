"""Planning a solution as a person would: the shortest route by statics to what is asked.

`options` lists everything that could be done, each with a cost that stands for the effort of doing
it by hand, and a `Repertoire` keeps them. `search` finds the cheapest way to a force.
`planner` puts those ways together, and works out each force from its own equation. Start there.
"""
