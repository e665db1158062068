"""Choosing the redundants by hand."""

from dataclasses import replace

from trussflow.stability.mechanism import Mechanism
from trussflow.stability.redundants import release
from trussflow.structure.graph import GROUND
from trussflow_app.animation.playback.player import Player
from trussflow_app.shell.items import Item


def links_of(player: Player, item: Item) -> list[int]:
    truss = player.problem.truss
    if item.kind == "member":
        return [truss.link_names.index(item.name)]
    return [arm.link for arm in truss.arms[truss.joint_numbers[item.name]] if arm.far == GROUND]


def toggled(player: Player, links: list[int]) -> Player:
    """Release the first of the links that can go, or the next if one has gone, or else none.

    When no more can be released, the earliest choice makes way.
    """
    problem, chosen = player.problem, player.plan.chosen
    others = tuple(link for link in chosen if link not in links)
    gone = [place for place, link in enumerate(links) if link in chosen]
    kept = others[max(0, len(others) + 1 - problem.stability.degree) :]
    refusals = []
    for link in links[max(gone, default=-1) + 1 :]:
        if not isinstance(outcome := release(problem.structure, (*kept, link)), Mechanism):
            return with_choice(player, (*kept, link))
        refusals.append(((*kept, link), outcome))
    if gone:
        return with_choice(player, others)
    player.play(False)
    player.refused = refusals[-1] if refusals else None
    return player


def with_choice(player: Player, chosen: tuple[int, ...]) -> Player:
    return Player(player.problem, replace(player.plan, chosen=chosen, picks={}), player.speed)
