"""Nodal analysis of a flow network: the stiffness method, with one freedom to a node."""

from dataclasses import replace
from functools import partial

from trussflow.drawing.diagram import Diagram
from trussflow.drawing.scene import Scene, model_scene
from trussflow.files.results.solution_tables import result_tables
from trussflow.lessons.matrices import MOST_FREEDOMS, Assembly, incidence, vector
from trussflow.lessons.matrix_symbols import D_F, D_S, K_FF, K_FS, K_LAW, Q_F, SMALL_K, A, D, K, Q
from trussflow.lessons.networks.kirchhoff import branch_law
from trussflow.lessons.steps import (
    Block,
    Choices,
    Lesson,
    Matrices,
    Matrix,
    Note,
    Page,
    Step,
    Working,
)
from trussflow.lessons.study import Study
from trussflow.methods.solving import solve
from trussflow.structure.freedoms import Numbering
from trussflow.text import maths
from trussflow.text.maths import THIN
from trussflow.text.printing import named, number, plural

_PRINTED_BRANCHES = _WORKED_BRANCHES = 2


class _NodalSteps:
    """The steps of the lesson, in order, with the numbering that they share."""

    def __init__(self, study: Study) -> None:
        self.study, self.terms, self.numbers = study, study.model.terms, Numbering(study.frame)
        self.labels, self.nodes = self.numbers.labels, range(len(study.names))
        self.items = [f"member:{name}" for name in study.model.members]
        self.held = sorted(self.numbers.supported)
        self.free = [node for node in self.nodes if node not in self.numbers.supported]
        self.small = len(self.nodes) <= MOST_FREEDOMS
        self.potentials = self.numbers.parts(study.outcome.moved)

    def _assembly(self, branches: int | None = None) -> Assembly:
        network, links = self.study.frame.network, self.study.frame.members[:branches]
        return Assembly(network, self.numbers, self.labels, self.items, links)

    def _unsolved(self, *marked: str) -> Scene:
        model = self.study.model
        branches = [model.members[name] for name in marked]
        ends = [node for branch in branches for node in (branch.start, branch.end)]
        return replace(model_scene(model), diagram=Diagram(marked=marked, focus=ends))

    def incidence(self) -> Step:
        terms, frame = self.terms, self.study.frame
        why = (
            f"A row of {A} has +1 where a {terms.branch} starts and −1 where it ends, so it turns "
            f"the {terms.potential}s {D} into the drop along it. Its admittance {SMALL_K} turns "
            f"that into a {terms.flow}, and {A}ᵀ adds those up at each node."
        )
        laws = [maths.law(Q, "=", K, THIN, D), K_LAW]
        blocks: list[Block] = [Working("Drop, then flow, then KCL", laws)]
        if self.small:
            title = f"The diagonal of {SMALL_K}"
            ks = vector(title, frame.link_names, frame.network.stiffness, frame.members)
            blocks.append(Matrices([incidence(frame, self.numbers), ks]))
        return Step(f"The matrices {A} and {SMALL_K}", why, self._unsolved(), blocks)

    def add_branch(self, link: int) -> Step:
        name, start, end, _, resistance = self.study.frame.links[link]
        why = (
            f"Its admittance, {number(1 / resistance)} {self.terms.admittance_unit}, is added on "
            f"the diagonal at {self.labels[start]} and at {self.labels[end]}, and taken away "
            "where their rows and columns cross."
        )
        whole = self._assembly(link + 1).whole(f"{K} so far", self.nodes, (start, end))
        return Step(f"Add {self.terms.branch} {name} to {K}", why, self._unsolved(name), [whole])

    def partition(self) -> Step:
        terms, fixed = self.terms, named("node", (self.labels[node] for node in self.held))
        why = (
            f"Every row of {K} adds up to zero, so it has no inverse until a {terms.potential} is "
            f"fixed. Put the free nodes (f) first, and {fixed} (s) last."
        )
        blocks = self._assembly().partitioned(self.free, self.held)
        return Step(f"Partition {K}", why, self._unsolved(), blocks)

    def solve(self) -> Step:
        study, terms = self.study, self.terms
        title, scene = f"Solve for the {terms.potential}s", study.outcome_scene(study.outcome)
        if not self.free:
            why = (
                f"Every {terms.potential} is given, so there is nothing to solve. {Q} = {K}{D} "
                "at once."
            )
            return Step(title, why, scene)
        why = f"The datum is at zero, so {D_F} = {K_FF}⁻¹{Q_F}."
        settled = study.problem.loading.settlements(study.frame)
        if any(settled):
            why = (
                f"Each fixed node drives its neighbours, so {K_FS}{D_S} goes to the right-hand "
                "side."
            )
        blocks: list[Block] = []
        if self.small:
            network = study.frame.network
            driven = [k * drop for k, drop in zip(network.stiffness, network.stretches(settled))]
            right = self.numbers.parts(network.unbalance(study.problem.loading.loads, driven))
            columns = [study.under_loads([(node, 1)]).moved for node in self.free]
            entries = [[column[node].real for column in columns] for node in self.free]
            names = [self.labels[node] for node in self.free]
            matrix = self._assembly().matrix(K_FF, self.free, self.free)
            inverse = Matrix(f"{K_FF}⁻¹", names, names, entries)
            right_title = f"{Q_F} − {K_FS}{D_S}" if any(settled) else Q_F
            known = vector(right_title, self.labels, right, self.free)
            found = vector(D_F, self.labels, self.potentials, self.free)
            blocks.append(Matrices([matrix, found, "=", known]))
            blocks.append(Matrices([inverse, known, "=", found]))
        return Step(title, why, scene, [*blocks, result_tables(solve(study.problem))[1]])

    def flows(self) -> Step:
        study, terms = self.study, self.terms
        why = f"The {terms.flow} in each {terms.branch} is its admittance times the drop along it."
        worked = (branch_law(study, link) for link in study.frame.members[:_WORKED_BRANCHES])
        table = result_tables(solve(study.problem))[0]
        return Step(f"The {terms.flow}s", why, study.outcome_scene(study.outcome), [*worked, table])

    def supplies(self) -> Step:
        study, terms = self.study, self.terms
        why = (
            "The second block row gives what must flow in at each fixed node. Take off any "
            "inflow that is given there."
        )
        blocks: list[Block] = []
        if self.small:
            supplied = [0.0] * len(self.nodes)
            for node, link in self.numbers.supported.items():
                supplied[node] = study.outcome.forces[link]
            inflows = "Q", self.numbers.parts(study.problem.loading.loads)
            assembly, supplies = self._assembly(), ("S", supplied)
            blocks.append(assembly.support_rows(self.held, self.potentials, inflows, supplies))
        if len(self.held) == 1:
            text = (
                "With one datum no matrix was needed: it supplies minus the sum of the "
                "other inflows."
            )
            blocks.append(Note(text))
        blocks.append(result_tables(solve(study.problem))[2])
        return Step(f"The {plural(terms.supply)}", why, study.outcome_scene(study.outcome), blocks)


def nodal_lesson(study: Study, _: Choices) -> Lesson:
    work, branches = _NodalSteps(study), study.frame.members
    adding = (Page(partial(work.add_branch, i), i < _PRINTED_BRANCHES) for i in branches)
    ending = map(Page, (work.partition, work.solve, work.flows, work.supplies))
    return [Page(work.incidence), *adding, *ending]
