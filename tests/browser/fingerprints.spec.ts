import { expectShown, fingerprints, test } from "./support";

test("every fingerprint link gives its bits in Chromium", async ({ page }) => {
  test.slow();
  for (const { query, value } of fingerprints()) {
    await page.goto(`#/explore?${query}&at=end`);
    await expectShown(page, "best-value", value);
  }
});
