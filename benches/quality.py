"""Compares Waterhole's algorithms with pygmo's and NiaPy's. docs/peers.md explains the table."""

import argparse
import json
import subprocess
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pygmo as pg
from niapy.algorithms import Algorithm, basic, modified, other
from niapy.problems import Problem
from niapy.task import Task
from scipy.stats import mannwhitneyu

RUNS = 30
DIMENSION = 10
FUNCTIONS = (1, 8)  # of CEC 2014, where function k has the least value 100k
SOLVED = 1e-8  # smaller errors count as 0, as in the competition

# The best value of one run, from a problem, a budget and a seed.
Peer = Callable[[pg.problem, int, int], float]


def pygmo(kind: type, size: int, cost: int = 1, **settings: object) -> Peer:
    """`cost` is the evaluations that a generation spends on each agent."""

    def run(problem: pg.problem, budget: int, seed: int) -> float:
        # With one seed for both, the algorithm would draw the first positions' numbers again.
        population = pg.population(problem, size, seed=RUNS + seed)
        algorithm = kind(gen=(budget - size) // (cost * size), seed=seed, **settings)
        population = pg.algorithm(algorithm).evolve(population)
        assert budget - cost * size < population.problem.get_fevals() <= budget
        return float(population.champion_f[0])

    return run


class Borrowed(Problem):
    """A pygmo problem, for NiaPy."""

    def __init__(self, problem: pg.problem) -> None:
        super().__init__(problem.get_nx(), *problem.get_bounds())
        self.fitness = problem.fitness

    def _evaluate(self, x: np.ndarray) -> float:
        return float(self.fitness(x)[0])


def niapy(kind: type[Algorithm], iterations: float = np.inf, **settings: object) -> Peer:
    def run(problem: pg.problem, budget: int, seed: int) -> float:
        task = Task(Borrowed(problem), max_evals=budget, max_iters=iterations)
        kind(seed=seed, **settings).run(task)
        assert task.evals == budget
        return float(task.x_f)

    return run


@dataclass(frozen=True)
class Pair:
    ours: str  # an algorithm's id, then its settings
    label: str
    peer: Peer
    budget: int


UNTIL_SPENT = {"ftol": 0, "xtol": 0}
PAIRS = (
    Pair("pso inertia=constant c1=1.49618 c2=1.49618", "pygmo `pso_gen`",
         pygmo(pg.pso_gen, 50, eta1=1.49618, eta2=1.49618, max_vel=0.2, variant=1, neighb_type=1), 10_000),
    Pair("de", "pygmo `de`", pygmo(pg.de, 50, F=0.5, CR=0.9, variant=7, **UNTIL_SPENT), 10_000),
    Pair("jde boundary=redraw", "pygmo `sade`", pygmo(pg.sade, 100, variant=7, **UNTIL_SPENT), 10_000),
    Pair("abc", "pygmo `bee_colony`", pygmo(pg.bee_colony, 25, cost=2, limit=250), 10_000),
    Pair("gwo", "pygmo `gwo`", pygmo(pg.gwo, 30), 10_000),
    Pair("cmaes boundary=clamp", "pygmo `cmaes`",
         pygmo(pg.cmaes, 10, sigma0=0.3, force_bounds=True, **UNTIL_SPENT), 4_000),
    Pair("ga", "pygmo `sga`", pygmo(pg.sga, 50, eta_c=15, m=0.1, param_m=20, crossover="sbx"), 10_000),
    Pair("ba", "NiaPy", niapy(basic.BatAlgorithm, population_size=30, pulse_rate=0.5, alpha=0.9, gamma=0.9), 5_000),
    Pair("cs", "NiaPy", niapy(basic.CuckooSearch, population_size=25), 5_000),
    Pair("cs", "NiaPy", niapy(basic.CuckooSearch, population_size=25), 20_000),
    Pair("fpa p=0.2 gamma=0.01", "NiaPy", niapy(basic.FlowerPollinationAlgorithm, population_size=25, p=0.8), 5_000),
    Pair("gsa population=20 boundary=clamp", "NiaPy",
         niapy(basic.GravitationalSearchAlgorithm, population_size=20, g0=100), 2_000),
    # NiaPy's rabbit tires by the iteration, and one of those costs about 50 evaluations.
    Pair("hho", "NiaPy", niapy(basic.HarrisHawksOptimization, 5_000 // 50, population_size=30), 5_000),
    Pair("lshade population=50", "NiaPy",
         niapy(modified.LpsrSuccessHistoryAdaptiveDifferentialEvolution, population_size=50), 3_000),
    Pair("random", "NiaPy", niapy(other.RandomSearch), 200),
)


def ours(cli: str, pair: Pair, function: int) -> list[float]:
    algorithm, *settings = pair.ours.split()
    command = [cli, "run", "--json", "--threads=1", f"--algorithm={algorithm}", f"--runs={RUNS}"]
    command += [f"--problem=cec2014-f{function}", f"--dim={DIMENSION}", f"--evaluations={pair.budget}"]
    command += [f"--set={setting}" for setting in settings]
    bests = [json.loads(line)["best"] for line in subprocess.check_output(command).splitlines()]
    problem = cec2014(function)
    for best in bests:
        assert np.isclose(problem.fitness(best["x"])[0], best["value"], rtol=1e-9), "the problems differ"
    return [best["value"] for best in bests]


def cec2014(function: int) -> pg.problem:
    return pg.problem(pg.cec2014(function, DIMENSION))


def compare(cli: str, pair: Pair, function: int) -> str:
    theirs = [pair.peer(cec2014(function), pair.budget, seed) for seed in range(1, RUNS + 1)]
    errors = np.array([ours(cli, pair, function), theirs]) - 100 * function
    errors[errors < SOLVED] = 0
    p = mannwhitneyu(*errors).pvalue if np.ptp(errors) else 1.0
    mark = "**" if p < 0.01 else ""
    return "{:.3g} | {:.3g} | ".format(*np.median(errors, axis=1)) + f"{mark}{p:.2g}{mark}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cli", default="target/release/waterhole", metavar="PATH")
    parser.add_argument("algorithms", nargs="*", metavar="ID", help="compare only these")
    arguments = parser.parse_args()
    if unknown := set(arguments.algorithms) - {pair.ours.split()[0] for pair in PAIRS}:
        parser.error(f"no peer for {', '.join(sorted(unknown))}")

    print("| Ours | Peer | Evaluations |" + "".join(f" f{k} ours | f{k} peer | p |" for k in FUNCTIONS))
    print("|---|---|" + "--:|" * (1 + 3 * len(FUNCTIONS)))
    for pair in PAIRS:
        if not arguments.algorithms or pair.ours.split()[0] in arguments.algorithms:
            cells = " | ".join(compare(arguments.cli, pair, function) for function in FUNCTIONS)
            print(f"| `{pair.ours}` | {pair.label} | {pair.budget:,} | {cells} |", flush=True)


if __name__ == "__main__":
    main()
