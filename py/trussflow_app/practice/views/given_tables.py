"""What an exercise gives in tables, under its questions."""

from trussflow.model.letters import values_text
from trussflow.practice.given_data import joints_table, properties_table
from trussflow.practice.marking import Marking
from trussflow.text import Content, Markup, as_html, h

_MOST_LISTED = 200


def givens(marking: Marking) -> Content:
    """The members' properties, if they matter, and the drawing in numbers."""
    problem, properties = marking.study.problem, properties_table(marking.exercise)
    members = h("div.limits", Markup(as_html(properties))) if properties else None
    if len((model := problem.given).joints) > _MOST_LISTED:
        return members
    joints = Markup(as_html(joints_table(model, problem.case), marked_by="item"))
    at_values = f", at {values_text(model.symbols)}" if model.symbols else ""
    return members, h("details", h("summary", f"The truss in numbers{at_values}"), joints)
