// How time grows with the size of a run, and shrinks with cores.
import { execFileSync } from "node:child_process";
import path from "node:path";
import { targetDir } from "../scripts/shell.mjs";
import { printTable, quantile, timeNative } from "./harness.mjs";

/**
 * @param {import("./harness.mjs").Parameters} parameters
 * @returns {number}
 */
function typical(parameters) {
  return quantile([1, 2, 3].map(() => timeNative(parameters)));
}

export function scaling() {
  const list = execFileSync(path.join(targetDir, "release", "waterhole"), ["list", "--json"], { encoding: "utf8" });
  const rows = JSON.parse(list).algorithms.map((/** @type {{id: string}} */ { id }) => {
    /** @type {import("./harness.mjs").Parameters} */
    const usual = { algorithm: id, problem: "rastrigin", shift: 1, dim: 10, evaluations: 100_000 };
    if (id !== "random") usual.population = 50;
    const base = typical({ ...usual, runs: 5 }) / 5;
    const more = id === "random" ? "" : typical({ ...usual, population: 500, evaluations: 1_000_000 }) / base;
    return [
      id,
      base,
      typical({ ...usual, evaluations: 1_000_000 }) / base,
      more,
      typical({ ...usual, dim: 100 }) / base,
    ];
  });
  printTable(
    ["Algorithm", "Usual run, ms", "10× evaluations", "10× population and evaluations", "10× dimension"],
    rows,
  );

  const runs = { algorithm: "eswsa", problem: "rastrigin", dim: 10, evaluations: 100_000, runs: 200 };
  console.log(
    `200 runs on two threads: ${(typical({ ...runs, threads: 1 }) / typical({ ...runs, threads: 2 })).toFixed(2)}× one\n`,
  );
}
