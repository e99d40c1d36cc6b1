// Compiles the Rust core into www/engine/pkg.
import { createHash } from "node:crypto";
import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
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

/**
 * @param {"wasm" | "wasm-dev"} profile
 * @param {string} features
 * @param {string} outDir
 */
function buildModule(profile, features, outDir) {
  // Every first visit waits for the small module, and level 2 makes it smaller.
  const level = features ? [] : ["--", "-Copt-level=2"];
  const folder = cargoForWasm("rustc", [
    "--crate-type",
    "cdylib",
    "--profile",
    profile,
    "--features",
    features,
    ...level,
  ]);
  const compiled = path.join(folder, profile, "waterhole.wasm");
  run("cargo", [
    "run",
    "--quiet",
    "--locked",
    "--profile",
    "xtask",
    "-p",
    "xtask",
    "--example",
    "bindgen",
    "--",
    compiled,
    outDir,
  ]);
  if (profile === "wasm") {
    const module = path.join(outDir, "waterhole_bg.wasm");
    const enabled = FEATURES.map((feature) => `--enable-${feature}`);
    runTool("binaryen", "wasm-opt", [module, "-O2", "--strip-debug", ...enabled, "-o", module]);
  }
}

/**
 * Both modules compile to one file name, so cargo cannot tell by itself that nothing has changed.
 * @returns {string}
 */
function digestOfSources() {
  const hash = createHash("sha256");
  const sources = readdirSync(path.join(root, "src"), { recursive: true, withFileTypes: true }).filter(
    (entry) => entry.isFile() && !entry.parentPath.startsWith(path.join(root, "src", "bin")),
  );
  const others = ["Cargo.toml", "Cargo.lock", "scripts/wasm.mjs"].map((name) => path.join(root, name));
  for (const file of [...sources.map((entry) => path.join(entry.parentPath, entry.name)).sort(), ...others])
    hash.update(readFileSync(file));
  return hash.digest("hex");
}

/**
 * Two modules: a small one for Explore and Race, and in lab/ one with everything.
 * @param {"wasm" | "wasm-dev"} profile
 */
export function buildWasm(profile) {
  const [stamp, digest] = [path.join(OUT_DIR, "built-from"), `${profile} ${digestOfSources()}`];
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  say("compiling the core to WebAssembly (a few minutes the first time)");
  rmSync(stamp, { force: true });
  const lab = path.join(OUT_DIR, "lab");
  buildModule(profile, "lab", lab);
  if (profile === "wasm") buildModule(profile, "", OUT_DIR);
  else for (const name of readdirSync(lab)) copyFileSync(path.join(lab, name), path.join(OUT_DIR, name));
  writeFileSync(stamp, digest);
}
