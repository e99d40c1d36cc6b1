import { button, cli, coloursIn, expect, expectShown, fill, pick, shown, test } from "./support";

const RUN = "#/explore?algorithm=eho&problem=rastrigin&dim=2&seed=1&evaluations=2000&shift=3";
const GROUND = "[data-testid=map] canvas";

test("the first visit plays, pauses, steps, scrubs and changes algorithm", async ({ page }) => {
  await page.goto("");
  await expect.poll(() => shown(page, "iteration")).toBeGreaterThan(1);
  await button(page, "Pause").click();
  const paused = await shown(page, "iteration");
  await expect(page).toHaveURL(new RegExp(`at=${paused}&`));
  await button(page, "Step").click();
  await expectShown(page, "iteration", paused + 1);
  await button(page, "Step back").click();
  await expectShown(page, "iteration", paused);

  await page.getByLabel("Timeline").fill("40");
  await expectShown(page, "iteration", 40);
  const best = await shown(page, "best-value");
  await page.getByLabel("Timeline").fill("0");
  expect(await shown(page, "best-value")).toBeGreaterThan(best);
  await page.getByLabel("Timeline").fill("40");
  await expectShown(page, "best-value", best);

  await pick(page, /Change algorithm/, "eswsa");
  await expect(page.getByText("Searched globally")).toBeVisible();
  await expect(button(page, "Pause")).toBeVisible();
  await expect.poll(() => coloursIn(page, GROUND)).toBeGreaterThan(1000);
  expect(await coloursIn(page, ".convergence canvas")).toBeGreaterThan(20);
});

test("a link and the command line agree to the bit, played or opened at the end", async ({ page }) => {
  const flags = "--problem rastrigin --dim 2 --seed 1 --evaluations 2000 --shift 3".split(" ");
  const [{ best }] = cli("run", "--algorithm", "eho", "--set", "alpha=0.8", ...flags);
  await page.goto(`${RUN}&alpha=0.8`);
  await expect(page).toHaveURL(/at=end/);
  await expectShown(page, "best-value", best.value);
  await page.reload();
  await expectShown(page, "best-value", best.value);
  await expectShown(page, "iteration", 39);
});

test("every algorithm gives the same bits as natively, with the defaults left out", async ({ page }) => {
  for (const { id } of cli("list")[0].algorithms) {
    await page.goto(`#/explore?algorithm=${id}&problem=griewank&dim=7&shift=2&rotate=4&at=end`);
    const [{ best }] = cli("run", "--algorithm", id, ..."--problem griewank --dim 7 --shift 2 --rotate 4".split(" "));
    await expectShown(page, "best-value", best.value);
  }
});

test("every problem gives the same bits as natively, and only its own data is fetched", async ({ page }) => {
  const fetched: string[] = [];
  page.on("request", (request) => request.url().endsWith(".bin") && fetched.push(request.url()));
  await page.goto("#/explore?algorithm=de&problem=cec2014-f4&dim=30&at=0");
  await expectShown(page, "iteration", 0);
  expect(fetched).toHaveLength(1);
  for (const { id, dimensions } of cli("list")[0].problems) {
    const dim = dimensions.only?.length === 1 ? dimensions.only[0] : 10;
    await page.goto(`#/explore?algorithm=de&problem=${id}&dim=${dim}&evaluations=400&at=end`);
    const [{ best }] = cli("run", ...`--algorithm de --problem ${id} --dim ${dim} --evaluations 400`.split(" "));
    await expectShown(page, "best-value", best.value);
  }
});

test("every formula in the pickers typesets", async ({ page }) => {
  await page.goto(`${RUN}&at=0`);
  for (const opener of [/Change algorithm/, /Change landscape/]) {
    await page.getByRole("button", { name: opener }).click();
    await expect(page.locator(".picker-preview math")).toBeVisible();
    const broken = await page.evaluate(async () => {
      const names = [];
      for (const option of document.querySelectorAll("[role=option]")) {
        option.dispatchEvent(new PointerEvent("pointermove"));
        for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
        if (!document.querySelector(".picker-preview math") || document.querySelector(".temml-error"))
          names.push(option.id);
      }
      return names;
    });
    expect(broken).toEqual([]);
    await page.keyboard.press("Escape");
  }
});

test("a design is drawn with the slack of each constraint", async ({ page }) => {
  await page.goto(`${RUN}&at=0`);
  await pick(page, /Change landscape/, "truss");
  await expect(page.getByRole("img", { name: "The best design so far" })).toBeVisible();
  await expect(page.locator(".slacks dt")).toHaveText(["✓ Left bar", "✓ Right bar", "✓ Middle bar"]);
  await page.getByLabel("Constraints").selectOption("penalty");
  await fill(page, "Fine for violation", "1");
  await expect(page.locator(".slacks .broken").first()).toBeVisible();
});

