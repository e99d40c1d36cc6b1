// Every view opens in Firefox, and every run has the bits that it has natively and in Chromium.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, afterEach, before, test } from "node:test";
import puppeteer from "puppeteer-core";
import { preview } from "vite";

const VIEWS = JSON.parse(readFileSync("tests/fixtures/views.json", "utf8"));
const errors = [];
let server, browser, page;

before(async () => {
  server = await preview({ logLevel: "error", preview: { port: 0 } });
  browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: process.env.FIREFOX_PATH,
    timeout: 120_000,
    defaultViewport: null,
    args: ["--width=1366", "--height=850"],
  });
  page = await browser.newPage();
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => errors.push(String(error)));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  await page.goto(server.resolvedUrls.local[0]);
});

afterEach(() => assert.deepEqual(errors.splice(0), []));

after(async () => {
  await browser?.close();
  await server?.close();
});

async function visit(link, settled) {
  await page.evaluate((link) => location.assign(link), link);
  await page.waitForSelector(settled);
}

for (const [name, [link, settled]] of Object.entries(VIEWS)) {
  test(`${name} opens`, async () => {
    await visit("#/none", ".splash [role=alert]");
    await visit(link, settled);
    assert.deepEqual(await page.$$eval("[role=alert]", (all) => all.map((alert) => alert.textContent)), []);
  });
}

test("every fingerprint link gives its bits", async () => {
  for (const row of readFileSync("tests/fixtures/fingerprints.tsv", "utf8").trim().split("\n")) {
    const [query, value] = row.split("\t");
    await visit(`#/explore?${query}&at=end`, `[data-testid=best-value][value="${Number(value)}"]`);
  }
});
