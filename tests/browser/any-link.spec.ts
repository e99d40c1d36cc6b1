import fc from "fast-check";
import { expect, test } from "./support";

const RUN = "algorithm problem dim formula subject-to maximize bounds shift rotate brush seed population drag start";
const SHOWING = "at speed show slice view follow agent chart tool present hide";
const NAMES = {
  explore: `${RUN} ${SHOWING} __proto__`,
  race: `${RUN} ${SHOWING} algorithms 1.population 9.alpha`,
  study: "spec preset file tab against algorithm full race problem chart",
  grn: "network genes density noise series method algorithm files threshold combine gene knockout shown-series at",
  papers: "paper",
  lessons: "lesson step",
};
const VALUES = ["", "0", "1", "2", "-1", "0.5", "1e999", "NaN", "99999999999999999999", "true", "end", "de", "g06", "x"]
  .concat(["1,2", "1:2:0,0", "0:1e-320,0:1", "%", "%00", "%F0%9F%90%98", "null", "[]", "{}", "constructor", "clans"])
  .concat(["<img src=x onerror=alert(1)>", "file:none", "random"]);
const SMALL = { grn: "runs=1&evaluations=200&", study: "go=false&" };

for (const [view, names] of Object.entries(NAMES)) {
  test(`any link to ${view} gives the view or a message, and stays text`, async ({ page }) => {
    const pair = fc.tuple(fc.constantFrom(...names.split(" ")), fc.constantFrom(...VALUES));
    const queries = fc.sample(fc.array(pair, { minLength: 1, maxLength: 2 }), {
      seed: 1,
      numRuns: Number(process.env.WATERHOLE_LINKS ?? 30),
    });
    for (const pairs of queries) {
      const link = `#/${view}?${SMALL[view] ?? ""}${pairs.map((pair) => pair.join("=")).join("&")}`;
      await page.goto(link);
      await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
      await expect(page.locator("main:not(.splash), [role=alert]").first(), link).toBeVisible();
      expect(await page.locator("img").or(page.getByText("This view failed")).count(), link).toBe(0);
    }
  });
}

test("a link past the limit is refused", async ({ page }) => {
  await page.goto("#/lessons");
  await page.evaluate(() => location.assign(`#/explore?drag=${"1".repeat(1_000_000)}`));
  await expect(page.getByRole("alert")).toContainText("limit of a million characters");
});
