// Builds the page for `npm pack`, and for an install from git or from a folder.
import { spawnSync } from "node:child_process";
import path from "node:path";
import { root } from "./shell.mjs";

// npm also calls this after installing a clone's own packages, which should not take minutes.
const { npm_command: command = "", INIT_CWD: calledFrom = "", npm_config_global: isGlobal } = process.env;
const isOwnInstall = ["install", "ci"].includes(command) && path.resolve(calledFrom) === root && isGlobal !== "true";
// Standard output is left for the tarball's name.
if (!isOwnInstall)
  process.exit(
    spawnSync(process.execPath, [path.join(root, "scripts", "build.mjs")], { stdio: [0, 2, 2] }).status ?? 1,
  );
