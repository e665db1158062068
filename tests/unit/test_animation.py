"""The animation without a browser: what it shows is the solver's own, and is true."""

import gc
import random
import re
import tracemalloc

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support import oracle, papers, trusses
from support.hands import Hands
from support.oracle import assert_close
from trussflow.catalogue.examples import example
from trussflow.files.native.truss_reader import from_document
from trussflow.methods.posing import problem_of
from trussflow.methods.redistribution.relaxation import Relaxation, Visit
from trussflow.methods.solution import Solution
from trussflow_app.animation.animation_state import (
    choose_seed,
    choose_strategy,
    play_or_pause,
    scrub,
    take_step,
    toggle_race,
    toggle_strategies,
    toggled,
)
from trussflow_app.animation.playback import player as playing
from trussflow_app.animation.playback.film import film
from trussflow_app.animation.playback.moments import Plan
from trussflow_app.animation.playback.player import Player
from trussflow_app.animation.playback.race import STRATEGIES
from trussflow_app.editor.actions.editing import delete_selection
from trussflow_app.shell import Embedding


def animating(model):
    hands = Hands(model)
    hands.do(play_or_pause)
    hands.do(play_or_pause)
    return rest(hands)


def rest(hands):
    while hands.app.is_busy():
        hands.app.tick(0.1)
    hands.draw()
    return hands


def to_the_end(player):
    player.scrub_to(1)
    while player.seeking:
        player.tick(0)
    return player.moment.step


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_every_strategy_ends_at_table_2_in_about_two_minutes(strategy):
    player = Player(problem_of(from_document(papers.choi_kim())), Plan(strategy))
    assert to_the_end(player).forces == pytest.approx(papers.SAP2000, rel=0.005)
    assert_close(player.moment.step.forces, oracle.solve(papers.choi_kim())["forces"], 1e-7)
    assert (25 if strategy == "stiffness" else 60) < player.clock < 130


@settings(max_examples=60)
@given(trusses.stable_trusses(), trusses.SEEDS, st.sampled_from(["accelerated", "topological"]))
def test_any_choice_of_redundants_and_any_meddling_gives_the_same_answer(model, seed, strategy):
    chance, hands = random.Random(seed), animating(model)
    hands.do(choose_strategy, strategy)
    app = hands.app
    for _ in range(4 if app.animation.player.released else 0):
        app.animation.player = toggled(
            app.animation.player, [chance.randrange(len(app.animation.player.moment.after.forces))]
        )
        hands.draw()
    for _ in range(12):
        hands.do(take_step, chance.choice(["joint", "joint", "sweep", "back"]))
        app.animation.player.balance(chance.randrange(len(model["joints"])))
        hands.draw()
    for share in range(11):
        rest(hands).do(scrub, share / 10)
    assert_close(
        to_the_end(app.animation.player).forces, oracle.solve(model)["forces"], 1e-8, floor=1
    )


def test_a_paused_frame_shows_the_residuals_of_the_solvers_own_state(monkeypatch):
    residuals, visit = [], Relaxation.visit

    def spied(state, joint):
        step = visit(state, joint)
        residuals.append([complex(*state.unbalance[at : at + 2]) for at in range(0, 22, 2)])
        return step

    monkeypatch.setattr(Relaxation, "visit", spied)
    problem = problem_of(from_document(papers.choi_kim()))
    moments = [one for one in film(problem, Plan(), None) if one and isinstance(one.step, Visit)]
    monkeypatch.undo()
    hands = animating(papers.choi_kim())
    assert len(moments) == len(residuals) > 40
    for moment, residual in zip(moments, residuals):
        hands.app.animation.player.go_to(lambda one, wanted=moment: one.number >= wanted.number)
        shown = rest(hands).app.scene().unbalance
        assert list(shown.values()) == pytest.approx(residual, abs=1e-10)


def test_going_back_past_what_is_kept_replays_the_same_steps(monkeypatch):
    monkeypatch.setattr(playing, "_FORCES_KEPT", 0)
    hands, seen = animating(papers.choi_kim()), []
    for number in range(30):
        seen.append(rest(hands).app.animation.player.moment[:5])
        hands.click("C") if number in (3, 17) else hands.do(take_step, "joint")
    for earlier in reversed(seen):
        rest(hands).do(take_step, "back")
        assert rest(hands).app.animation.player.moment[:5] == earlier


@pytest.fixture
def slow_hands(monkeypatch):
    """An animation that has just opened, on a machine that works out one step in each frame."""
    monkeypatch.setattr(playing, "_WORK_WHEN_STILL", -1)
    monkeypatch.setattr(playing, "_WORK_PER_FRAME", -1)
    hands = Hands(papers.choi_kim())
    hands.do(play_or_pause)
    return hands


