import { existsSync } from "node:fs";
import path from "node:path";
import { checkLayers } from "./layers.mjs";
import { ensurePackages } from "./packages.mjs";
import { root, run, runTool, say } from "./shell.mjs";
import { buildWasm, cargoForWasm } from "./wasm.mjs";

const DENY_WARNINGS = ["--", "-D", "warnings"];

ensurePackages();
checkLayers();
say("rustfmt and clippy");
run("cargo", ["fmt", "--all", "--check"]);
run("cargo", ["clippy", "--locked", "--workspace", "--all-targets", ...DENY_WARNINGS]);
cargoForWasm("clippy", ["--features", "lab", ...DENY_WARNINGS]);
say("Biome and tsc");
// The page's types come from Rust.
if (!existsSync(path.join(root, "www", "engine", "pkg"))) buildWasm("wasm-dev");
runTool("@biomejs/biome", "biome", ["ci", "--error-on-warnings"]);
for (const project of [".", "www/offline", "scripts"]) runTool("typescript", "tsc", ["--project", project]);
