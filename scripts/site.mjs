// Builds dist/: the static site, and the same page as one offline file.
import { ensurePackages } from "./packages.mjs";
import { runTool, say } from "./shell.mjs";
import { buildWasm } from "./wasm.mjs";

export function buildSite() {
  ensurePackages();
  buildWasm("wasm");
  say("building the page into dist/");
  runTool("vite", "vite", ["build", "--logLevel", "warn"]);
  runTool("vite", "vite", ["build", "--logLevel", "warn", "--mode", "offline"]);
}
