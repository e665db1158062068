"""Nodal analysis of a flow network: the stiffness method, with one freedom to a node."""

from trussflow.drawing.diagram import Diagram
from trussflow.files.results.solution_tables import result_tables
from trussflow.lessons.matrices import Assembly
from trussflow.lessons.matrix_symbols import D_F, D_S, K_FF, K_FS, K_LAW, Q_F, SMALL_K, A, D, K, Q
from trussflow.lessons.networks.kirchhoff import branch_law
from trussflow.lessons.steps import Block, Choices, Matrices, Matrix, Note, Page, Step, Working
from trussflow.lessons.study import Study
from trussflow.linalg.points import in_plane
from trussflow.methods.solving import solve
from trussflow.text import maths, named, number, plural
from trussflow.text.formula_markup import THIN

_PRINTED_BRANCHES = _WORKED_BRANCHES = 2


class _NodalSteps:
    """The steps of the lesson, in order, with the numbering that they share."""

    def __init__(self, study: Study) -> None:
        self.study, self.terms, self.assembly = study, study.model.terms, Assembly(study)

    def incidence(self) -> Step:
        terms = self.terms
        why = (
            f"A row of {A} has +1 where a {terms.branch} starts and −1 where it ends, so it turns "
            f"the {terms.potential}s {D} into the drop along it. Its admittance {SMALL_K} turns "
            f"that into a {terms.flow}, and {A}ᵀ adds those up at each node."
        )
        laws = [maths.law(Q, "=", K, THIN, D), K_LAW]
        blocks: list[Block] = [Working("Drop, then flow, then KCL", laws)]
        if self.assembly.small:
            blocks.append(Matrices([self.assembly.incidence(), self.assembly.stiffnesses()]))
        return Step(f"The matrices {A} and {SMALL_K}", why, self.study.scene({}), blocks)

    def add_branch(self, link: int) -> Step:
        study, assembly = self.study, self.assembly
        name, start, end, _, resistance = study.truss.links[link]
        ends = study.names[start], study.names[end]
        why = (
            f"Its admittance, {number(1 / resistance)} {self.terms.admittance_unit}, is added on "
            f"the diagonal at {ends[0]} and at {ends[1]}, and taken away where their rows and "
            "columns cross."
        )
        whole = assembly.only(range(link + 1)).whole(f"{K} so far", assembly.freedoms, (start, end))
        scene = study.scene({}, Diagram(marked=[name], focus=ends))
        return Step(f"Add {self.terms.branch} {name} to {K}", why, scene, [whole])

    def partition(self) -> Step:
        terms, assembly = self.terms, self.assembly
        fixed = named("node", (assembly.labels[node] for node in assembly.held))
        why = (
            f"Every row of {K} adds up to zero, so it has no inverse until a {terms.potential} is "
            f"fixed. Put the free nodes (f) first, and {fixed} (s) last."
        )
        blocks = assembly.partitioned(assembly.free, assembly.held)
        return Step(f"Partition {K}", why, self.study.scene({}), blocks)

    def solve(self) -> Step:
        study, potential, free = self.study, self.terms.potential, self.assembly.free
        title, scene = f"Solve for the {potential}s", study.solved_scene()
        if not free:
            why = f"Every {potential} is given, so there is nothing to solve. {Q} = {K}{D} at once."
            return Step(title, why, scene)
        why, right_side = f"The datum is at zero, so {D_F} = {K_FF}⁻¹{Q_F}.", Q_F
        if any(study.problem.loading.misfits):
            drive = f"{K_FS}{D_S}"
            why = f"Each fixed node drives its neighbours, so {drive} goes to the right-hand side."
            right_side = f"{Q_F} − {drive}"
        blocks: list[Block] = []
        if self.assembly.small:
            columns = [study.response_to_loads([(node, 1)]).moved for node in free]
            entries = [[in_plane(column[node]).real for column in columns] for node in free]
            names = [study.names[node] for node in free]
            inverse = Matrix(f"{K_FF}⁻¹", names, names, entries)
            equation = self.assembly.free_rows(right_side)
            _, found, _, known = equation.parts
            blocks += equation, Matrices([inverse, known, "=", found])
        return Step(title, why, scene, [*blocks, result_tables(solve(study.problem))[1]])

    def flows(self) -> Step:
        study, terms = self.study, self.terms
        why = f"The {terms.flow} in each {terms.branch} is its admittance times the drop along it."
        worked = (branch_law(study, link) for link in study.truss.members[:_WORKED_BRANCHES])
        table = result_tables(solve(study.problem))[0]
        return Step(f"The {terms.flow}s", why, study.solved_scene(), [*worked, table])

    def supplies(self) -> Step:
        study, terms = self.study, self.terms
        why = "The second block row gives what must flow in at each fixed node."
        why += " Take off any inflow that is given there."
        blocks: list[Block] = [self.assembly.support_rows()] if self.assembly.small else []
        if len(self.assembly.held) == 1:
            reason = "it supplies minus the sum of the other inflows"
            blocks.append(Note(f"With one datum no matrix was needed: {reason}."))
        blocks.append(result_tables(solve(study.problem))[2])
        return Step(f"The {plural(terms.supply)}", why, study.solved_scene(), blocks)


def nodal_lesson(study: Study, _: Choices) -> list[Page]:
    work, branches = _NodalSteps(study), study.truss.members
    adding = (Page(work.add_branch, i, printed=i < _PRINTED_BRANCHES) for i in branches)
    ending = map(Page, (work.partition, work.solve, work.flows, work.supplies))
    return [Page(work.incidence), *adding, *ending]


def page_of_branch(link: int) -> int:
    """The page of that lesson on which a branch is added: after the incidence matrix."""
    return 1 + link
