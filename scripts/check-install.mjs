// Installs the last commit in every way that a user can, outside the checkout, and tries each result.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { fail, root, say, targetDir } from "./shell.mjs";

const npm = process.env.npm_execpath ?? fail("run this through npm, as in: npm run check-install");
const scratch = mkdtempSync(path.join(tmpdir(), "waterhole-"));
const [clone, gitUrl] = [path.join(scratch, "clone"), pathToFileURL(root).href];
const usersOwn = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_(?!config_reg)/.test(name)));
// Compiled dependencies are shared, or each way would build them again.
const withRust = { ...usersOwn, CARGO_TARGET_DIR: targetDir };
const folders = (process.env.PATH ?? "").split(path.delimiter).filter((folder) => !folder.includes("node_modules"));
/** @param {string} folder */
const holdsRust = (folder) => ["cargo", "cargo.exe"].some((name) => existsSync(path.join(folder, name)));
const withoutRust = { ...usersOwn, PATH: folders.filter((folder) => !holdsRust(folder)).join(path.delimiter) };

/**
 * @param {string} cwd
 * @param {string[]} words
 * @param {NodeJS.ProcessEnv} [env]
 * @returns {string} its output
 */
function shell(cwd, [command = "", ...args], env = withRust) {
  return execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }).trim();
}

/**
 * @param {string} name
 * @returns {string}
 */
function newFolder(name) {
  mkdirSync(path.join(scratch, name));
  return path.join(scratch, name);
}

/**
 * @param {string} name
 * @param {string} source
 * @param {NodeJS.ProcessEnv} env
 */
async function checkPage(name, source, env) {
  say(`checking npm install from ${name}`);
  const cwd = newFolder(name);
  writeFileSync(path.join(cwd, "package.json"), "{}");
  shell(cwd, [process.execPath, npm, "install", source], env);
  assert.match(shell(cwd, [process.execPath, npm, "exec", "--no", "--", "waterhole", "--help"], withoutRust), /--port/);
  const program = path.join(cwd, "node_modules", "waterhole", "scripts", "serve.mjs");
  const server = spawn(process.execPath, [program, "--port", "0"], { cwd, env: withoutRust });
  try {
    const address = String(await once(server.stdout, "data", { signal: AbortSignal.timeout(60_000) })).trim();
    /** @param {string} file */
    const get = (file) => fetch(new URL(file, address));
    assert.match(await (await get("")).text(), /<title>Waterhole/);
    const assets = (await (await get("service-worker.js")).text()).match(/assets\/[^"]+\.\w+/g) ?? [];
    assert.equal(assets.filter((file) => file.endsWith(".wasm")).length, 2);
    for (const file of [...assets, "waterhole.html"]) assert.ok((await get(file)).ok, file);
  } finally {
    server.kill();
  }
}

/**
 * @param {string} name
 * @param {string[]} source
 */
function checkCommandLine(name, source) {
  say(`checking cargo install from ${name}`);
  const home = newFolder(`cargo-${name}`);
  // Or cargo might hand over the last way's program.
  shell(clone, ["cargo", "clean", "--release", "-p", "waterhole"]);
  shell(home, ["cargo", "install", "--locked", "--root", home, ...source]);
  /** @param {string} words */
  const ask = (words) => JSON.parse(shell(home, [path.join(home, "bin", "waterhole"), ...words.split(" "), "--json"]));
  // These need the data that is built in.
  assert.equal(ask("run --algorithm de --problem cec2014-f30 --dim 10 --evaluations 99").evaluations, 99);
  assert.ok(ask("papers duan --experiment designs").designs.length > 0);
}

function checkLibrary() {
  say("checking cargo package, and the library's example in a crate of its own");
  shell(clone, ["cargo", "package", "--locked"]);
  const { version } = JSON.parse(readFileSync(path.join(clone, "package.json"), "utf8"));
  const packaged = JSON.stringify(path.join(targetDir, "package", `waterhole-${version}`));
  const example = /```rust\n(.*?)```/s.exec(readFileSync(path.join(clone, "docs", "library.md"), "utf8"))?.[1] ?? "";
  const crate = path.join(scratch, "mine");
  shell(scratch, ["cargo", "new", "--vcs", "none", "mine"]);
  writeFileSync(path.join(crate, "Cargo.toml"), `waterhole = { path = ${packaged} }\n`, { flag: "a" });
  writeFileSync(path.join(crate, "src", "main.rs"), example);
  assert.match(shell(crate, ["cargo", "run", "--quiet"]), /^1\.000 -2\.000$/);
}

try {
  shell(scratch, ["git", "clone", "--quiet", gitUrl, clone]);
  await checkPage("tarball", path.join(clone, shell(clone, [process.execPath, npm, "pack", "--silent"])), withoutRust);
  await checkPage("git", `git+${gitUrl}`, withRust);
  checkCommandLine("path", ["--path", clone]);
  checkCommandLine("git", ["--git", gitUrl]);
  checkLibrary();
  say("every way of installing works");
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
