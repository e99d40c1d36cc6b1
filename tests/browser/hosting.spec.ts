import { once } from "node:events";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import sirv from "sirv";
import { expect, test } from "./support";
import { VIEWS, visit } from "./views";

test.describe(() => {
  test.use({ serviceWorkers: "allow" });

  test("after one visit every view works offline, and a new release is shown at once", async ({ page }, info) => {
    const site = info.outputPath("host", "deep", "lab");
    cpSync("dist", site, { recursive: true });
    // A host that lets browsers keep everything for a year.
    const setHeaders = (response) => response.setHeader("Cache-Control", "max-age=31536000");
    const server = createServer(sirv(info.outputPath("host"), { dev: true, setHeaders })).listen(0, "127.0.0.1");
    await once(server, "listening");
    const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/deep/lab/`;
    const edit = (name: string, old: string, fresh: string) =>
      writeFileSync(path.join(site, name), readFileSync(path.join(site, name), "utf8").replace(old, fresh));
    try {
      await page.goto(`${address}#/lessons`);
      await page.waitForFunction(() => navigator.serviceWorker.controller);

      edit("index.html", "<body", '<body data-release="next"');
      edit("service-worker.js", '"id":"', '"id":"next');
      await page.goto("about:blank");
      await page.goto(`${address}#/lessons`);
      await expect(page.locator("body")).toHaveAttribute("data-release", "next");
      await page.evaluate(async () => {
        const changed = new Promise((resolve) => navigator.serviceWorker.addEventListener("controllerchange", resolve));
        const registration = await (await navigator.serviceWorker.ready).update();
        if (registration.installing || registration.waiting) await changed;
      });
    } finally {
      server.close().closeAllConnections();
    }
    await (await page.context().newCDPSession(page)).send("Network.clearBrowserCache");
    await page.reload();
    await expect(page.locator("body")).toHaveAttribute("data-release", "next");
    const cec = ["#/explore?problem=cec2013-f28&dim=30&at=1", "[data-testid=best-value]"];
    for (const [link, settled = ""] of [VIEWS.explore, VIEWS.race, VIEWS.study, VIEWS.genes, VIEWS.papers, cec])
      await visit(page, [address + link, settled]);
    await expect(page.getByRole("alert")).toHaveCount(0);
  });
});

test("no view asks another origin for anything, and the policy would stop it", async ({ page, baseURL, errors }) => {
  const requests: string[] = [];
  page.context().on("request", (request) => requests.push(request.url().replace(/^blob:/, "")));
  for (const view of Object.values(VIEWS)) await visit(page, view);
  const { origin, port } = new URL(baseURL ?? "");
  expect(requests.filter((url) => !url.startsWith(origin) && !url.startsWith("data:"))).toEqual([]);

  expect(errors).toEqual([]);
  // The test's own server, under another name.
  await page.evaluate((url) => fetch(url, { mode: "no-cors" }).catch(() => undefined), `http://localhost:${port}/lab/`);
  await page.evaluate(() => document.head.append(Object.assign(document.createElement("script"), { text: "1" })));
  await expect.poll(() => errors.join()).toMatch(/default-src.*script-src/s);
  errors.length = 0;
});
