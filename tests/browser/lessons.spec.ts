import { readdirSync, readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { button, expect, expectShown, shown, test } from "./support";

interface Check {
  shows?: string;
  from?: number;
  to?: number;
  text?: string;
}

async function finishRun(page: Page, link: string) {
  if (/#\/(study|grn)/.test(link)) {
    const isWhole = (bar: HTMLProgressElement) => bar.value === bar.max;
    await expect.poll(() => page.locator("progress").evaluate(isWhole), { timeout: 60_000 }).toBe(true);
  }
  if (/#\/study|&at=/.test(link)) return;
  await expect(async () => {
    await page.keyboard.press("End");
    await expect(page.locator(".position")).toHaveText(/ ([\d,]+) of \1$/, { timeout: 500 });
  }).toPass();
}

async function verify(page: Page, { shows, from = -Infinity, to = Infinity, text }: Check) {
  const place = shows ? page.getByTestId(shows) : page.locator("main");
  if (text) await expect(place).toContainText(new RegExp(text));
  else {
    await expect.poll(() => shown(page, shows ?? "")).toBeGreaterThanOrEqual(from);
    await expect.poll(() => shown(page, shows ?? "")).toBeLessThanOrEqual(to);
  }
}

for (const file of readdirSync("lessons")) {
  const lesson = JSON.parse(readFileSync(`lessons/${file}`, "utf8"));
  test(`every step of "${lesson.title}" shows what it claims`, async ({ page }, info) => {
    await page.goto("#/lessons");
    await page.getByRole("link", { name: lesson.title }).click();
    for (const [index, step] of lesson.steps.entries()) {
      await button(page, step.choices[step.answer - 1]).click();
      await button(page, "Run it").click();
      await finishRun(page, step.link);
      expect(step.checks.length).toBeGreaterThan(0);
      for (const check of step.checks) await verify(page, check);
      await page.keyboard.press("PageDown");
      await expect(page.getByText(`You predicted it. ${step.explanation}`)).toBeVisible();
      await expect(page.getByRole("alert")).toHaveCount(0);
      await page.screenshot({ path: info.outputPath(`step-${index + 1}.png`) });
      await page.keyboard.press("PageDown");
    }
    await expect(button(page, "Open your own lesson")).toBeVisible();
  });
}

test("a teacher's lesson opens as text, and a faulty one names its place", async ({ page }) => {
  const step = {
    text: "<b>Look</b>",
    link: "https://example.org/#/explore?algorithm=de",
    question: "Well?",
    choices: ["A", "B"],
    answer: 2,
    explanation: "So.",
  };
  const open = (changes: object) => {
    const lesson = { format: "waterhole-lesson", version: 1, title: "Mine", steps: [step], ...changes };
    const buffer = Buffer.from(`\ufeff${JSON.stringify(lesson)}`, "utf16le");
    return page.locator("input[type=file]").setInputFiles({ name: "mine.json", mimeType: "application/json", buffer });
  };
  await page.goto("#/lessons");
  await open({ version: 2 });
  await expect(page.getByRole("alert")).toContainText("reads version 1, not 2");
  await open({ steps: [step, { ...step, answer: 3 }] });
  await expect(page.getByRole("alert")).toContainText("steps → 2: answer must be");
  await open({});
  await expectShown(page, "iteration", 0);
  await page.reload();
  await expect(page.getByText("<b>Look</b>")).toBeVisible();
});
