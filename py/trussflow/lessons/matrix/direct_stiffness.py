"""The stiffness method, which is the nodal analysis of a circuit."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from operator import mul, sub

from trussflow.drawing.diagram import Diagram
from trussflow.drawing.scene import Scene
from trussflow.lessons.matrix.matrices import MOST_FREEDOMS, Assembly, vector
from trussflow.lessons.matrix.matrix_symbols import (
    A_TRANSPOSED,
    D_F,
    K_FF,
    K_S,
    Q_F,
    SMALL_K,
    A,
    D,
    K,
    block_rows,
)
from trussflow.lessons.statics.equilibrium import answer_tables, found_line
from trussflow.lessons.steps import (
    Block,
    Choices,
    Lesson,
    Matrices,
    Matrix,
    Note,
    Page,
    Step,
    Words,
    Working,
)
from trussflow.lessons.study import Study
from trussflow.linalg.plane import bearing, dot
from trussflow.structure.freedoms import Numbering
from trussflow.text import maths
from trussflow.text.markup import join
from trussflow.text.maths import THIN, TIMES, Term, bracketed, factor, numeral, op, variable
from trussflow.text.printing import listing, number, symbol
from trussflow.text.tables import Cell, Table

_PRINTED_BRANCHES, _WORKED_MEMBERS = 2, 3


class _Lesson:
    def __init__(self, study: Study) -> None:
        self.study, self.network, frame = study, study.frame.network, study.frame
        self.links = [link for link, k in enumerate(self.network.stiffness) if k]
        self.numbers = Numbering(frame)
        self.axes = self.numbers.axes
        self.holds = [i for i, link in self.numbers.supported.items() if link in frame.rigid]
        self.freedoms = range(len(self.numbers))
        self.labels = [str(freedom + 1) for freedom in self.freedoms]
        self.items = [study.pull(link).item for link in range(len(frame.links))]
        self.free = [freedom for freedom in self.freedoms if freedom not in self.holds]
        self.held = sorted(self.holds)
        self.small = len(self.freedoms) <= MOST_FREEDOMS
        elastic, units = study.problem.elastic, study.units
        self.k_unit = f"{units.force}/{units.length}" if elastic else ""
        self.d_unit = units.length if elastic else ""

    def _assembly(self, branches: int | None = None) -> Assembly:
        return Assembly(self.network, self.numbers, self.items, self.links[:branches])

    def _scene(self, marked: list[str] | None = None) -> Scene:
        names = {
            name: f"{name} ({2 * j + 1}, {2 * j + 2})" for j, name in enumerate(self.study.names)
        }
        bars = [self.study.model.members[name] for name in marked or ()]
        focus = [joint for bar in bars for joint in (bar.start, bar.end)]
        return self.study.scene({}, Diagram(names=names, marked=marked or (), focus=focus))

    def numbering(self) -> Step:
        study, axes = self.study, self.axes
        why = Words(
            "The unknowns are now the joints’ displacements. Each joint has two freedoms: the odd "
            "number is along x, and the even one along y. A support holds some of them.",
            "This is nodal analysis. A node has one potential, but a joint has two: its movements "
            "along x (odd numbers) and y (even). A support is a node tied to a known potential.",
        )
        n, j, r = symbol("n"), symbol("N", "joints"), symbol("N", "held")
        lines = [
            maths.equal(
                "symbols", n, [Term(1, join(numeral(2), THIN, variable(j))), Term(-1, variable(r))]
            ),
            *maths.where([(j, len(study.names), ""), (r, len(self.held), "")]),
            maths.result(n, len(self.free), ""),
        ]
        blocks: list[Block] = [Working("The free freedoms, which are the unknowns", lines)]
        if self.held:
            blocks.append(Note(f"Held: {listing(self.labels[i] for i in self.held)}."))
        blocks += [
            Note(f"The axes at {name} are turned by {number(bearing(axis))}°, to suit its roller.")
            for name, axis in zip(study.names, axes)
            if axis != 1
        ]
        if not study.problem.elastic:
            blocks.append(
                Note(
                    "What is not given of E and A is taken as 1. That scales the displacements, "
                    "and leaves the forces as they are."
                )
            )
        return Step("Number the freedoms", why, self._scene(), blocks)

    def incidence(self) -> Step:
        why = Words(
            f"A row of {A} turns the displacements into one member’s stretch: it holds −cos θ, "
            f"−sin θ, cos θ and sin θ. Its stiffness {SMALL_K} = EA/L turns that into a force.",
            f"{A} is the incidence matrix, with direction cosines in place of ±1. It turns "
            f"potentials into the drop across each branch, and {SMALL_K} = EA/L is the admittance.",
        )
        names = [self.study.frame.links[link].name for link in self.links]
        law = maths.law(K, "=", A_TRANSPOSED, THIN, SMALL_K, THIN, A)
        blocks: list[Block] = [Working("Stretch, then force, then equilibrium", [law])]
        rows = [self.numbers.row(self.network, link) for link in self.links]
        ks = [self.network.stiffness[link] for link in self.links]
        if self.small:
            entries = [[row.get(i, 0.0) for i in self.freedoms] for row in rows]
            owners = {
                (r, i): [self.items[self.links[r]]] for r, row in enumerate(rows) for i in row
            }
            stiffness = vector(SMALL_K, names, ks, range(len(names)))
            blocks.append(Matrices([Matrix(A, names, self.labels, entries, owners)]))
            blocks.append(Matrices([replace(stiffness, title=f"The diagonal of {SMALL_K}")]))
        else:
            table: list[list[Cell]] = [
                [
                    name,
                    ", ".join(self.labels[i] for i in row),
                    _cosine(way.real),
                    _cosine(way.imag),
                    k,
                ]
                for name, row, k, link in zip(names, rows, ks, self.links)
                for way in [self.study.frame.links[link].direction]
            ]
            headings = ["Member", "Freedoms", "cos θ", "sin θ", SMALL_K]
            blocks.append(Table(f"The rows of {A}", "member", headings, table))
        return Step(f"The matrices {A} and {SMALL_K}", why, self._scene(), blocks)

    def landing(self, branch: int) -> Step:
        study, link = self.study, self.links[branch]
        name, touched = study.frame.links[link].name, list(self.numbers.row(self.network, link))
        numbers = listing(self.labels[i] for i in touched)
        why = Words(
            f"{name} moves with freedoms {numbers}. Its own matrix is {SMALL_K} times each pair of "
            f"its cosines. Add that into the same rows and columns of {K}.",
            f"Stamp the branch {name} into the nodal matrix: its admittance times each pair of its "
            f"entries in {A} goes to rows and columns {numbers}.",
        )
        own = Assembly(self.network, self.numbers, self.items, [link])
        blocks: list[Block] = [
            self._stiffness_of(link),
            Matrices([own.matrix(symbol("K", name), self.labels, touched, touched)]),
            self._assembly(branch + 1).whole(f"{K} so far", self.labels, self.freedoms, touched),
        ]
        title = f"Add {'member' if study.is_member(link) else 'spring'} {name} to {K}"
        return Step(title, why, self._scene([name] * study.is_member(link)), blocks)

    def _stiffness_of(self, link: int) -> Working:
        model, name = self.study.model, self.study.frame.links[link].name
        k = symbol("k", name)
        answer = maths.result(k, self.network.stiffness[link], self.k_unit, item=self.items[link])
        if not self.study.is_member(link):
            return Working("The spring’s stiffness", [answer])
        member, letters = model.members[name], [variable(symbol(letter)) for letter in "EAL"]
        values = member.modulus or 1, member.area or 1, abs(model.span(name))
        force, length = model.units.force, model.units.length
        units = (f"{force}/{length}²", f"{length}²", length) if self.k_unit else ("", "", length)
        above = numeral(values[0]), TIMES, numeral(values[1])
        lines = [
            maths.equal("symbols", k, [Term(1, maths.fraction(letters[:2], letters[2]))]),
            *maths.where(zip(map(symbol, "EAL"), values, units)),
            maths.equal("numbers", k, [Term(1, maths.fraction(above, numeral(values[2])))]),
        ]
        return Working(Words("Stiffness", "Admittance"), [*lines, answer])

    def partition(self) -> Step:
        why = Words(
            "Put the free freedoms (f) first, and the supported ones (s) last. Where the load is "
            "known the displacement is not, and the other way round.",
            "Put the free nodes (f) first, and those at a fixed potential (s) last. Where the "
            "injected current is known the potential is not, and the other way round.",
        )
        whole = self._assembly().whole(
            K, self.labels, [*self.free, *self.held], split=len(self.free)
        )
        return Step(f"Partition {K}", why, self._scene(), [whole, block_rows()])

    def _known_loads(self, moved: list[complex]) -> list[float]:
        """Q, less what the branches take when the joints are moved so."""
        loading, network = self.study.problem.loading, self.network
        lack = map(sub, network.stretches(moved), loading.misfits)
        pulls = list(map(mul, network.stiffness, lack))
        return self.numbers.parts(network.unbalance(loading.loads, pulls))

    def solve(self) -> Step:
        study, loading = self.study, self.study.problem.loading
        why = Words(
            f"Solve the first block row for the displacements. {K_FF} has an inverse because the "
            "truss is stable.",
            f"Solve the first block row for the potentials. {K_FF} has an inverse because every "
            "node is tied to the datum.",
        )
        blocks: list[Block] = []
        if any(loading.misfits):
            blocks.append(
                Note("The right-hand side includes the pull of heat, misfit and settlement.")
            )
        if self.small and self.free:
            right = self._known_loads(loading.settlements(study.frame))
            matrix = self._assembly().matrix(K_FF, self.labels, self.free, self.free)
            moved = vector(D_F, self.labels, self.numbers.parts(study.outcome.moved), self.free)
            blocks.append(
                Matrices([matrix, moved, "=", vector(Q_F, self.labels, right, self.free)])
            )
        unit = f" ({self.d_unit})" if self.d_unit else " × EA"
        rows: list[list[Cell]] = [
            [name, u.real, u.imag] for name, u in zip(study.names, study.outcome.moved)
        ]
        headings = ["Joint", *(symbol("u", axis) + unit for axis in "xy")]
        blocks.append(Table("Displacements", "joint", headings, rows))
        scene = replace(self._scene(), displacements=dict(zip(study.names, study.outcome.moved)))
        return Step("Solve for the displacements", why, scene, blocks)

    def forces(self, worked: Sequence[int] = ()) -> Step:
        study, members = self.study, self.study.frame.members
        why = Words(
            "A member’s stretch is how far its ends move apart, along its own line. Its force is "
            "its stiffness times that.",
            "The drop across a branch is the difference of its ends’ potentials, along its own "
            "line. Its current is its admittance times that: Ohm’s law.",
        )
        known = dict(enumerate(study.outcome.forces[: len(members)]))
        blocks: list[Block] = [
            *map(self._force_in, worked or members[:_WORKED_MEMBERS]),
            *answer_tables(study, known),
        ]
        return Step("The member forces", why, study.scene(known), blocks)

    def _force_in(self, link: int) -> Working:
        study = self.study
        name, start, end, way, _ = study.frame.links[link]
        moved, misfit = study.outcome.moved, study.problem.loading.misfits[link]
        theta, k, spare = symbol("θ", name), symbol("k", name), symbol("e", name)
        symbols, numbers = [], []
        for axis, along, function in (("x", 1, "cos"), ("y", 1j, "sin")):
            if _cosine(cosine := dot(way, along)):
                ends = [variable(symbol("u", f"{study.names[j]},{axis}")) for j in (end, start)]
                far, near = (dot(moved[joint], along) for joint in (end, start))
                difference = bracketed(ends[0], op("−"), ends[1])
                symbols.append(Term(1, join(difference, maths.applied(function, variable(theta)))))
                difference = bracketed(numeral(far), op("−"), factor(near))
                numbers.append(Term(1, join(difference, TIMES, factor(cosine))))
        givens = [(theta, bearing(way), "°"), (k, self.network.stiffness[link], self.k_unit)]
        if misfit:
            symbols.append(Term(-1, variable(spare)))
            numbers.append(Term(-1, factor(misfit)))
            givens.append((spare, misfit, self.d_unit))
        force, delta = study.outcome.forces[link], symbol("δ", name)
        stretch = force / self.network.stiffness[link]
        product = join(variable(k), THIN, variable(delta))
        lines = [
            maths.equal("symbols", delta, symbols),
            *maths.where(givens),
            maths.equal("numbers", delta, numbers),
            maths.result(delta, stretch, self.d_unit),
            found_line(study, link, force, product),
        ]
        return Working(name + (f", less {spare} from heat or misfit" if misfit else ""), lines)

    def reactions(self) -> Step:
        study = self.study
        why = Words(
            "The second block row gives the force that each held freedom needs. Take off any load "
            "that is applied there, and the rest is the reaction.",
            "The second block row gives the current that each fixed node must supply. Take off any "
            "that is injected there, and the rest is the reaction.",
        )
        blocks: list[Block] = []
        if self.small and self.held:
            moved = self.numbers.parts(study.outcome.moved)
            applied = self._known_loads([0j] * len(study.names))
            reactions = study.frame.support_forces(study.outcome.forces)
            taken = self.numbers.parts([reactions.get(name, 0j) for name in study.names])
            parts: list[Matrix | str] = [
                self._assembly().matrix(K_S, self.labels, self.held, self.freedoms),
                vector(D, self.labels, moved, self.freedoms),
                "−",
                vector(symbol("P"), self.labels, applied, self.held),
                "=",
                vector(symbol("R"), self.labels, taken, self.held),
            ]
            blocks.append(Matrices(parts))
        known = dict(enumerate(study.outcome.forces))
        blocks += answer_tables(study, known, study.frame.reactions)
        return Step("The reactions", why, study.scene(known), blocks)


def _cosine(value: float) -> float:
    return value if abs(value) > 1e-12 else 0.0


def stiffness_lesson(study: Study, _: Choices) -> Lesson:
    work = _Lesson(study)
    landings = (
        Page(partial(work.landing, i), i < _PRINTED_BRANCHES) for i in range(len(work.links))
    )
    ending = map(Page, (work.partition, work.solve, work.forces, work.reactions))
    return [Page(work.numbering), Page(work.incidence), *landings, *ending]


def stiffness_step(study: Study, link: int) -> Step:
    """The step of the lesson that gives this force."""
    return _Lesson(study).forces([link]) if study.is_member(link) else _Lesson(study).reactions()
