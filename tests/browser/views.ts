import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";

/** Each view and its main states: a link, and what is on screen once it has settled. */
export const VIEWS = JSON.parse(readFileSync("tests/fixtures/views.json", "utf8")) as Record<string, string[]>;

export async function visit(page: Page, [link = "", settled = ""]: string[]) {
  await page.goto(link);
  await page.locator(settled).first().waitFor({ state: "attached" });
}
