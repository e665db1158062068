"""The stiffness method, which is the nodal analysis of a circuit."""

from collections.abc import Sequence
from dataclasses import replace

from trussflow.drawing.diagram import Diagram, Pull
from trussflow.drawing.load_marks import load_arrows
from trussflow.drawing.scene import Scene
from trussflow.lessons.deflection.elasticity import EA, Elasticity, L
from trussflow.lessons.deflection.unit_load import in_words
from trussflow.lessons.matrices import Assembly
from trussflow.lessons.matrix_symbols import K_FF, K_LAW, Q_F, SMALL_K, A, K
from trussflow.lessons.steps import Block, Choices, Matrices, Note, Page, Step, Words, Working
from trussflow.lessons.study import Study
from trussflow.lessons.workings import answer_tables, found_line, substitution
from trussflow.linalg.plane import bearing
from trussflow.linalg.points import Point, axes_of, coordinates, dot, point_of, points_of
from trussflow.linalg.space import SpaceVector
from trussflow.model import Deflection
from trussflow.structure.axes_of_action import direction_text
from trussflow.text import Cell, Markup, Table, join, listing, maths, measure, symbol
from trussflow.text.formula_markup import THIN
from trussflow.text.maths import TIMES, Term, bracketed, factor, numeral, op, variable

_PRINTED_BRANCHES, _WORKED_MEMBERS, _MOST_NUMBERED = 2, 3, 200
_MOST_NUMBERED_IN_SPACE = 10


