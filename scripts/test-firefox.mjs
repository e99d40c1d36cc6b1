import { ensureFirefox } from "./browser.mjs";
import { run } from "./shell.mjs";
import { buildSite } from "./site.mjs";

buildSite();
run(process.execPath, ["--test", "tests/firefox/smoke.mjs"], { FIREFOX_PATH: ensureFirefox() });
