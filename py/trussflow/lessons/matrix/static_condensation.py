"""Condensation, the equilibrium of the whole, and Fenves's three identities."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from trussflow.drawing.scene import Scene, model_scene
from trussflow.errors import TrussflowError, UnsupportedError
from trussflow.lessons.matrix.matrices import MOST_FREEDOMS, Assembly, vector
from trussflow.lessons.matrix.matrix_symbols import (
    D_S,
    H0,
    H1,
    K_FF,
    K_FS,
    K_SF,
    K_SS,
    K_STAR,
    Q0,
    Q1,
    Q_F,
    Q_S,
    Q_STAR,
    H,
    K,
    block_rows,
)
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
from trussflow.linalg.vectors import cleared, largest
from trussflow.methods.adjustment.conditions import component_of
from trussflow.methods.condensation import Condensed, condensed_onto
from trussflow.structure.loading import Loading
from trussflow.text import maths
from trussflow.text.markup import Markup, h
from trussflow.text.maths import THIN, bracketed, op, variable
from trussflow.text.printing import count, listing, number, plural, round_below, symbol
from trussflow.text.tables import Cell, Table

_MOST_KEPT, _MOST_WORK = 30, 60_000
_HOLDS = 1e-6


def _inverse(name: str) -> Markup:
    return h("msup", variable(name), h("mn", "−1"))


def _scene(study: Study, condensed: Condensed | None) -> Scene:
    kept = (
        {study.names[condensed.numbering.each[i][0]] for i in condensed.kept} if condensed else ()
    )
    return replace(model_scene(study.model, study.problem.case), spotlight=sorted(kept))


def _labels(condensed: Condensed, freedoms: Sequence[int]) -> list[str]:
    return [condensed.numbering.labels[i] for i in freedoms]


def _partition(study: Study, condensed: Condensed) -> Step:
    terms, frame, labels = study.model.terms, study.frame, condensed.numbering.labels
    why = (
        f"Keep {listing(_labels(condensed, condensed.kept))} (s), and hide the rest (f). Seen "
        f"from what is kept, the whole {terms.whole} will behave as one small matrix. Click a "
        f"{terms.node} to keep it too."
    )
    items = [f"member:{name}" for name in study.model.members]
    assembly = Assembly(frame.network, condensed.numbering, items, frame.members)
    whole = assembly.whole(K, labels, [*condensed.free, *condensed.kept], split=len(condensed.free))
    return Step(f"Partition {K}", why, _scene(study, condensed), [whole, block_rows()])


def _condense(study: Study, condensed: Condensed) -> Step:
    terms, names = study.model.terms, _labels(condensed, condensed.kept)
    why = (
        f"Put the first block row into the second. A column of {K_STAR} is what it takes to give "
        f"one kept freedom a {terms.potential} of 1 while the others stay at 0. {Q_STAR} is what "
        "the hidden part passes on to them."
    )
    star = [h("msup", variable(name), h("mo", "∗")) for name in (K, symbol("Q"))]
    laws = [
        maths.law(star[0], "=", K_SS, "−", K_SF, THIN, _inverse(K_FF), THIN, K_FS),
        maths.law(star[1], "=", Q_S, "−", K_SF, THIN, _inverse(K_FF), THIN, Q_F),
        maths.law(
            star[0], THIN, D_S, "=", star[1], "+", symbol("R" if study.frame.planar else "S")
        ),
    ]
    unit = f"in {terms.admittance_unit}" if study.problem.elastic else "for EA = 1"
    loads = vector(Q_STAR, names, condensed.loads, range(len(names)))
    blocks: list[Block] = [
        Working(
            f"The condensed matrix, {unit}, and the transferred loads, in {terms.flow_unit}", laws
        ),
        Matrices([Matrix(K_STAR, names, names, condensed.stiffness), loads]),
    ]
    return Step("Condense", why, _scene(study, condensed), blocks)


def _dependent(study: Study) -> Step:
    datum, terms = study.on_datum, study.model.terms
    condensed, titles = datum.condensed, datum.body.titles
    kept, forces = condensed.kept, cleared(condensed.numbering.parts(study.external))
    acting = [i for i in condensed.free if forces[i]]
    shown = condensed.free if len(condensed.numbering) <= MOST_FREEDOMS else acting[:_MOST_KEPT]
    why = (
        f"The whole {terms.whole} balances, which is {count(len(titles), 'equation')}: "
        f"{H}{symbol('Q')} = 0. Take {listing(_labels(condensed, kept))} as the datum. Their "
        f"columns make {H0}, which is square, so {Q0} there follows from all the rest, {Q1}."
    )
    law = maths.law(Q0, "=", "−", _inverse(H0), THIN, H1, THIN, Q1)
    order = [*kept, *shown]
    whole = Matrix(
        f"{H} = [{H0} | {H1}]",
        titles,
        _labels(condensed, order),
        list(zip(*map(datum.column, order))),
        split=len(kept),
    )
    blocks: list[Block] = [
        Working(f"The dependent {plural(terms.supply)}", [law]),
        Matrices([whole]),
    ]
    if shown != condensed.free:
        blocks.append(Note(f"Columns of {H1} that have nothing acting on them are left out."))
    names, found = _labels(condensed, kept), cleared(datum.dependent(forces), largest(forces))
    parts: list[Matrix | str] = [vector(Q0, names, found, range(len(kept)))]
    if 0 < len(acting) <= _MOST_KEPT:
        statics = [cleared(row, 1) for row in zip(*map(datum.by_statics, acting))]
        transfer = Matrix(f"−{H0}⁻¹{H1}", names, _labels(condensed, acting), statics)
        parts = [transfer, vector(Q1, condensed.numbering.labels, forces, acting), "=", *parts]
    blocks.append(Matrices(parts))
    if len(study.frame.reactions) > len(kept):
        blocks.append(
            Note(f"{Q1} includes the redundant {plural(terms.supply)}, from the stiffness method.")
        )
    if any(study.problem.loading.loads[condensed.numbering.each[i][0]] for i in kept):
        blocks.append(Note(f"{Q0} includes what is applied at the datum itself."))
    scene = replace(
        study.outcome_scene(study.outcome), spotlight=_scene(study, condensed).spotlight
    )
    return Step(f"Dependent {plural(terms.supply)}", why, scene, blocks)


def _checked(caption: str, law: maths.Line, error: float) -> Working:
    remark = "✓ it holds" if error <= _HOLDS else f"✗ it is out by {number(100 * error, 2)} %"
    return Working(caption, [law._replace(remark=remark)])


def _identities(study: Study) -> Step:
    datum, terms = study.on_datum, study.model.terms
    condensed, found = datum.condensed, datum.identities(24 if len(study.names) < 500 else 2)
    names = _labels(condensed, condensed.kept)
    shown = condensed.free[: MOST_FREEDOMS if len(study.names) < 500 else 2]
    rigid = "moves the rest rigidly" if study.frame.planar else "raises every node alike"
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
        f"({K_SF}{K_FF}⁻¹)ᵀ": condensed.carried,
        f"{K_FF}⁻¹{K_FS}": condensed.following,
    }
    rows = _labels(condensed, shown)
    matrices = [
        Matrix(title, rows, names, [cleared(row(i), 100) for i in shown])
        for title, row in sides.items()
    ]
    blocks.append(
        Matrices([*matrices * bool(shown), Matrix(K_STAR, names, names, condensed.stiffness)])
    )
    if len(shown) < len(condensed.free):
        blocks.append(Note(f"These are the first {len(shown)} of {len(condensed.free)} rows."))
    return Step("Three identities", why, _scene(study, condensed), blocks)


def chosen_shift(study: Study, choices: Choices) -> tuple[int, float]:
    """The reaction whose support is moved, and how far."""
    frame = study.frame
    links = {str(component_of(frame, link)): link for link in frame.reactions}
    most = 0.01 * frame.size if frame.planar else largest(study.outcome.moved) or 1.0
    return links.get(choices.shifted, frame.reactions[-1]), 2 * round_below(most) * choices.shift


def _moved(study: Study, choices: Choices) -> Step:
    frame, terms, loading = study.frame, study.model.terms, study.problem.loading
    link, amount = chosen_shift(study, choices)
    misfits = [-amount * (other == link) for other in range(len(frame.starts))]
    after = study.under(replace(loading, misfits=[a + b for a, b in zip(loading.misfits, misfits)]))
    alone = study.under(Loading([0j] * len(study.names), misfits))
    name, scene = component_of(frame, link), study.outcome_scene(after)
    why = (
        f"{'Move' if frame.planar else 'Change'} {name} by {number(amount)} "
        f"{terms.potential_unit}. "
    )
    if not amount:
        why += "Use the slider to choose how far."
    elif any(alone.forces):
        why += (
            f"The other supports resist that, so the {terms.flow}s change. With only a datum "
            "they would not."
        )
    elif frame.planar:
        why += (
            "The truss follows without straining any member, so no force changes. This motion "
            "is Mohr’s correction."
        )
    else:
        why += f"Every {terms.potential} in its part follows, and no {terms.flow} changes."
    if frame.planar:
        most = 2 * round_below(0.01 * frame.size)
        scene = replace(
            scene,
            displacements=dict(zip(study.names, alone.moved)),
            enlargement=round_below(0.15 * frame.size * abs(amount) / (most * largest(alone.moved)))
            if amount
            else 1.0,
            movements={name.joint: amount * frame.directions[link]},
        )
    sign = 1 if frame.planar else -1
    rows: list[list[Cell]] = [
        [member, sign * old + 0.0, sign * new + 0.0]
        for member, old, new in zip(study.model.members, study.outcome.forces, after.forces)
    ]
    title = f"{terms.flow.capitalize()}s ({terms.flow_unit})"
    table = Table(title, "member", [terms.branch.capitalize(), "Before", "After"], rows)
    notes = [Note("No E and A are given, so this is for EA = 1.")] * (
        any(alone.forces) and not study.problem.elastic
    )
    return Step(
        "Move a support" if frame.planar else f"Change a fixed {terms.potential}",
        why,
        scene,
        [*notes, table],
    )


def condensation_lesson(study: Study, choices: Choices) -> Lesson:
    kept = [name for name in choices.kept if name in study.model.joints]
    size = 2 * len(kept) + len(study.frame.reactions) * choices.keeps_supports

    def step(*, first: bool) -> Step:
        try:
            if size > 2 * _MOST_KEPT or size * len(study.frame.starts) > _MOST_WORK:
                raise UnsupportedError(
                    f"That is too much to show. Keep fewer {study.model.terms.node}s, or leave "
                    "out the supports."
                )
            condensed = condensed_onto(study.problem, kept, supports=choices.keeps_supports)
        except TrussflowError as error:
            return Step(
                "This cannot be condensed", str(error), replace(_scene(study, None), spotlight=kept)
            )
        return (_partition if first else _condense)(study, condensed)

    pages = [partial(step, first=True), partial(step, first=False)]
    pages += (
        partial(_dependent, study),
        partial(_identities, study),
        partial(_moved, study, choices),
    )
    return list(map(Page, pages))
