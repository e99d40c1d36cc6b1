// The paper's four-gene network in the browser, from the link to the last fit.
import { inChromium } from "./harness.mjs";

export function genes() {
  return inChromium(async (browser, address) => {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    const began = performance.now();
    await page.goto(`${address}#/grn`);
    await page.locator('[data-testid=done][value="40"]').waitFor({ timeout: 300_000 });
    console.log(`4 genes × 10 runs × 100,000 evaluations: ${((performance.now() - began) / 1000).toFixed(1)} s\n`);
  });
}