def time_slider(hands):
    (tag,) = re.findall(r'<input[^>]*aria-label="Time"[^>]*>', "".join(hands.markup.values()))
    return float(re.search(r'value="([^"]*)"', tag)[1])


@pytest.mark.parametrize("share", [0.5, 1.0])
def test_the_time_slider_stays_where_it_is_put_while_that_step_is_worked_out(slow_hands, share):
    player = slow_hands.app.animation.player
    player.outline.scan_ahead(float("inf"))
    slow_hands.do(scrub, share)
    assert player.seeking
    assert time_slider(slow_hands) == share
    slow_hands.do(take_step, "back")
    assert time_slider(slow_hands) == 0


def test_the_end_of_the_time_slider_is_the_answer_before_the_length_is_known(slow_hands):
    player = slow_hands.app.animation.player
    assert player.outline.is_scanning
    slow_hands.do(scrub, 1.0)
    while player.seeking:
        player.tick(0)
    assert player.finished
    assert player.moment.step.forces == pytest.approx(papers.SAP2000, rel=0.005)


def test_the_seed_decides_the_order():
    def order(seed):
        problem = problem_of(from_document(papers.choi_kim()))
        moments = filter(None, film(problem, Plan(seed=seed), None))
        return [one.step.joint for one in moments if isinstance(one.step, Visit)]

    assert order(1) == order(1) != order(2)


def test_a_longer_run_holds_no_more_memory():
    player = Player(problem_of(from_document(trusses.warren(12))), Plan("random"))

    def held_at(number):
        player.go_to(lambda moment: moment.number >= number)
        while player.seeking:
            player.tick(0)
        assert player.moment.number == number
        gc.collect()
        return tracemalloc.get_traced_memory()[0]

    tracemalloc.start()
    try:
        early, late = held_at(3000), held_at(24_000)
    finally:
        tracemalloc.stop()
    assert late < 1.2 * early


def test_a_click_balances_a_joint_as_a_hand_calculation_would():
    hands = animating(papers.choi_kim())
    hands.click("H")
    scene = rest(hands).app.scene()
    assert scene.forces == pytest.approx(dict.fromkeys(("GH", "HI"), -25 * 5**0.5))
    assert scene.unbalance["H"] == pytest.approx(0, abs=1e-12)
    assert scene.unbalance["G"] == pytest.approx(-25 - 50j)
    assert (
        "Joint H is out of balance by 100 N. Its members pass that on to G and I."
        in hands.markup["player"]
    )


def test_a_release_that_leaves_a_mechanism_is_explained_and_not_taken():
    model = papers.choi_kim()
    model["joints"]["L"] = [16.5, 3]
    model["members"] |= {f"{end}L": {"from": end, "to": "L", "E": 1000, "A": 1} for end in "JK"}
    hands = animating(model)
    hands.click(15 + 3j)
    assert "Without member JL the truss is a mechanism" in hands.markup["player"]
    assert "That leaves a mechanism" in hands.markup["tab"]
    motion = hands.app.scene().mechanism
    assert [joint for joint in motion if abs(motion[joint]) > 1e-9] == ["L"]
    hands.click(6 + 3j)
    assert "Release member DF" in hands.markup["player"]
    to_the_end(hands.app.animation.player)
    (value,) = hands.app.animation.player.moment.chapter.superposed.values
    assert value == pytest.approx(papers.SAP2000["DF"], rel=0.005)


def test_an_edit_restarts_the_run_with_the_same_choices():
    hands = animating(papers.choi_kim())
    hands.click(6 + 3j)
    hands.do(choose_seed, "7")
    hands.do(take_step, "sweep")
    hands.drag("H", 10.5 + 4j)
    player = rest(hands).app.animation.player
    assert (player.moment.number, player.plan.seed) == (0, 7)
    assert "member DF" in hands.markup["tab"]
    edited = papers.choi_kim()
    edited["joints"]["H"] = [hands.model.joints["H"][0], 4]
    assert_close(to_the_end(player).forces, oracle.solve(edited)["forces"], 1e-8)
    hands.select("member", "AB BC")
    hands.do(delete_selection)
    assert hands.app.animation.player is None


@pytest.mark.parametrize("text", ["", "1.5", "-3", "²", "9" * 30, "<b>"])
def test_a_bad_seed_is_refused(text):
    hands = animating(papers.choi_kim())
    hands.do(choose_seed, text)
    assert hands.app.animation.player.plan.seed == 1
    assert "A seed is a whole number" in hands.markup["player"]
    assert "<b>" not in hands.markup["player"]


