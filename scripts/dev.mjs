// Serves the page with live reload. After a change to Rust, `npm run dev -- --wasm` rebuilds just the core.
import { ensurePackages } from "./packages.mjs";
import { runTool } from "./shell.mjs";
import { buildWasm } from "./wasm.mjs";

ensurePackages();
buildWasm("wasm-dev");
if (!process.argv.includes("--wasm")) runTool("vite", "vite", process.argv.slice(2));
