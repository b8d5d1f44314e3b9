"""Prints the nanoseconds for each event of rebop's native core on an SIR of 1000, with its rates as formulas."""

import time

import rebop

RUNS = 2000

model = rebop.Gillespie()
model.add_reaction("beta * S * I / N", ["S"], ["I"])
model.add_reaction("gamma * I", ["I"], ["R"])
core = model.gillespie
core.set_init({"S": 990, "I": 10, "R": 0})


def batch() -> float:
    start = time.perf_counter()
    ends = [core.run(250, 1, params={"beta": 0.3, "gamma": 0.1, "N": 1000}, seed=seed, sparse=False)[1] for seed in range(RUNS)]
    seconds = time.perf_counter() - start
    return 1e9 * seconds / sum(990 - end["S"][-1] + end["R"][-1] for end in ends)


print(min(batch() for _ in range(3)))