test("reload, Back and Forward restore the whole state", async ({ page }) => {
  await page.goto(`${RUN}&at=12`);
  const first = await shown(page, "best-value");
  await fill(page, "Seed", "2");
  await button(page, "Trails").click();
  await button(page, "Zoom in").click();
  await expect(page).toHaveURL(/seed=2.*view=-2.56:2.56/);
  const second = await shown(page, "best-value");
  expect(second).not.toBe(first);

  await page.reload();
  await expectShown(page, "best-value", second);
  await expect(button(page, "Trails")).toHaveAttribute("aria-pressed", "false");
  await page.goBack();
  await expectShown(page, "best-value", first);
  await expect(button(page, "Trails")).toHaveAttribute("aria-pressed", "true");
  await page.goForward();
  await expectShown(page, "best-value", second);
  await expectShown(page, "iteration", 12);
});

test("keys drive the player", async ({ page }) => {
  await page.goto(`${RUN}&at=5&speed=1`);
  await expectShown(page, "iteration", 5);
  const keys = [
    ["ArrowRight", 6],
    ["ArrowLeft", 5],
    [".", 9],
    ["r", 0],
    ["End", 39],
  ] as const;
  for (const [key, iteration] of keys) {
    await page.keyboard.press(key);
    await expectShown(page, "iteration", iteration);
  }
  await page.keyboard.press("]");
  await expect(page.getByLabel("Speed")).toHaveValue("2");
  await page.keyboard.press("n");
  await expect(page.getByLabel("Seed", { exact: true })).not.toHaveValue("1");
  await page.keyboard.press(" ");
  await expect(button(page, "Play")).toBeVisible();
});

test("a bad setting gets a message, and its mend clears it", async ({ page }) => {
  await page.goto(`${RUN}&at=3`);
  const before = await shown(page, "best-value");
  await fill(page, "Elephants", "3");
  await expect(page.getByRole("alert")).toContainText("The least that works is 10");
  await expectShown(page, "best-value", before);
  await fill(page, "Elephants", "52");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

for (const [query, cause] of [
  ["algorithm=eswa", 'Did you mean "eswsa"'],
  ["problem=<b>x</b>", '"<b>x</b>"'],
  ["problem=branin&dim=3", "defined in 2 dimensions"],
  ["bounds=5:-5", "Write -5:5"],
  ["sed=3", 'Did you mean "seed"'],
  ["evaluations=%E0%A4%A", "whole number"],
  ["elites=-1", "from 0 to 1000"],
  ["at=soon&speed=2", "an iteration or end"],
  ["slice=1,9", "from 1 to 2"],
] as const) {
  test(`the link ${query} is explained and leaves the page working`, async ({ page }) => {
    await page.goto(`#/explore?${query}`);
    await expect(page.getByRole("alert")).toContainText(cause);
    await expect.poll(() => shown(page, "iteration")).toBeGreaterThan(0);
    await button(page, "Leave it out").click();
    await expect(page.getByRole("alert")).toHaveCount(0);
  });
}

test("a link from a newer release is refused by its version", async ({ page }) => {
  await page.goto(`${RUN}&v=2`);
  await expect(page.getByRole("alert")).toContainText("version 2");
});

test("the pointer reads the value, on a slice too", async ({ page }) => {
  await page.goto("#/explore?algorithm=pso&problem=step&dim=5&evaluations=20000&at=end&view=2.6:3.4,3.6:4.4&slice=2,5");
  await expect(page.getByText("Slice of 5-D")).toBeVisible();
  await expectShown(page, "best-value", 0);
  await page.getByTestId("map").hover();
  await expect(page.locator(".pointer-value b")).toHaveText("25");
});

test("reduced motion opens paused", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto(RUN);
  await expect(button(page, "Play")).toBeVisible();
  await expectShown(page, "iteration", 0);
});

for (const ratio of [1, 1.5, 2]) {
  test.describe(`at pixel ratio ${ratio}`, () => {
    test.use({ deviceScaleFactor: ratio });
    test("each canvas has one pixel for each of the screen's", async ({ page }) => {
      await page.goto(`${RUN}&at=9`);
      await expect.poll(() => coloursIn(page, GROUND)).toBeGreaterThan(1000);
      for (const canvas of await page.locator("canvas").all()) {
        expect(Number(await canvas.getAttribute("width"))).toBeCloseTo(
          ((await canvas.boundingBox())?.width ?? 0) * ratio,
          1,
        );
      }
    });
  });
}