class _StiffnessSteps:
    """The steps of the lesson, in order, with the numbering that they share."""

    def __init__(self, study: Study) -> None:
        self.study, self.structure = study, study.structure
        self.links = [link for link, k in enumerate(self.structure.stiffnesses) if k]
        self.labels = [str(freedom + 1) for freedom in range(len(self.structure.freedoms))]
        self.elasticity = Elasticity(study)
        self.assembly = Assembly(study, self.links, self.labels, self.elasticity.scale)
        self.k_unit, self.d_unit = self.elasticity.stiffness_unit, self.elasticity.unit

    def _stiffness(self, link: int) -> float:
        return self.structure.stiffnesses[link] / self.elasticity.scale

    def _scene(self, marked: Sequence[str] = ()) -> Scene:
        """The unloaded truss, with a numbered arrow for each freedom, or for those of a member."""
        study, freedoms = self.study, self.structure.freedoms
        bars = [study.model.members[name] for name in marked]
        focus = [joint for bar in bars for joint in (bar.start, bar.end)]
        numbered = study.names[:_MOST_NUMBERED]
        if study.model.is_space and len(numbered) > _MOST_NUMBERED_IN_SPACE:
            numbered = numbered[:2]  # they show the pattern, and more would hide each other
        pulls = [
            Pull(name, point_of(freedoms.place(freedom)[1]), self.labels[freedom], "freedom")
            for name in focus or numbered
            for freedom in freedoms.of(study.truss.joint_numbers[name])
        ]
        return study.scene({}, Diagram(pulls, marked=marked, focus=focus), loads={})

    def numbering(self) -> Step:
        study, held, turned = self.study, self.assembly.held, self.structure.freedoms.turned
        why = Words(
            "The unknowns are now the joints’ displacements. Each joint has two freedoms: the odd "
            "number is along x, and the even one along y. A support holds some of them.",
            "This is nodal analysis. A node has one potential, but a joint has two: its movements "
            "along x (odd numbers) and y (even). A support is a node tied to a known potential.",
        )
        if study.model.is_space:
            text = (
                "The unknowns are now the joints’ displacements. Each joint has three freedoms, "
                "numbered along x, y and z in turn. A support holds some of them."
            )
            why = Words(text, text)
        n, j, r = symbol("n"), symbol("N", "joints"), symbol("N", "held")
        terms = [
            Term(1, join(numeral(self.structure.dimension), THIN, variable(j))),
            Term(-1, variable(r)),
        ]
        givens = maths.where([(j, len(study.names), ""), (r, len(held), "")])
        total = maths.result(n, len(self.assembly.free), "")
        lines = [maths.equal("symbols", n, terms), *givens, total]
        blocks: list[Block] = [Working("The number of unknown displacements", lines)]
        if held:
            blocks.append(Note(f"Held: {listing(self.labels[i] for i in held)}."))
        for joint in sorted(turned):
            axes = points_of(turned[joint])
            how = f"to {listing(map(direction_text, axes))}"
            if isinstance(axes[0], complex):
                how = f"by {measure(bearing(axes[0]), '°')}"
            blocks.append(
                Note(f"The axes at {study.names[joint]} are turned {how}, to suit its roller.")
            )
        blocks += self.elasticity.givens()
        blocks.append(
            Note(f"The units are {self.k_unit} for stiffness, and {self.d_unit} for displacement.")
        )
        return Step("Number the freedoms", why, self._scene(), blocks)

    def incidence(self) -> Step:
        entries, cosines = "−cos θ, −sin θ, cos θ and sin θ", ["cos θ", "sin θ"]
        if self.study.model.is_space:
            entries = (
                "its three direction cosines, reversed at its start and as they are at its end"
            )
            cosines = [f"cos {symbol('θ', axis)}" for axis in "xyz"]
        why = Words(
            f"A row of {A} turns the displacements into one member’s stretch: it holds {entries}. "
            f"Its stiffness {SMALL_K} = EA/L turns that into a force.",
            f"{A} is the incidence matrix, with direction cosines in place of ±1. It turns "
            f"potentials into the drop across each branch, and {SMALL_K} = EA/L is the admittance.",
        )
        blocks: list[Block] = [Working("Stretch, then force, then equilibrium", [K_LAW])]
        if self.assembly.small:
            blocks += Matrices([self.assembly.incidence()]), Matrices([self.assembly.stiffnesses()])
        else:
            rows: list[list[Cell]] = []
            for link in self.links:
                name, _, _, way, _ = self.study.truss.links[link]
                freedoms = ", ".join(self.labels[i] for i in self.structure.incidence.row(link))
                rows.append(
                    [name, freedoms, *map(_cosine, coordinates(way)), self._stiffness(link)]
                )
            headings = ["Member", "Freedoms", *cosines, SMALL_K]
            blocks.append(Table(f"The rows of {A}", "member", headings, rows))
        return Step(f"The matrices {A} and {SMALL_K}", why, self._scene(), blocks)

    def add_branch(self, branch: int) -> Step:
        study, link = self.study, self.links[branch]
        name, touched = study.truss.links[link].name, list(self.structure.incidence.row(link))
        numbers = listing(self.labels[i] for i in touched)
        why = Words(
            f"{name} moves with freedoms {numbers}. Its own matrix is {SMALL_K} times each pair of "
            f"its cosines. Add that into the same rows and columns of {K}.",
            f"Stamp the branch {name} into the nodal matrix: its admittance times each pair of its "
            f"entries in {A} goes to rows and columns {numbers}.",
        )
        own = self.assembly.only([link]).matrix(symbol("K", name), touched, touched)
        so_far = self.assembly.only(self.links[: branch + 1])
        whole = so_far.whole(f"{K} so far", so_far.freedoms, touched)
        blocks: list[Block] = [self._stiffness_of(link), Matrices([own]), whole]
        title = f"Add {'member' if study.is_member(link) else 'spring'} {name} to {K}"
        return Step(title, why, self._scene(study.member_names([link])), blocks)

    def _stiffness_of(self, link: int) -> Working:
        name, elasticity = self.study.truss.link_names[link], self.elasticity
        k, item = symbol("k", name), self.study.pull(link).item
        answer = maths.result(k, self._stiffness(link), self.k_unit, item=item)
        if not self.study.is_member(link):
            return Working("The spring’s stiffness", [answer])
        length = elasticity.length(link)
        in_numbers = maths.fraction(numeral(elasticity.rigidity(link)), numeral(length))
        line = maths.result(k, self._stiffness(link), self.k_unit, item=item, halfway=in_numbers)
        formula = f"{EA}/{L}, with {L} = {measure(length, elasticity.length_unit)}"
        caption = Words(f"Its stiffness is {formula}", f"Its admittance is {formula}")
        return Working(caption, [*elasticity.rigidity_lines(link), line])

    def partition(self) -> Step:
        why = Words(
            "Put the free freedoms (f) first, and the supported ones (s) last. Where the load is "
            "known the displacement is not, and the other way round.",
            "Put the free nodes (f) first, and those at a fixed potential (s) last. Where the "
            "injected current is known the potential is not, and the other way round.",
        )
        blocks = self.assembly.partitioned(self.assembly.free, self.assembly.held)
        return Step(f"Partition {K}", why, self._scene(), blocks)

    def solve(self, deflections: Sequence[Deflection] = ()) -> Step:
        study = self.study
        why = Words(
            f"Solve the first block row for the displacements. {Q_F} holds the loads. {K_FF} has "
            "an inverse because the truss is stable.",
            f"Solve the first block row for the potentials. {K_FF} has an inverse because every "
            "node is tied to the datum.",
        )
        blocks: list[Block] = []
        if any(study.problem.loading.misfits):
            text = "The right-hand side includes the pull of heat, misfit and settlement."
            blocks.append(Note(text))
        for joint in self.structure.freedoms.turned:
            name = study.names[joint]
            blocks.append(
                Note(
                    f"{name} moves along its track. The table resolves that into "
                    f"{listing(study.model.letters)}."
                )
            )
        if self.assembly.small and self.assembly.free:
            blocks.append(self.assembly.free_rows())
        in_unit, moved = f" ({self.d_unit})", zip(study.names, self._moved())
        rows: list[list[Cell]] = [[name, *coordinates(u)] for name, u in moved]
        headings = ["Joint", *(symbol("u", axis) + in_unit for axis in study.model.letters)]
        blocks.append(Table("Displacements", "joint", headings, rows))
        blocks += (self._deflection(one) for one in deflections if one.is_aimed)
        scene = replace(self._scene(), displacements=study.displacements)
        loads = load_arrows(study.model, study.problem.case)
        scene = replace(scene, diagram=replace(scene.diagram, pulls=[*scene.diagram.pulls, *loads]))
        return Step("Solve for the displacements", why, scene, blocks)

    def _moved(self) -> list[Point]:
        return [self.elasticity.scale * u for u in self.study.response.moved]

    def _deflection(self, deflection: Deflection) -> Working:
        """A movement in one direction, from the displacements along the axes."""
        moved = dict(zip(self.study.names, self._moved()))
        u = moved[deflection.joint] - moved.get(deflection.other, 0)
        way = deflection.direction(self.study.model.points)
        parts = zip(coordinates(u), map(_cosine, coordinates(way)))
        terms = (
            Term(1, join(factor(size), TIMES, factor(cosine))) for size, cosine in parts if cosine
        )
        delta = self.study.spare_symbol("δ")
        result = maths.result(delta, dot(u, way), self.d_unit, halfway=maths.in_one(terms))
        return Working(f"How far {in_words(deflection)}", [result])

    def forces(self, wanted: Sequence[int]) -> Step:
        study, members = self.study, self.study.truss.members
        why = Words(
            "A member’s stretch is how far its ends move apart, along its own line. Its force is "
            "its stiffness times that.",
            "The drop across a branch is the difference of its ends’ potentials, along its own "
            "line. Its current is its admittance times that: Ohm’s law.",
        )
        known = dict(enumerate(study.response.forces[: len(members)]))
        workings = map(self._force_in, wanted if len(wanted) <= 8 else wanted[:_WORKED_MEMBERS])
        blocks: list[Block] = [*workings, *answer_tables(study, known, wanted)]
        return Step("The member forces", why, study.scene(known), blocks)

    def _force_in(self, link: int) -> Working:
        study = self.study
        name, start, end, way, _ = study.truss.links[link]
        moved, misfit = self._moved(), self.elasticity.scale * study.problem.loading.misfits[link]
        k, extra, symbols, numbers = symbol("k", name), symbol("e", name), [], []
        cosines, givens = _direction_cosines(name, way)
        for axis, along, resolved in zip("xyz", axes_of(study.truss.dimension), cosines):
            if _cosine(cosine := dot(way, along)):
                ends = [variable(symbol("u", f"{study.names[j]},{axis}")) for j in (end, start)]
                far, near = (dot(moved[joint], along) for joint in (end, start))
                difference = bracketed(ends[0], op("−"), ends[1])
                symbols.append(Term(1, join(difference, resolved)))
                difference = bracketed(numeral(far), op("−"), factor(near))
                numbers.append(Term(1, join(difference, TIMES, factor(cosine))))
        givens.append((k, self._stiffness(link), self.k_unit))
        if misfit:
            symbols.append(Term(-1, variable(extra)))
            numbers.append(Term(-1, factor(misfit)))
            givens.append((extra, misfit, self.d_unit))
        force, delta = study.response.forces[link], symbol("δ", name)
        stretch = force / self._stiffness(link)
        product = join(variable(k), THIN, variable(delta))
        lines = substitution(delta, symbols, givens, numbers)
        lines += maths.result(delta, stretch, self.d_unit), found_line(study, link, force, product)
        caption = name + f", with direction cosines {symbol('c')}" * study.model.is_space
        return Working(caption + f", less {extra} from heat or misfit" * bool(misfit), lines)

    def reactions(self) -> Step:
        study = self.study
        why = Words(
            "The second block row gives the force that each held freedom needs. Take off any load "
            "P that is applied there, and the rest is the reaction R.",
            "The second block row gives the current that each fixed node must supply. Take off any "
            "that is injected there, and the rest is the reaction.",
        )
        blocks: list[Block] = []
        if self.assembly.small and self.assembly.held:
            blocks.append(self.assembly.support_rows())
        known = dict(enumerate(study.response.forces))
        blocks += answer_tables(study, known, study.truss.reactions)
        return Step("The reactions", why, study.scene(known), blocks)


