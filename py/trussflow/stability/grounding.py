"""Whether a flow network can be solved: each of its parts needs a node at a fixed potential."""

from collections.abc import Sequence

from trussflow.model import Model
from trussflow.stability.mechanism import Mechanism
from trussflow.stability.verdict import Stability
from trussflow.structure.phasors import Frame
from trussflow.text.printing import count, named, number

_MOST_TOLD = 3


def parts_of(frame: Frame) -> list[list[int]]:
    """The groups of nodes that are joined by branches."""
    parts: list[list[int]] = []
    part_of: dict[int, list[int]] = {}
    for node in frame.breadth_first():
        part = next((part_of[arm.far] for arm in frame.arms[node] if arm.far in part_of), None)
        if part is None:
            parts.append(part := [])
        part.append(node)
        part_of[node] = part
    return list(map(sorted, parts))


def grounding_of(
    model: Model, frame: Frame, inflows: Sequence[complex]
) -> tuple[Mechanism | None, Stability]:
    """A part with no datum is a mechanism: all its potentials can rise together."""
    parts, held = parts_of(frame), {frame.starts[link] for link in frame.reactions}
    floating = [part for part in parts if held.isdisjoint(part)]
    loops = frame.member_count - len(frame.points) + len(parts)
    spare = len(held) - len(parts) + len(floating)
    mechanism, motion = None, {}
    message = f"With {count(loops, 'loop')} and {count(len(held), 'fixed node')}, KCL alone "
    message += f"{'cannot find' if loops or spare else 'finds'} every {model.terms.flow}."
    if len(held) == len(frame.points):
        message = f"Every {model.terms.potential} is fixed, so there is nothing to solve."
    if floating:
        excesses = [_excess(part, inflows) for part in floating]
        told = sorted(zip(floating, excesses), key=lambda pair: not pair[1])[:_MOST_TOLD]
        message = " ".join(_complaint(model, frame, *pair, whole=len(parts) == 1) for pair in told)
        if more := len(floating) - len(told):
            message += f" The same goes for {count(more, 'more part')}."
        adrift = {node for part in floating for node in part}
        rise = [complex(node in adrift) for node in range(len(frame.points))]
        cause = "inflows cannot balance" if any(excesses) else "no datum"
        mechanism = Mechanism(cause, message, rise, sorted(adrift))
        motion = {frame.names[node]: (1.0, 0.0) for node in mechanism.culprits}
    cause_given = mechanism.cause if mechanism else None
    verdict = not floating, loops + spare, loops, spare, len(floating), False
    return mechanism, Stability(*verdict, cause_given, motion, message)


def _excess(part: list[int], inflows: Sequence[complex]) -> float:
    total = sum(inflows[node].real for node in part)
    return total if abs(total) > 1e-12 * sum(abs(inflows[node]) for node in part) else 0.0


def _complaint(model: Model, frame: Frame, part: list[int], excess: float, *, whole: bool) -> str:
    terms, nodes = model.terms, named("node", (frame.names[node] for node in part))
    subject = f"The network ({nodes})" if whole else f"The part with {nodes}"
    if not excess:
        return (
            f"{subject} has no datum, so its {terms.potential}s could all rise or fall together. "
            f"Fix the {terms.potential} of one node."
        )
    amount = f"{number(abs(excess))} {terms.flow_unit}"
    return (
        f"{subject} has no datum, and its inflows cannot balance: {amount} more flows "
        f"{'in than out' if excess > 0 else 'out than in'}. Fix the {terms.potential} of one node, "
        "which will make up the difference."
    )
