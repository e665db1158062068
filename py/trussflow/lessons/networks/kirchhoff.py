"""KCL in a flow network: at one node, and round a cut-set."""

from collections.abc import Collection, Sequence

from trussflow.drawing.diagram import Diagram
from trussflow.drawing.scene import Scene
from trussflow.lessons.steps import Block, Choices, Lesson, Note, Page, Step, Working
from trussflow.lessons.study import Study
from trussflow.lessons.workings import substitution
from trussflow.linalg.points import in_plane
from trussflow.structure.graph import GROUND
from trussflow.text import join, listing, maths, named, number, symbol
from trussflow.text.formula_markup import THIN
from trussflow.text.maths import TIMES, Term, bracketed, factor, numeral, op, variable

_MOST_ADDED = 8


def potential_symbol(study: Study, node: int) -> str:
    return symbol("V" if study.model.network_kind == "circuit" else "h", study.names[node])


def flow_symbol(study: Study, link: int) -> str:
    letter = "I" if study.model.network_kind == "circuit" else "q"
    return symbol(letter if study.is_member(link) else "S", study.plane.link_names[link])


def _outflows(
    study: Study, nodes: Sequence[int], *, numbers: bool = False, inside: Collection[int] = ()
) -> list[Term]:
    """The terms of KCL: what leaves these nodes, less what enters. One `inside` is struck out."""
    network, forces, terms = study.plane, study.response.forces, []
    for node in nodes:
        name = study.names[node]
        for link, far, way in network.arms[node]:
            if far == GROUND:
                sign, value = -1.0, forces[link]
            elif far not in nodes or inside:
                sign, value = way.real, 0.0 - forces[link]
            else:
                continue
            amount = factor(value) if numbers else variable(flow_symbol(study, link))
            terms.append(Term(sign, amount, study.pull(link).item, struck=far in inside))
        if inflow := study.problem.loading.phasors[node].real:
            amount = factor(inflow) if numbers else variable(symbol("Q", name))
            terms.append(Term(-1, amount, f"load:{name}"))
    return terms


def _scene(study: Study, nodes: Collection[int]) -> Scene:
    network, names = study.plane, [study.names[node] for node in nodes]
    arms = (arm for node in nodes for arm in network.arms[node])
    leaving = study.member_names(arm.link for arm in arms if arm.far not in nodes)
    return study.solved_scene(Diagram(marked=leaving, focus=names), nodes)


def _balance(study: Study, nodes: Sequence[int]) -> Working:
    symbols = maths.sum_is_zero("symbols", _outflows(study, nodes))
    numbers = maths.sum_is_zero("numbers", _outflows(study, nodes, numbers=True), "✓ it balances")
    return Working("Out, less in, is zero", [symbols, numbers])


def branch_law(study: Study, link: int) -> Working:
    """The working for one branch's flow: its admittance times the drop along it."""
    name, start, end, _, resistance = study.plane.links[link]
    k, flow, terms = symbol("k", name), flow_symbol(study, link), study.model.terms
    first, last = (in_plane(study.response.moved[node]).real for node in (start, end))
    ends = [variable(potential_symbol(study, node)) for node in (start, end)]
    in_symbols = join(variable(k), THIN, bracketed(ends[0], op("−"), ends[1]))
    drop = bracketed(numeral(first), op("−"), factor(last))
    in_numbers = join(numeral(1 / resistance), TIMES, drop)
    givens = [(k, 1 / resistance, terms.admittance_unit)]
    lines = substitution(flow, [Term(1, in_symbols)], givens, [Term(1, in_numbers)])
    found = 0.0 - study.response.forces[link]
    lines.append(maths.result(flow, found, terms.flow_unit, item=f"member:{name}"))
    caption = f"{terms.branch.capitalize()} {name}, from {study.names[start]} to {study.names[end]}"
    return Working(caption, lines)


def _in_potentials(study: Study, node: int) -> Working:
    """KCL at a node in terms of the potentials, which is that node's row of K."""
    network, shares = study.plane, {node: 0.0}
    for link, far, _ in network.arms[node]:
        shares[node] += 1 / network.flexibilities[link]
        shares[far] = shares.get(far, 0.0) - 1 / network.flexibilities[link]
    terms = []
    for other, k in shares.items():
        product = join(numeral(abs(k)), THIN, variable(potential_symbol(study, other)))
        terms.append(Term(k, product, f"joint:{study.names[other]}"))
    inflow = maths.Piece(join(maths.EQUALS, numeral(study.problem.loading.phasors[node].real)))
    line = maths.Line("numbers", [*maths.summed(terms), inflow])
    return Working(f"By the branch law, this is row {study.names[node]} of {symbol('K')}", [line])


