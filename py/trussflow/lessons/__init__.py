"""Worked solutions, made from the solver's own steps.

A lesson is a function of a `Study` (the solved model) and the student's `Choices`. It returns a
list of `Page`s, each of which writes one `Step` when it is opened: a title, a reason, a drawing,
and blocks such as equations and tables (`steps.py`). Steps are data, which `typesetting.py` turns
into HTML for the page and the report.

To add a lesson, write that function and list it in `topics.py`. `statics/reactions.py` is a short
one to learn from.
"""