def _direction_cosines(
    member: str, way: Point
) -> tuple[list[Markup], list[tuple[str, float, str]]]:
    """What a movement along each axis is multiplied by, and the value of each new symbol."""
    if isinstance(way, SpaceVector):
        names = [symbol("c", axis) for axis in "xyz"]
        givens = [(name, cosine, "") for name, cosine in zip(names, way) if _cosine(cosine)]
        return [join(THIN, variable(name)) for name in names], givens
    theta = symbol("θ", member)
    factors = [maths.function_of(function, variable(theta)) for function in ("cos", "sin")]
    return factors, [(theta, bearing(way), "°")]


def _cosine(value: float) -> float:
    return value if abs(value) > 1e-12 else 0.0


def stiffness_pages(
    study: Study, wanted: Sequence[int], deflections: Sequence[Deflection] = ()
) -> list[Page]:
    """The pages that lead to these forces and deflections."""
    work = _StiffnessSteps(study)
    branches, members = range(len(work.links)), list(filter(study.is_member, wanted))
    adding = (Page(work.add_branch, i, printed=i < _PRINTED_BRANCHES) for i in branches)
    lesson = [Page(work.numbering), Page(work.incidence), *adding, Page(work.partition)]
    lesson.append(Page(work.solve, deflections))
    lesson += [Page(work.forces, members)] if members else []
    return lesson + ([Page(work.reactions)] if len(members) < len(wanted) else [])


def stiffness_lesson(study: Study, _: Choices) -> list[Page]:
    return stiffness_pages(study, range(len(study.truss.links)))


def stiffness_step(study: Study, link: int) -> Step:
    """The step of the lesson that gives this force."""
    work = _StiffnessSteps(study)
    return work.forces([link]) if study.is_member(link) else work.reactions()


def page_of_member(link: int) -> int:
    """The page of `stiffness_lesson` on which a member is added: after the numbering and A."""
    return 2 + link
