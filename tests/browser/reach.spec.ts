import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { button, expect, expectShown, shown, test } from "./support";
import { VIEWS, visit } from "./views";

async function violationsIn(page: Page) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) =>
      nodes.slice(0, 4).map(({ target, any }) => `${id}: ${target} ${any[0]?.message ?? ""}`),
    );
}

function unfold(page: Page) {
  return page.locator("details:not([open])").evaluateAll((folds: HTMLDetailsElement[]) => {
    for (const fold of folds.slice(0, 4)) fold.open = true;
  });
}

for (const [name, view] of Object.entries(VIEWS)) {
  test(`axe finds nothing serious in ${name}, light or dark, and its canvases have words`, async ({ page }) => {
    await page.emulateMedia({ reducedMotion: "reduce" });
    await visit(page, view);
    await unfold(page);
    for (const colorScheme of ["light", "dark"] as const) {
      await page.emulateMedia({ colorScheme });
      expect.soft(await violationsIn(page), colorScheme).toEqual([]);
    }
    await expect(page.locator("canvas:not([aria-label])")).toHaveCount(0);
  });
}

test("axe finds nothing serious in the dialogs", async ({ page }) => {
  await visit(page, VIEWS.explore);
  for (const name of [/Change algorithm/, /Change landscape/, /^Share/, /^Export/, /^Keyboard/]) {
    await page.getByRole("button", { name }).first().click();
    await page.getByRole("dialog").waitFor();
    expect.soft(await violationsIn(page), String(name)).toEqual([]);
    await page.keyboard.press("Escape");
  }
});

test("Tab reaches every control of every view", async ({ page }) => {
  const CONTROLS = "a[href], button, select, textarea, summary, input:not([type=radio], [type=file])";
  for (const view of [VIEWS.explore, VIEWS.race, VIEWS.study, VIEWS.genes, VIEWS.papers, VIEWS.lessons]) {
    await page.goto("about:blank");
    await visit(page, view);
    const count = await page.locator(`${CONTROLS}, [tabindex], input`).count();
    await page.evaluate(() =>
      addEventListener("focusin", ({ target }) => {
        if (target instanceof HTMLElement && target.matches(":focus-visible")) target.dataset.reached = "";
      }),
    );
    for (let press = 0; press < count + 5; press++) await page.keyboard.press("Tab");
    const missed = page.locator(`:is(${CONTROLS}):visible:not(:disabled, [data-reached])`);
    expect(await missed.evaluateAll((all) => all.map(({ outerHTML }) => outerHTML)), view[0]).toEqual([]);
  }
});

test("keys alone move an agent, dig a hole and move a gene", async ({ page }) => {
  await visit(page, ["#/explore?problem=sphere&bounds=0:8&at=2", "[data-testid=best-value]"]);
  for (const key of ["a", "d"]) await page.keyboard.press(key);
  await expect(page).toHaveURL(/drag=2:1:4,4/);
  await visit(page, ["#/explore?problem=ackley&tool=dig&at=2", "[data-testid=best-value]"]);
  await expect(async () => {
    await page.keyboard.press("d");
    expect(page.url()).toContain("brush=0,0,");
  }).toPass();
  await visit(page, VIEWS.genes);
  const graph = page.locator(".graph canvas");
  await graph.focus();
  const before = await graph.screenshot();
  await page.keyboard.press("ArrowDown");
  await expect.poll(async () => (await graph.screenshot()).equals(before)).toBe(false);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("no view is wider than the screen, and each target is large enough for a finger", async ({ page }) => {
    for (const [name, view] of Object.entries(VIEWS)) {
      await page.goto("about:blank");
      await visit(page, view);
      await unfold(page);
      const { violations } = await new AxeBuilder({ page }).setLegacyMode().withRules("target-size").analyze();
      expect
        .soft(
          violations.flatMap(({ nodes }) => nodes.slice(0, 4).map(({ html }) => html)),
          name,
        )
        .toEqual([]);
      expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), name).toBe(390);
    }
  });

  test("taps reach each view and play a run", async ({ page }) => {
    await page.goto("#/explore?at=0");
    await expectShown(page, "iteration", 0);
    await button(page, "Play").tap();
    await expect.poll(() => shown(page, "iteration")).toBeGreaterThan(0);
    for (const name of ["Race", "Study", "Gene networks", "Papers", "Lessons"]) {
      const tab = page.getByRole("navigation", { name: "Views" }).getByRole("link", { name });
      await expect(tab).toBeInViewport({ ratio: 1 });
      await tab.tap();
      await expect(page).toHaveTitle(`${name} · Waterhole`);
      await expect(page.locator("main:not(.splash)")).toBeVisible();
    }
  });
});
