// What the benchmarks share: the peers' Python, the native program, a browser, and tables.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";
import { ensureChromium } from "../scripts/browser.mjs";
import { root, run, say, targetDir } from "../scripts/shell.mjs";

/** @typedef {Record<string, string | number>} Parameters */

/** @returns {string} a Python that has the peers */
export function peersPython() {
  const home = path.join(targetDir, "peers");
  const python = path.join(home, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
  say("installing the peers from PyPI");
  if (!existsSync(python)) run(process.platform === "win32" ? "python" : "python3", ["-m", "venv", home]);
  run(python, [
    "-m",
    "pip",
    "install",
    "--quiet",
    "--disable-pip-version-check",
    "-r",
    path.join(root, "benches", "requirements-speed.txt"),
  ]);
  return python;
}

const FLAGS = ["algorithm", "problem", "dim", "bounds", "shift", "evaluations", "seed", "runs", "threads"];

/**
 * The wall time of `waterhole run` in milliseconds, the start of the process included.
 * @param {Parameters} parameters
 * @returns {number}
 */
export function timeNative(parameters) {
  const flags = Object.entries({ threads: 1, ...parameters }).map(
    ([name, value]) => `--${FLAGS.includes(name) ? "" : "set="}${name}=${value}`,
  );
  const began = performance.now();
  execFileSync(path.join(targetDir, "release", "waterhole"), ["run", "--json", ...flags], { maxBuffer: 1 << 28 });
  return performance.now() - began;
}

/**
 * Serves dist/ and opens Chromium for the length of `work`.
 * @param {(browser: import("@playwright/test").Browser, address: string) => Promise<void>} work
 */
export async function inChromium(work) {
  const [{ preview }, { chromium }] = await Promise.all([import("vite"), import("@playwright/test")]);
  const server = await preview({ logLevel: "error", preview: { port: 0 } });
  const browser = await chromium.launch({ executablePath: await ensureChromium(), args: ["--disable-quic"] });
  try {
    console.log(`Chromium ${browser.version()}\n`);
    await work(browser, server.resolvedUrls?.local[0] ?? "");
  } finally {
    await browser.close();
    await server.close();
  }
}

/**
 * @param {number[]} values
 * @param {number} [share]
 * @returns {number}
 */
export function quantile(values, share = 0.5) {
  return values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))] ?? Number.NaN;
}

/**
 * @param {string[]} heads
 * @param {(string | number)[][]} rows
 */
export function printTable(heads, rows) {
  /** @param {string | number} cell */
  const show = (cell) => (typeof cell === "number" ? Number(cell.toPrecision(3)).toLocaleString("en") : cell);
  console.log(
    `${[heads, heads.map(() => "---"), ...rows].map((row) => `| ${row.map(show).join(" | ")} |`).join("\n")}\n`,
  );
}
