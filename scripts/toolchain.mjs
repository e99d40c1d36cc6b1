// Finds, or installs, a Rust that can compile to WebAssembly.
import { existsSync } from "node:fs";
import { debianToolchain, hasDebianToolchain } from "./debian.mjs";
import { attempt, fail, outputOf, say, targetDir } from "./shell.mjs";

export const WASM_TARGET = "wasm32-unknown-unknown";

/**
 * @typedef {object} Toolchain
 * @property {string} cargo
 * @property {string} clippy
 * @property {string[]} flags
 * @property {string} targetDir
 * @property {import("./shell.mjs").Environment} env
 */

/** @returns {Toolchain} */
export function wasmToolchain() {
  if (outputOf("cargo", ["--version"]) === undefined) fail("Rust is missing. Install it from https://rustup.rs");
  const own = { cargo: "cargo", clippy: "cargo", flags: [], targetDir, env: {} };
  if (existsSync(outputOf("rustc", ["--print", "target-libdir", "--target", WASM_TARGET]) ?? "")) return own;
  if (!hasDebianToolchain()) {
    say(`installing Rust's ${WASM_TARGET} target`);
    if (attempt("rustup", ["target", "add", WASM_TARGET])) return own;
    say("rustup could not add the target; trying Debian's Rust instead");
  }
  return debianToolchain() ?? fail(`no Rust here builds WebAssembly. Run: rustup target add ${WASM_TARGET}`);
}
