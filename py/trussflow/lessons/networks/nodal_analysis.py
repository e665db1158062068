"""Nodal analysis of a flow network: the stiffness method, with one freedom to a node."""

from dataclasses import replace
from functools import partial

from trussflow.drawing.diagram import Diagram
from trussflow.drawing.scene import Scene, model_scene
from trussflow.files.results.solution_tables import result_tables
from trussflow.lessons.matrix.matrices import MOST_FREEDOMS, Assembly, incidence, vector
from trussflow.lessons.matrix.matrix_symbols import (
    A_TRANSPOSED,
    D_F,
    D_S,
    K_FF,
    K_FS,
    K_S,
    Q_F,
    SMALL_K,
    A,
    D,
    K,
    Q,
    block_rows,
)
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
from trussflow.text.printing import named, number, plural, symbol

_PRINTED_BRANCHES = _WORKED_BRANCHES = 2


class _Lesson:
    def __init__(self, study: Study) -> None:
        self.study, self.terms, self.numbers = study, study.model.terms, Numbering(study.frame)
        self.labels, self.nodes = self.numbers.labels, range(len(study.names))
        self.items = [f"member:{name}" for name in study.model.members]
        self.held = sorted(self.numbers.supported)
        self.free = [node for node in self.nodes if node not in self.numbers.supported]
        self.small = len(self.nodes) <= MOST_FREEDOMS
        self.potentials = self.numbers.parts(study.outcome.moved)

    def _assembly(self, branches: int | None = None) -> Assembly:
        frame = self.study.frame
        return Assembly(frame.network, self.numbers, self.items, frame.members[:branches])

    def _unsolved(self, *marked: str) -> Scene:
        ends = [end for name in marked for end in self.study.model.members[name][:2]]
        return replace(
            model_scene(self.study.model),
            diagram=Diagram(marked=marked, focus=list(map(str, ends))),
        )

    def incidence(self) -> Step:
        terms, frame = self.terms, self.study.frame
        why = (
            f"A row of {A} has +1 where a {terms.branch} starts and −1 where it ends, so it turns "
            f"the {terms.potential}s {D} into the drop along it. Its admittance {SMALL_K} turns "
            f"that into a {terms.flow}, and {A}ᵀ adds those up at each node."
        )
        laws = [
            maths.law(Q, "=", K, THIN, D),
            maths.law(K, "=", A_TRANSPOSED, THIN, SMALL_K, THIN, A),
        ]
        blocks: list[Block] = [Working("Drop, then flow, then KCL", laws)]
        if self.small:
            ks = vector(
                f"The diagonal of {SMALL_K}",
                frame.link_names,
                frame.network.stiffness,
                frame.members,
            )
            blocks.append(Matrices([incidence(frame, self.numbers), ks]))
        return Step(f"The matrices {A} and {SMALL_K}", why, self._unsolved(), blocks)

    def landing(self, link: int) -> Step:
        name, start, end, _, resistance = self.study.frame.links[link]
        why = (
            f"Its admittance, {number(1 / resistance)} {self.terms.admittance_unit}, is added on "
            f"the diagonal at {self.labels[start]} and at {self.labels[end]}, and taken away "
            "where their rows and columns cross."
        )
        whole = self._assembly(link + 1).whole(f"{K} so far", self.labels, self.nodes, (start, end))
        return Step(f"Add {self.terms.branch} {name} to {K}", why, self._unsolved(name), [whole])

    def partition(self) -> Step:
        terms, fixed = self.terms, named("node", (self.labels[node] for node in self.held))
        why = (
            f"Every row of {K} adds up to zero, so it has no inverse until a {terms.potential} is "
            f"fixed. Put the free nodes (f) first, and {fixed} (s) last."
        )
        whole = self._assembly().whole(
            K, self.labels, [*self.free, *self.held], split=len(self.free)
        )
        return Step(f"Partition {K}", why, self._unsolved(), [whole, block_rows()])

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
            assembly, network = self._assembly(), study.frame.network
            driven = [k * drop for k, drop in zip(network.stiffness, network.stretches(settled))]
            right = self.numbers.parts(network.unbalance(study.problem.loading.loads, driven))
            columns = [
                self.numbers.parts(study.under_loads([(node, 1)]).moved) for node in self.free
            ]
            names = [self.labels[node] for node in self.free]
            inverse = Matrix(
                f"{K_FF}⁻¹", names, names, [[column[i] for column in columns] for i in self.free]
            )
            known = vector(
                f"{Q_F} − {K_FS}{D_S}" if any(settled) else Q_F, self.labels, right, self.free
            )
            found = vector(D_F, self.labels, self.potentials, self.free)
            blocks.append(
                Matrices(
                    [assembly.matrix(K_FF, self.labels, self.free, self.free), found, "=", known]
                )
            )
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
            parts: list[Matrix | str] = [
                self._assembly().matrix(K_S, self.labels, self.held, self.nodes),
                vector(D, self.labels, self.potentials, self.nodes),
                "−",
                vector(Q, self.labels, self.numbers.parts(study.problem.loading.loads), self.held),
                "=",
                vector(symbol("S"), self.labels, supplied, self.held),
            ]
            blocks.append(Matrices(parts))
        if len(self.held) == 1:
            blocks.append(
                Note(
                    "With one datum no matrix was needed: it supplies minus the sum of the "
                    "other inflows."
                )
            )
        blocks.append(result_tables(solve(study.problem))[2])
        return Step(f"The {plural(terms.supply)}", why, study.outcome_scene(study.outcome), blocks)


def nodal_lesson(study: Study, _: Choices) -> Lesson:
    work = _Lesson(study)
    landings = (
        Page(partial(work.landing, link), link < _PRINTED_BRANCHES) for link in study.frame.members
    )
    ending = map(Page, (work.partition, work.solve, work.flows, work.supplies))
    return [Page(work.incidence), *landings, *ending]