def _at_node(study: Study, node: int) -> Step:
    name, terms = study.names[node], study.model.terms
    why = (
        f"Nothing gathers at a node: what leaves {name} is what is fed into it. A {terms.flow} "
        f"counts as positive from the start of its {terms.branch} to the end."
    )
    blocks: list[Block] = [_balance(study, [node])]
    if name in study.model.supports:
        text = f"The {terms.potential} here is fixed, so this equation is not needed to find it."
        text += f" It gives {symbol('S', name)}, which the source must supply."
        blocks.append(Note(text))
    else:
        blocks.append(_in_potentials(study, node))
    branches = [arm.link for arm in study.plane.arms[node] if arm.far != GROUND]
    blocks += (branch_law(study, link) for link in branches[:1])
    return Step(f"KCL at node {name}", why, _scene(study, [node]), blocks)


def kcl_lesson(study: Study, _: Choices) -> Lesson:
    return [Page(_at_node, study, node) for node in range(len(study.names))]


def side_of(study: Study, cut: Collection[str]) -> list[int]:
    """The nodes on the smaller side of a cut-set. There are none if these branches are not one."""
    network = study.plane
    links = {study.member_numbers[name] for name in cut if name in study.member_numbers}
    sides: dict[int, bool] = {}
    for link in sorted(links):
        wave = [] if network.starts[link] in sides else [network.starts[link]]
        sides |= dict.fromkeys(wave, True)
        for node in wave:
            for through, far, _ in network.arms[node]:
                side = sides[node] != (through in links)
                if far != GROUND and far not in sides:
                    sides[far] = side
                    wave.append(far)
                elif far != GROUND and sides[far] != side:
                    return []
    groups = ([node for node in sorted(sides) if sides[node] == side] for side in (True, False))
    return min(groups, key=len)


def chosen_side(study: Study, choices: Choices) -> list[int]:
    """The nodes inside the student's cut, or else inside a cut at the chosen branch."""
    if choices.cut is not None:
        return side_of(study, choices.cut)
    first = study.plane.links[study.member_numbers.get(choices.member, 0)]
    if choices.member or len(study.names) < 4:
        return [first.start]
    return sorted((first.start, first.end))


def _no_cut(study: Study, cut: Sequence[str]) -> Step:
    terms, crossed = study.model.terms, [name for name in cut if name in study.model.members]
    why = f"Your line crosses no {terms.branch}."
    if crossed:
        why = f"Your line crosses {named(terms.branch, crossed)}, but a way is left round it."
    why += " A cut-set must part the network in two."
    why += " Draw right across, or all the way round some nodes."
    return Step("That is not a cut-set", why, study.solved_scene(Diagram(marked=crossed)))


def _added(study: Study, side: list[int]) -> Step:
    terms, names = study.model.terms, [study.names[node] for node in side]
    why = (
        f"Write KCL at {named('node', names)}, and add. A {terms.branch} with both ends on this "
        "side appears twice, with opposite signs, and cancels."
    )
    blocks: list[Block] = []
    for node in side[:_MOST_ADDED]:
        kcl = maths.sum_is_zero("symbols", _outflows(study, [node], inside=side))
        blocks.append(Working(f"Node {study.names[node]}", [kcl]))
    if len(side) > _MOST_ADDED:
        blocks.append(Note(f"…and so on for {len(side) - _MOST_ADDED} more."))
    return Step("Add the nodes on one side", why, _scene(study, side), blocks)


def _cut_set(study: Study, side: list[int]) -> Step:
    unit, scene = study.model.terms.flow_unit, _scene(study, side)
    fed = sum(study.external_forces[node] for node in side)
    why = (
        f"Only {listing(scene.diagram.marked) or 'nothing'} can carry anything across the cut. "
        "Together they carry off all that is fed into this side, which is "
        f"{number(study.cleared(fed))} {unit}. In a truss, this is the method of sections."
    )
    return Step("The cut-set equation", why, scene, [_balance(study, side)])


def cut_set_lesson(study: Study, choices: Choices) -> Lesson:
    if not (side := chosen_side(study, choices)):
        return [Page(_no_cut, study, choices.cut or ())]
    steps = (_added, _cut_set) if len(side) > 1 else (_cut_set,)
    return [Page(step, study, side) for step in steps]
