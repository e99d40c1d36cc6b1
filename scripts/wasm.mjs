// Compiles the Rust core into www/engine/pkg.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { root, run, runTool, say } from "./shell.mjs";
import { WASM_TARGET, wasmToolchain } from "./toolchain.mjs";

const OUT_DIR = path.join(root, "www", "engine", "pkg");
const FEATURES = ["simd", "bulk-memory", "nontrapping-float-to-int", "sign-ext", "reference-types", "multivalue"];

/**
 * Runs cargo, or clippy, on the library for WebAssembly.
 * @param {"rustc" | "clippy"} subcommand
 * @param {string[]} args
 * @returns {string} the folder that it built in
 */
export function cargoForWasm(subcommand, args) {
  const toolchain = wasmToolchain();
  run(
    subcommand === "clippy" ? toolchain.clippy : toolchain.cargo,
    [subcommand, "--lib", "--locked", "--target", WASM_TARGET, ...toolchain.flags, ...args],
    {
      ...toolchain.env,
      CARGO_TARGET_DIR: toolchain.targetDir,
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS: "-Ctarget-feature=+simd128",
    },
  );
  return path.join(toolchain.targetDir, WASM_TARGET);
}

/** @param {"wasm" | "wasm-dev"} profile */
export function buildWasm(profile) {
  say("compiling the core to WebAssembly (a few minutes the first time)");
  const folder = cargoForWasm("rustc", ["--crate-type", "cdylib", "--profile", profile]);
  const compiled = path.join(folder, profile, "waterhole.wasm");
  const digest = createHash("sha256").update(readFileSync(compiled)).digest("hex");
  const stamp = path.join(OUT_DIR, "built-from");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;

  run("cargo", ["run", "--quiet", "--locked", "--profile", "xtask", "-p", "xtask", "--", compiled, OUT_DIR]);
  if (profile === "wasm") {
    const module = path.join(OUT_DIR, "waterhole_bg.wasm");
    const enabled = FEATURES.map((feature) => `--enable-${feature}`);
    runTool("binaryen", "wasm-opt", [module, "-O2", "--strip-debug", ...enabled, "-o", module]);
  }
  writeFileSync(stamp, digest);
}
