"""Things that are allowed in a model, but are usually a slip."""

from operator import sub

from trussflow.network.frame import Frame

_SAME_PLACE = 1e-9
"""Joints closer than this share of the whole truss are at one place."""


def coincident_joints(frame: Frame) -> list[tuple[int, int]]:
    """Pairs of joints at one place, found by sorting along a line that no grid follows."""
    points = frame.points
    close = _SAME_PLACE * frame.size
    distances = [0.7548776662 * point.real + 0.5698402910 * point.imag for point in points]
    ranked = sorted(distances)
    if min(map(sub, ranked[1:], ranked), default=close) > close:
        return []
    along = sorted(zip(distances, range(len(points))))
    pairs = []
    for place, (distance, joint) in enumerate(along):
        for later in range(place + 1, len(along)):
            further, other = along[later]
            if further - distance > close:
                break
            if abs(points[joint] - points[other]) <= close:
                pairs.append((min(joint, other), max(joint, other)))
                break
    return sorted(pairs)