def test_the_race_agrees_with_the_reference_counts():
    """The released truss of 19 members takes some 720 random sweeps, and one topological."""
    hands = animating(papers.choi_kim())
    hands.do(toggle_race)
    runners = rest(hands).app.animation.player.race.runners
    sweeps = {runner.strategy: runner.sweeps for runner in runners if runner.outcome == "converged"}
    assert sweeps.keys() == STRATEGIES.keys()
    assert sweeps["topological"] == 1 < sweeps["accelerated"] < 25 < sweeps["largest"]
    assert sweeps["random"] == pytest.approx(720, rel=0.2)


def test_too_many_redundants_are_shared_by_stiffness_and_it_says_so():
    model = trusses.lattice(5)
    hands = animating(model)
    assert "redundants are too many to superpose" in hands.markup["tab"]
    hands.do(toggle_strategies)
    assert "Random order" in hands.markup["tab"] and "Topological" not in hands.markup["tab"]
    solution = to_the_end(Player(hands.app.animation.player.problem, Plan("topological")))
    assert isinstance(solution, Solution)
    assert_close(solution.forces, oracle.solve(model)["forces"], 1e-8)


def test_a_run_that_does_not_settle_says_so_and_gives_no_answer(monkeypatch):
    monkeypatch.setattr("trussflow.methods.redistribution.relaxation._MOST_SWEEPS", 60)
    hands = animating(papers.choi_kim())
    hands.do(choose_strategy, "random")
    to_the_end(hands.app.animation.player)
    assert "had not converged after 60 sweeps" in rest(hands).markup["outcome"]
    assert "data-member" not in hands.markup["outcome"]
    assert "Accelerate it" in hands.markup["outcome"]


def test_it_opens_with_the_idea_and_none_of_the_experts_words():
    hands = Hands(example("pratt"))
    tabs = hands.markup["tabs"]
    hands.do(play_or_pause)
    assert "until the supports have taken it all" in hands.markup["player"]
    hands.do(take_step, "sweep")
    hands.do(take_step, "sweep")
    shown = re.sub("<[^>]*>", " ", " ".join(rest(hands).markup.values()))
    assert not re.search("Seed|Race|esidual|Strategy", shown) and hands.markup["tabs"] == tabs
    hands.do(toggle_strategies)
    assert "The seed picks" in hands.markup["tab"] and "(the residual)" in hands.markup["plot"]


def played(player):
    while player.playing:
        player.tick(0.5)
    return player


def test_it_waits_at_the_end_of_each_chapter_unless_it_is_to_play_by_itself():
    hands, ends = animating(papers.choi_kim()), []
    player = hands.app.animation.player
    while not player.finished:
        player.play()
        ends.append((played(player).moment.chapter.number, type(player.moment.step).__name__))
    steps = "CaseBegun CaseEnded Deformed CaseEnded Deformed Superposed Solution"
    assert ends == list(enumerate(steps.split()))
    embed = Hands(papers.choi_kim(), Embedding(embed=True, autoplay=True))
    embed.do(play_or_pause)
    assert played(embed.app.animation.player).finished


def arrows_drawn(hands):
    hands.draw()
    return re.findall(r'class="arrow (\w+)', "".join(hands.markup.values()))


def test_a_force_is_drawn_once_until_its_joint_has_passed_it_on():
    hands = animating(example("pratt"))
    assert arrows_drawn(hands) == ["load"] * 4
    hands.do(take_step, "joint")
    assert arrows_drawn(rest(hands)) == ["unbalance"] * 4
    hands = animating(papers.choi_kim())
    hands.app.animation.player.go_to(lambda moment: moment.chapter.case.unit is not None)
    assert arrows_drawn(rest(hands)) == ["unbalance"]


def test_the_load_splits_along_the_members_and_arrives_only_when_it_has_travelled():
    """100 N down at H, between two members that slope at 2 in 1."""
    hands = animating(papers.choi_kim())
    hands.click("H")
    player, distances = hands.app.animation.player, []
    for player.progress in (0.4, 0.6, 0.8):
        scene = hands.app.scene()
        assert scene.handover.parts == pytest.approx({"GH": -25 - 50j, "HI": 25 - 50j})
        assert sorted(arrows_drawn(hands)) == ["load", "passing", "passing"]
        distances.append(scene.handover.travelled)
    assert 0 < distances[0] < distances[1] < distances[2] < 1
    assert sorted(arrows_drawn(rest(hands))) == ["load", "unbalance", "unbalance"]


def test_the_change_to_accelerated_sweeps_is_told_of_once():
    hands = animating(papers.choi_kim())
    hands.app.animation.player.go_to(lambda moment: moment.is_accelerated)
    assert "now a shortcut" in rest(hands).markup["player"]
    hands.do(take_step, "sweep")
    assert "Sweep 5 with the shortcut" in rest(hands).markup["player"]
