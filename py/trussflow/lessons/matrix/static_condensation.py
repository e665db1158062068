"""Condensation, the equilibrium of the whole, and Fenves's three identities."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from trussflow.drawing.scene import Scene, model_scene
from trussflow.errors import TrussflowError, UnsupportedError
from trussflow.lessons.matrices import MOST_FREEDOMS, Assembly, vector
from trussflow.lessons.matrix_symbols import D_S, K_FF, K_FS, K_SF, K_SS, K_STAR, Q_F, Q_S, H, K
from trussflow.lessons.steps import Block, Choices, Matrices, Matrix, Note, Page, Step, Working
from trussflow.lessons.study import Study
from trussflow.lessons.workings import flows_compared
from trussflow.linalg.vectors import cleared, largest
from trussflow.methods.adjustment.conditions import component_of
from trussflow.methods.condensation import Condensed, condensed_onto
from trussflow.structure.loading import unloaded
from trussflow.text import Markup, count, h, listing, maths, number, plural, round_below, symbol
from trussflow.text.formula_markup import THIN
from trussflow.text.maths import bracketed, op, variable

_MOST_KEPT, _MOST_WORK = 30, 60_000
_TOLERANCE = 1e-6
H0, H1, Q0, Q1 = symbol("H", "0"), symbol("H", "1"), symbol("Q", "0"), symbol("Q", "1")
Q_STAR = f"{symbol('Q')}*"


def _inverse(name: str) -> Markup:
    return h("msup", variable(name), h("mn", "−1"))


def _scene(study: Study, condensed: Condensed) -> Scene:
    kept = {study.names[condensed.freedoms.place(i)[0]] for i in condensed.kept}
    return replace(model_scene(study.model, study.problem.case), spotlight=sorted(kept))


def _labels(study: Study, freedoms: Sequence[int]) -> list[str]:
    return [study.structure.freedoms.labels[i] for i in freedoms]


def _partition(study: Study, condensed: Condensed) -> Step:
    terms = study.model.terms
    why = (
        f"Keep {listing(_labels(study, condensed.kept))} (s), and hide the rest (f). Seen "
        f"from what is kept, the whole {terms.whole} will behave as one small matrix. Click a "
        f"{terms.node} to keep it too."
    )
    blocks = Assembly(study).partitioned(condensed.free, condensed.kept)
    return Step(f"Partition {K}", why, _scene(study, condensed), blocks)


def _condense(study: Study, condensed: Condensed) -> Step:
    terms, names = study.model.terms, _labels(study, condensed.kept)
    why = (
        f"Put the first block row into the second. A column of {K_STAR} is what it takes to give "
        f"one kept freedom a {terms.potential} of 1 while the others stay at 0. {Q_STAR} is what "
        "the hidden part passes on to them."
    )
    k_star, q_star = (h("msup", variable(symbol(letter)), h("mo", "∗")) for letter in "KQ")
    reactions = symbol("S" if study.model.is_network else "R")
    laws = [
        maths.law(k_star, "=", K_SS, "−", K_SF, THIN, _inverse(K_FF), THIN, K_FS),
        maths.law(q_star, "=", Q_S, "−", K_SF, THIN, _inverse(K_FF), THIN, Q_F),
        maths.law(k_star, THIN, D_S, "=", q_star, "+", reactions),
    ]
    unit = f"in {terms.admittance_unit}" if study.problem.elastic else "for EA = 1"
    caption = f"The condensed matrix, {unit}, and the transferred loads, in {terms.flow_unit}"
    loads = vector(Q_STAR, names, condensed.loads)
    matrices = Matrices([Matrix(K_STAR, names, names, condensed.stiffness), loads])
    return Step("Condense", why, _scene(study, condensed), [Working(caption, laws), matrices])


def _dependent_reactions(study: Study) -> Step:
    datum, terms = study.on_datum, study.model.terms
    condensed, titles = datum.condensed, datum.body.titles
    kept, forces = condensed.kept, cleared(study.external_forces)
    names = _labels(study, kept)
    acting = [i for i in condensed.free if forces[i]]
    shown = condensed.free if len(condensed.freedoms) <= MOST_FREEDOMS else acting[:_MOST_KEPT]
    why = (
        f"The whole {terms.whole} balances, which is {count(len(titles), 'equation')}: "
        f"{H}{symbol('Q')} = 0. Take {listing(names)} as the datum. Their "
        f"columns make {H0}, which is square, so {Q0} there follows from all the rest, {Q1}."
    )
    law = maths.law(Q0, "=", "−", _inverse(H0), THIN, H1, THIN, Q1)
    order = [*kept, *shown]
    entries = list(zip(*map(datum.column, order)))
    whole = Matrix(f"{H} = [{H0} | {H1}]", titles, _labels(study, order), entries, split=len(kept))
    supplies = plural(terms.supply)
    blocks: list[Block] = [Working(f"The dependent {supplies}", [law]), Matrices([whole])]
    if shown != condensed.free:
        blocks.append(Note(f"Columns of {H1} that have nothing acting on them are left out."))
    found = cleared(datum.dependent_reactions(forces), largest(forces))
    parts: list[Matrix | str] = [vector(Q0, names, found)]
    if 0 < len(acting) <= _MOST_KEPT:
        statics = [cleared(row, 1) for row in zip(*map(datum.by_statics, acting))]
        transfer = Matrix(f"−{H0}⁻¹{H1}", names, _labels(study, acting), statics)
        parts = [transfer, vector(Q1, condensed.freedoms.labels, forces, acting), "=", *parts]
    blocks.append(Matrices(parts))
    if len(study.truss.reactions) > len(kept):
        blocks.append(Note(f"{Q1} includes the redundant {supplies}, from the stiffness method."))
    if any(study.problem.loading.on_joints[condensed.freedoms.place(i)[0]] for i in kept):
        blocks.append(Note(f"{Q0} includes what is applied at the datum itself."))
    scene = replace(study.solved_scene(), spotlight=_scene(study, condensed).spotlight)
    return Step(f"Dependent {supplies}", why, scene, blocks)


def _checked(caption: str, law: maths.Line, error: float) -> Working:
    remark = "✓ it holds" if error <= _TOLERANCE else f"✗ it is out by {number(100 * error, 2)} %"
    return Working(caption, [law._replace(remark=remark)])


def _identities(study: Study) -> Step:
    datum, terms = study.on_datum, study.model.terms
    condensed, found = datum.condensed, datum.identities(24 if len(study.names) < 500 else 2)
    names = _labels(study, condensed.kept)
    shown = condensed.free[: MOST_FREEDOMS if len(study.names) < 500 else 2]
    rigid = "raises every node alike" if study.model.is_network else "moves the rest rigidly"
    why = (
        f"Condense onto the datum alone, {listing(names)}. Stiffness then drops out of the answer, "
        f"in three ways. Each is checked here on your own {terms.whole}."
    )
    by_statics = op("−"), _inverse(H0), THIN, variable(H1)
    transposed = h("msup", bracketed(by_statics), h("mtext", "T"))
    a = maths.law(K_SF, THIN, _inverse(K_FF), "=", by_statics)
    b = maths.law(_inverse(K_FF), THIN, K_FS, "=", transposed)
    c = maths.law(K_SS, "−", K_SF, THIN, _inverse(K_FF), THIN, K_FS, "=", maths.numeral(0))
    blocks: list[Block] = [
        _checked(f"a. The {plural(terms.supply)} follow from equilibrium alone", a, found.a),
        _checked(f"b. A change of {terms.potential} at the datum {rigid}", b, found.b),
        _checked(f"c. That calls for no {terms.supply}", c, found.c),
    ]
    sides = {
        f"(−{H0}⁻¹{H1})ᵀ": datum.by_statics,
        f"({K_SF}{K_FF}⁻¹)ᵀ": condensed.unit_load_reactions,
        f"{K_FF}⁻¹{K_FS}": condensed.unit_movement_responses,
    }
    rows = _labels(study, shown)
    matrices = [
        Matrix(title, rows, names, [cleared(row(i), 100) for i in shown])
        for title, row in sides.items()
        if shown
    ]
    blocks.append(Matrices([*matrices, Matrix(K_STAR, names, names, condensed.stiffness)]))
    if len(shown) < len(condensed.free):
        blocks.append(Note(f"These are the first {len(shown)} of {len(condensed.free)} rows."))
    return Step("Three identities", why, _scene(study, condensed), blocks)


def chosen_shift(study: Study, choices: Choices) -> tuple[int, float]:
    """The reaction whose support is moved, and how far."""
    truss = study.truss
    links = {str(component_of(truss, link)): link for link in truss.reactions}
    most = (largest(study.response.moved) or 1.0) if study.model.is_network else 0.01 * truss.size
    return links.get(choices.shifted, truss.reactions[-1]), 2 * round_below(most) * choices.shift


def _move_support(study: Study, choices: Choices) -> Step:
    truss, terms = study.truss, study.model.terms
    link, amount = chosen_shift(study, choices)
    after = study.response_to(study.problem.loading.with_supports_moved({link: amount}))
    alone = study.response_to(unloaded(study.structure).with_supports_moved({link: amount}))
    support, scene = component_of(truss, link), study.solved_scene(response=after)
    if study.model.is_network:
        title, verb = f"Change a fixed {terms.potential}", "Change"
        effect = f"Every {terms.potential} in its part follows, and no {terms.flow} changes."
    else:
        title, verb = "Move a support", "Move"
        effect = "The truss follows without straining any member, so no force changes."
        effect += " This motion is Mohr’s correction."
        most, enlargement = 2 * round_below(0.01 * truss.size), 1.0
        if amount:
            furthest = most * largest(alone.moved)
            enlargement = round_below(0.15 * truss.size * abs(amount) / furthest)
        moved = dict(zip(study.names, alone.moved))
        movements = {support.joint: amount * truss.directions[link]}
        scene = replace(scene, displacements=moved, enlargement=enlargement, movements=movements)
    if not amount:
        effect = "Use the slider to choose how far."
    elif any(alone.forces):
        effect = f"The other supports resist that, so the {terms.flow}s change."
        effect += " With only a datum they would not."
    why = f"{verb} {support} by {number(amount)} {terms.potential_unit}. {effect}"
    blocks: list[Block] = []
    if any(alone.forces) and not study.problem.elastic:
        blocks.append(Note("No modulus or area is given, so this is for EA = 1."))
    blocks.append(flows_compared(study, {"Before": study.response.forces, "After": after.forces}))
    return Step(title, why, scene, blocks)


def _on_kept(study: Study, choices: Choices, write: Callable[[Study, Condensed], Step]) -> Step:
    """A step about the condensation onto the student's joints, or why there can be none."""
    kept = [name for name in choices.kept if name in study.model.joints]
    size = max(2, study.truss.dimension) * len(kept) + (
        len(study.truss.reactions) if choices.keeps_supports else 0
    )
    try:
        if size > 2 * _MOST_KEPT or size * len(study.truss.starts) > _MOST_WORK:
            advice = f"Keep fewer {study.model.terms.node}s, or leave out the supports."
            raise UnsupportedError(f"That is too much to show. {advice}")
        condensed = condensed_onto(study.problem, kept, supports=choices.keeps_supports)
    except TrussflowError as error:
        scene = replace(model_scene(study.model, study.problem.case), spotlight=kept)
        return Step("This cannot be condensed", str(error), scene)
    return write(study, condensed)


def condensation_lesson(study: Study, choices: Choices) -> list[Page]:
    kept = (Page(_on_kept, study, choices, write) for write in (_partition, _condense))
    on_datum = (Page(write, study) for write in (_dependent_reactions, _identities))
    return [*kept, *on_datum, Page(_move_support, study, choices)]


KEPT_PAGES, SHIFTING_PAGE = range(2), 4
"""The pages of that lesson that depend on what is kept, and the one that moves a support."""
