// Finds, or installs, the browsers for the tests.
import { existsSync } from "node:fs";
import path from "node:path";
import { installFromDebian } from "./debian.mjs";
import { attempt, fail, say, toolPath } from "./shell.mjs";

/**
 * @param {string | undefined} given
 * @param {string[]} names to look for on the PATH
 * @param {string[]} places
 * @returns {string | undefined}
 */
function findProgram(given, names, places) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const onPath = names.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return [given ?? "", ...onPath, ...places].find(existsSync);
}

/** @returns {Promise<string | undefined>} */
async function findChromium() {
  const { chromium } = await import("@playwright/test");
  return findProgram(
    process.env.CHROMIUM_PATH,
    ["chromium", "google-chrome"],
    [
      chromium.executablePath(),
      "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
      path.join(process.env.PROGRAMFILES ?? "", "Google", "Chrome", "Application", "chrome.exe"),
    ],
  );
}

/** @returns {string} the browser's executable */
export function ensureFirefox() {
  const find = () =>
    findProgram(
      process.env.FIREFOX_PATH,
      ["firefox-esr", "firefox"],
      [
        "/Applications/Firefox.app/Contents/MacOS/firefox",
        path.join(process.env.PROGRAMFILES ?? "", "Mozilla Firefox", "firefox.exe"),
      ],
    );
  if (!find()) installFromDebian(["firefox-esr"]);
  return find() ?? fail("no Firefox found. Install one, or give its path in FIREFOX_PATH");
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
