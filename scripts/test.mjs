import path from "node:path";
import { ensureChromium } from "./browser.mjs";
import { run, runTool, say, targetDir } from "./shell.mjs";
import { buildSite } from "./site.mjs";

buildSite();
say("running the Rust tests");
run("cargo", ["test", "--locked"]);
const chromium = await ensureChromium();
say("running the browser tests");
runTool("@playwright/test", "playwright", ["test"], {
  CHROMIUM_PATH: chromium,
  WATERHOLE_CLI: path.join(targetDir, "debug", "waterhole"),
});
