#!/usr/bin/env node
// Serves dist/ on this computer. It is the npm package's command, so it needs neither Rust nor Vite.
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import { parseArgs } from "node:util";
import sirv from "sirv";
import { fail, root, say } from "./shell.mjs";

// A browser keeps results by address, so the port is the same each time if it can be.
const USUAL_PORT = 4173;
const USAGE = `Usage: waterhole [--port N] [--host ADDRESS]

Serves the page, at 127.0.0.1:${USUAL_PORT} unless told otherwise.
The command line for runs and studies is the Rust crate's: see the README.`;

/** @returns {{port?: string, host?: string, help?: boolean}} */
function readOptions() {
  try {
    return parseArgs({
      options: { port: { type: "string" }, host: { type: "string" }, help: { type: "boolean", short: "h" } },
    }).values;
  } catch (error) {
    return fail(`${error instanceof Error ? error.message : error}\n\n${USAGE}`, 2);
  }
}

const { port: wanted, host = "127.0.0.1", help } = readOptions();
if (help) {
  console.log(USAGE);
  process.exit();
}
let port = Number(wanted ?? USUAL_PORT);
if (!/^\d+$/.test(wanted ?? "0") || port > 65535) fail(`--port must be from 0 to 65535, not "${wanted}"`, 2);
const site = path.join(root, "dist");
if (!existsSync(path.join(site, "index.html")))
  fail("the page was not built, as happens when npm may not run scripts. In a clone, run: npm start");

// `dev` looks each file up when it is asked for, so a rebuild needs no restart.
const server = createServer(sirv(site, { dev: true, etag: true }));
server.on("error", (error) => {
  const isTaken = "code" in error && error.code === "EADDRINUSE";
  if (!isTaken || wanted !== undefined) fail(`cannot serve at ${host}:${port} (${error.message}). Try another --port`);
  server.listen(++port, host);
});
server.listen(port, host, () => {
  const bound = /** @type {import("node:net").AddressInfo} */ (server.address());
  console.log(`http://${host.includes(":") ? `[${host}]` : host}:${bound.port}/`);
  say("open that address (Ctrl+C stops the server)");
});
