"""A flow network's stability in words: each of its parts needs a node at a fixed potential."""

from collections.abc import Sequence

from trussflow.linalg.vectors import Vector
from trussflow.model import Terms
from trussflow.stability.mechanism import Cause, Mechanism
from trussflow.structure.numbering import Structure
from trussflow.text import count, named, number

_MOST_TOLD = 3


def network_summary(network: Structure, terms: Terms, loops: int, degree: int) -> str:
    """A sentence on whether KCL alone can solve a network that has its datum."""
    if len(network.reactions) == len(network.names):
        return f"Every {terms.potential} is fixed, so there is nothing to solve."
    fixed = count(len(network.reactions), "fixed node")
    if not degree:
        return f"With no loop and {fixed}, KCL alone finds every {terms.flow}."
    parts = f"{count(loops, 'loop')} and {fixed}" if loops else fixed
    return f"It has one solution. With {parts}, that needs the branches’ laws as well as KCL."


def floating_parts(network: Structure, terms: Terms, inflows: Sequence[Vector]) -> Mechanism:
    """The parts with no datum, as a mechanism: all their potentials can rise together."""
    parts = [sorted(part) for part in network.connected_parts()]
    held = {network.starts[link] for link in network.reactions}
    floating = [(part, _excess(part, inflows)) for part in parts if held.isdisjoint(part)]
    complaints = []
    for part, excess in sorted(floating, key=lambda pair: not pair[1])[:_MOST_TOLD]:
        nodes = named("node", (network.names[node] for node in part))
        subject = f"The network ({nodes})" if len(parts) == 1 else f"The part with {nodes}"
        complaints.append(_complaint(subject, excess, terms))
    if more := len(floating) - len(complaints):
        complaints.append(f"The same goes for {count(more, 'more part')}.")
    adrift = {node for part, _ in floating for node in part}
    rise = [(1.0 if node in adrift else 0.0,) for node in range(len(network.names))]
    cause: Cause = "inflows cannot balance" if any(excess for _, excess in floating) else "no datum"
    return Mechanism(cause, " ".join(complaints), rise, sorted(adrift))


def _excess(part: list[int], inflows: Sequence[Vector]) -> float:
    """How much more flows into a part than out of it."""
    amounts = [inflows[node][0] for node in part]
    return sum(amounts) if abs(sum(amounts)) > 1e-12 * sum(map(abs, amounts)) else 0.0


def _complaint(subject: str, excess: float, terms: Terms) -> str:
    if not excess:
        drift = f"its {terms.potential}s could all rise or fall together"
        return f"{subject} has no datum, so {drift}. Fix the {terms.potential} of one node."
    amount = f"{number(abs(excess))} {terms.flow_unit}"
    surplus = f"{amount} more flows {'in than out' if excess > 0 else 'out than in'}"
    fault = f"{subject} has no datum, and its inflows cannot balance: {surplus}."
    return f"{fault} Fix the {terms.potential} of one node, which will make up the difference."
