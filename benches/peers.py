"""Reads a JSON list of runs, times each in a peer library, and prints the nanoseconds an evaluation."""

import json
import sys
import time
from typing import Any

import pygmo as pg

Case = dict[str, Any]


def pygmo_problem(name: str, dimension: int) -> pg.problem:
    if name.startswith("cec2014-f"):
        return pg.problem(pg.cec2014(prob_id=int(name.removeprefix("cec2014-f")), dim=dimension))
    return pg.problem(getattr(pg, name)(dimension))


def time_pygmo(case: Case) -> float:
    generations, seed = case["evaluations"] // case["population"] - 1, case["seed"]
    algorithm = {
        # Variant 7 is rand/1/bin; the tolerances would end the run early.
        "de": lambda: pg.de(gen=generations, F=0.8, CR=0.9, variant=7, ftol=0, xtol=0, seed=seed),
        # Variant 1 has an inertia weight, and neighbourhood 1 is the whole swarm.
        "pso": lambda: pg.pso(
            gen=generations, omega=0.7298, eta1=1.49618, eta2=1.49618, max_vel=0.2, variant=1, neighb_type=1, seed=seed
        ),
        "gwo": lambda: pg.gwo(gen=generations, seed=seed),
    }[case["algorithm"]]()
    problem = pygmo_problem(case["problem"], case["dim"])
    began = time.perf_counter_ns()
    population = pg.algorithm(algorithm).evolve(pg.population(problem, case["population"], seed=seed))
    return (time.perf_counter_ns() - began) / population.problem.get_fevals()


def time_mealpy(case: Case) -> float:
    import numpy as np
    from mealpy import EHO, FloatVar

    evaluations = 0

    def rastrigin(x: np.ndarray) -> float:
        nonlocal evaluations
        evaluations += 1
        return float(np.sum(x * x - 10 * np.cos(2 * np.pi * x) + 10))

    box = FloatVar(lb=[-5.12] * case["dim"], ub=[5.12] * case["dim"])
    model = EHO.OriginalEHO(epoch=100, pop_size=case["population"], alpha=0.5, beta=0.1, n_clans=5)
    began = time.perf_counter_ns()
    model.solve({"obj_func": rastrigin, "bounds": box, "minmax": "min", "log_to": None}, seed=case["seed"])
    return (time.perf_counter_ns() - began) / evaluations


if __name__ == "__main__":
    cases: list[Case] = json.load(sys.stdin)
    print(json.dumps([(time_mealpy if case["algorithm"] == "eho" else time_pygmo)(case) for case in cases]))
