// Running other programs, the same way on Linux, macOS and Windows.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const root = path.resolve(path.dirname(fileURLToPath(import.meta.url)), "..");
export const targetDir = path.resolve(root, process.env.CARGO_TARGET_DIR ?? "target");

/** @typedef {Record<string, string>} Environment */

/** @param {string} message */
export function say(message) {
  console.error(`waterhole: ${message}`);
}

/**
 * @param {string} message
 * @param {number} [status]
 * @returns {never}
 */
export function fail(message, status = 1) {
  say(message);
  process.exit(status);
}

/**
 * @param {string} command
 * @param {string[]} args
 * @param {Environment} [env]
 * @returns {boolean} whether it succeeded
 */
export function attempt(command, args, env = {}) {
  const result = spawnSync(command, args, { cwd: root, stdio: "inherit", env: { ...process.env, ...env } });
  return result.status === 0;
}

/**
 * @param {string} command
 * @param {string[]} args
 * @param {Environment} [env]
 */
export function run(command, args, env = {}) {
  if (!attempt(command, args, env)) fail(`this command failed: ${[command, ...args].join(" ")}`);
}

/**
 * @param {string} command
 * @param {string[]} args
 * @returns {string | undefined} its output, if it succeeded
 */
export function outputOf(command, args) {
  const result = spawnSync(command, args, { cwd: root, encoding: "utf8" });
  return result.status === 0 ? result.stdout.trim() : undefined;
}

/**
 * Runs a package's program through Node itself, since Windows cannot spawn npm's shims directly.
 * @param {string} packageName
 * @param {string} program
 * @param {string[]} args
 * @param {Environment} [env]
 */
export function runTool(packageName, program, args, env = {}) {
  run(process.execPath, [toolPath(packageName, program), ...args], env);
}

/**
 * @param {string} packageName
 * @param {string} program
 * @returns {string}
 */
export function toolPath(packageName, program) {
  const folder = path.join(root, "node_modules", packageName);
  const { bin } = JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8"));
  return path.join(folder, typeof bin === "string" ? bin : bin[program]);
}
