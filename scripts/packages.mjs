// Installs the npm packages when they are missing or the lock file has changed.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fail, root, run, say } from "./shell.mjs";

export function ensurePackages() {
  const wanted = readFileSync(path.join(root, "package-lock.json"), "utf8");
  const stamp = path.join(root, "node_modules", ".installed-lock");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return;
  const npm = process.env.npm_execpath ?? fail("run this through npm, as in: npm start");
  say("installing the npm packages");
  // An outer npm, packing or installing this one, hands its own settings down.
  const local = ["--no-global", "--location=project", "--no-dry-run", "--prefix", root];
  run(process.execPath, [npm, "ci", "--include=dev", "--ignore-scripts", ...local]);
  writeFileSync(stamp, wanted);
}
