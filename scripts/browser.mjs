// Finds, or installs, a Chromium for the tests.
import { existsSync } from "node:fs";
import path from "node:path";
import { installFromDebian } from "./debian.mjs";
import { attempt, fail, say, toolPath } from "./shell.mjs";

/** @returns {Promise<string | undefined>} */
async function findChromium() {
  const { chromium } = await import("@playwright/test");
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const candidates = [
    process.env.CHROMIUM_PATH,
    ...["chromium", "google-chrome"].flatMap((name) => folders.map((folder) => path.join(folder, name))),
    chromium.executablePath(),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    path.join(process.env.PROGRAMFILES ?? "", "Google", "Chrome", "Application", "chrome.exe"),
  ];
  return candidates.find((candidate) => candidate !== undefined && existsSync(candidate));
}

/** @returns {Promise<string>} the browser's executable */
export async function ensureChromium() {
  const present = await findChromium();
  if (present) return present;
  say("installing Chromium for the browser tests");
  const downloaded = attempt(process.execPath, [toolPath("@playwright/test", "playwright"), "install", "chromium"]);
  if (!downloaded) installFromDebian(["chromium"]);
  return (await findChromium()) ?? fail("no Chromium found. Install one, or give its path in CHROMIUM_PATH");
}
