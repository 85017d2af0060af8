import gymnasium
import numpy
import pytest
from gymnasium.utils.env_checker import check_env

import moapack
from moapack import Container, Item, Problem, Rules
from moapack.gym import ORIENTATIONS, OnlineEnv


def play(env, choose, **reset):
    observation, info = env.reset(**reset)
    total = 0
    while "plan" not in info:
        observation, reward, _, _, info = env.step(choose(observation["mask"].nonzero()[0]))
        total += reward
    return info["plan"], total


def shelf(**rules):
    items = [Item("beam", 4, 2, 2, 2, weight=5), Item("cube", 2, 2, 2, 1, weight=1, max_load=0)]
    container = Container("shelf", 4, 2, 4, count=2, access="top")
    return Problem([container], items, Rules(**rules), arrivals=["cube", "beam", "beam"])


def test_gymnasium_s_checker_passes_it():
    check_env(gymnasium.make("moapack/Online-v0").unwrapped)


def test_any_legal_actions_give_a_valid_plan_whose_fill_is_the_return():
    random = numpy.random.default_rng(1)
    env = OnlineEnv(rule={"lookahead": 3})
    for seed in range(20):
        plan, total = play(env, random.choice, seed=seed)
        assert moapack.verify(plan) == []
        assert total == pytest.approx(plan.fill)


def test_the_mask_follows_the_rules_and_the_next_container_opens():
    env = OnlineEnv(shelf(support=0))
    observation, _ = env.reset()
    assert observation["boxes"].tolist() == [[2, 2, 2, 1]]
    observation, *_ = env.step(0)
    assert observation["heights"].tolist() == [[2], [0]]
    # Nothing may lie on the cube, so the beam can only stand beside it.
    [(_, turn, x, _)] = numpy.argwhere(observation["mask"].reshape(env.action_shape))
    assert (ORIENTATIONS[turn], x) == ("hwl", 1)
    plan, _ = play(env, min)
    assert [len(container.placements) for container in plan.containers] == [2, 1]


def test_a_constraint_in_python_narrows_the_mask():
    env = OnlineEnv(shelf(), constraint=lambda box, load: box.x > 0)
    assert env.reset()[0]["mask"].nonzero()[0].tolist() == [1]


def test_an_illegal_action_ends_the_episode():
    env = OnlineEnv("online:7")
    observation, _ = env.reset()
    _, reward, terminated, _, info = env.step(observation["mask"].argmin())
    assert (reward, terminated, info["illegal"], info["plan"].placed) == (0, True, True, 0)
    with pytest.raises(gymnasium.error.ResetNeeded):
        env.step(0)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: OnlineEnv("br1:1"), "needs arrivals"),
        (lambda: OnlineEnv(shelf(), cell=3), "a multiple of 2"),
        (lambda: OnlineEnv().reset(options={"problem": shelf()}), "the same container size"),
    ],
)
def test_a_problem_that_does_not_suit_is_refused(make, cause):
    with pytest.raises(moapack.InputError, match=cause):
        make()
