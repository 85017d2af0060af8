"""A Gymnasium environment for boxes that arrive one by one. It needs the package `gymnasium`.

>>> import gymnasium, moapack.gym
>>> env = gymnasium.make("moapack/Online-v0")
>>> observation, info = env.reset(seed=1)
>>> while "plan" not in info:
...     action = int(observation["mask"].argmax())
...     observation, reward, terminated, truncated, info = env.step(action)
>>> moapack.verify(info["plan"])
[]
"""

from __future__ import annotations

import math
from collections.abc import Callable
from decimal import Decimal
from functools import reduce
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any, TypeAlias

import gymnasium
import numpy
from gymnasium import spaces
from numpy.typing import NDArray

from moapack import _json, _keywords, _native, _read
from moapack._choice import Choice
from moapack._errors import InputError
from moapack._model import Number, Problem, problem_from_json
from moapack._pack import PackOptions
from moapack._plan import Plan

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["ORIENTATIONS", "Observation", "OnlineEnv", "standard_sequence"]

ORIENTATIONS = ("lwh", "wlh", "lhw", "hlw", "hwl", "whl")
"""In the order in which actions count them."""
_MOST_ACTIONS = 1_000_000

Observation: TypeAlias = dict[str, NDArray[Any]]
_Source: TypeAlias = _read.Input | Callable[[numpy.random.Generator], _read.Input]


def standard_sequence(random: numpy.random.Generator) -> str:
    """One of the built-in sequences. Those up to `online:1000` are left for testing."""
    return f"online:{random.integers(1001, 2**31)}"


class OnlineEnv(gymnasium.Env[Observation, int]):
    """Each step drops one of the boxes in view onto a cell of the floor, under the problem's rules.

    An observation has `heights` (the top of the load over each cell), `boxes` (the length, width,
    height and weight of each box in view, or zeros) and `mask` (1 for each legal action). An action
    is an index into an array of the shape `action_shape`: box in view, orientation, x and y. The
    reward is the box's share of the container's volume.

    A container is closed when no action is legal. The episode ends when the containers or the
    boxes run out, or at an illegal action. `info["plan"]` is then the verified plan.

    Args:
        problem: Anything that `moapack.read` takes, with `arrivals` and one container type. Or a
            function that makes one for each episode from a numpy generator.
        cell: The side of a cell, in the problem's unit. By default, the greatest common divisor
            of all sides.
        options: The keywords of `moapack.pack` on reading and on constraints.
    """

    def __init__(
        self,
        problem: _Source = standard_sequence,
        *,
        cell: Number | None = None,
        **options: Unpack[PackOptions],
    ) -> None:
        _keywords.check_known("OnlineEnv", options, PackOptions.__optional_keys__)
        self._source = problem
        self._options = options
        self._choice = Choice(options)
        self._episode: _native.Episode | None = None
        example = problem_from_json(self._read(numpy.random.default_rng(0)).to_json())
        if not example.arrivals or len(example.containers) != 1:
            raise InputError("problem: it needs arrivals, and exactly one container type")
        self._raster = _raster(example, cell)
        self.action_shape = (example.rules.lookahead or 1, len(ORIENTATIONS), *self._raster.cells)
        actions = math.prod(self.action_shape)
        if actions > _MOST_ACTIONS:
            raise InputError(f"cell: {actions} actions are over {_MOST_ACTIONS}; use a larger cell")
        container = example.containers[0]
        self._room = [float(container.length), float(container.width), float(container.height)]
        self.action_space: spaces.Space[Any] = spaces.Discrete(actions)
        largest = numpy.finfo(numpy.float32).max
        self.observation_space: spaces.Space[Any] = spaces.Dict(
            heights=spaces.Box(0, self._room[2], self._raster.cells),
            boxes=spaces.Box(0, largest, (self.action_shape[0], 4)),
            mask=spaces.MultiBinary(actions),
        )

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Observation, dict[str, Any]]:
        """Starts an episode. `options={"problem": "online:7"}` gives it that problem."""
        super().reset(seed=seed)
        problem = self._read(self.np_random, (options or {}).get("problem"))
        self._episode = _native.Episode(problem, self._raster, self._choice.native())
        if self._episode.layout() != (self._room, self.action_shape[0]):
            raise InputError("problem: every episode needs the same container size and lookahead")
        return self._advance(None)

    def step(self, action: int) -> tuple[Observation, float, bool, bool, dict[str, Any]]:
        """Places a box. After an illegal action, `info["illegal"]` is true."""
        if self._episode is None:
            raise gymnasium.error.ResetNeeded("call reset to start an episode")
        action = _keywords.whole("action", action, 0, len(self._mask) - 1)
        is_legal = bool(self._mask[action])
        slot = action // math.prod(self.action_shape[1:])
        reward = self._volumes[slot] / math.prod(self._room) if is_legal else 0.0
        observation, info = self._advance(action)
        return observation, reward, "plan" in info, False, {**info, "illegal": not is_legal}

    def action_masks(self) -> NDArray[numpy.bool_]:
        """The mask of the last observation, under the name that maskable agents look for."""
        return self._mask.astype(bool)

    def close(self) -> None:
        self._episode = None

    def _read(self, random: numpy.random.Generator, given: Any = None) -> _native.Problem:
        source = self._source if given is None else given
        return _read.load(source(random) if callable(source) else source, self._options).problem

    def _advance(self, action: int | None) -> tuple[Observation, dict[str, Any]]:
        assert self._episode is not None
        event = self._episode.advance(action)
        boxes = numpy.zeros((self.action_shape[0], 4), numpy.float32)
        info = {}
        if isinstance(event, _native.Plan):
            self._episode = None
            info["plan"] = Plan(event, self._choice)
            heights = numpy.zeros(self._raster.cells, numpy.float32)
            self._mask = numpy.zeros(math.prod(self.action_shape), numpy.int8)
        else:
            heights = numpy.frombuffer(event[0], numpy.float32).reshape(self._raster.cells).copy()
            boxes[: len(event[1])] = event[1]
            self._volumes = [math.prod(box[:3]) for box in event[1]]
            self._mask = numpy.frombuffer(event[2], numpy.int8)
        return {"heights": heights, "boxes": boxes, "mask": self._mask.copy()}, info


def _raster(problem: Problem, cell: Number | None) -> SimpleNamespace:
    """The cell is a whole number of the engine's steps."""
    container = problem.containers[0]
    things: list[Any] = [container, *problem.items]
    scale = 10**_json.PLACES
    sides = (side for one in things for side in (one.length, one.width, one.height))
    step = Decimal(reduce(math.gcd, (int(side * scale) for side in sides))) / scale
    side = step if cell is None else _keywords.number("cell", cell, "a length")
    if side <= 0 or side % step:
        raise _keywords.refusal("cell", f"a multiple of {step}", cell)
    cells = tuple(math.ceil(Decimal(whole) / side) for whole in (container.length, container.width))
    return SimpleNamespace(cell=float(side), cells=cells)


gymnasium.register("moapack/Online-v0", entry_point="moapack.gym:OnlineEnv")
