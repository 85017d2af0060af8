"""The steps a second of `moapack.gym` on the standard sequences, with random legal actions.

    python benchmarks/gym_steps.py

Run it with a release build of the package installed. It fails under 5,000.
"""

import sys
from time import perf_counter

import numpy

from moapack.gym import OnlineEnv

EPISODES = 2000
LEAST_STEPS_A_SECOND = 5000


def main() -> None:
    env = OnlineEnv()
    random = numpy.random.default_rng(1)
    steps = 0
    start = perf_counter()
    for seed in range(EPISODES):
        observation, info = env.reset(seed=seed)
        while "plan" not in info:
            legal = observation["mask"].nonzero()[0]
            observation, _, _, _, info = env.step(legal[random.integers(len(legal))])
            steps += 1
    rate = steps / (perf_counter() - start)
    print(f"{rate:.0f} steps a second, resets included; {steps / EPISODES:.1f} steps an episode")
    sys.exit(rate < LEAST_STEPS_A_SECOND)


if __name__ == "__main__":
    main()
