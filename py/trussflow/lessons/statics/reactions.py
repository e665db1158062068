"""The reactions, from the equilibrium of the whole truss."""

from trussflow.lessons.statics.solutions import solution_pages
from trussflow.lessons.steps import Choices, Lesson
from trussflow.lessons.study import Study
from trussflow.methods.planning.planner import plan_for


def reactions_lesson(study: Study, _: Choices) -> Lesson:
    reactions = study.truss.reactions
    return solution_pages(study, plan_for(study.repertoire, reactions), reactions)
