// A class's study in the browser, from the link to the last run.
import { inChromium } from "./harness.mjs";

const SPEC = {
  algorithms: ["eho", "eswsa", "sceo", "pso", "de"],
  problems: [
    "sphere",
    "rosenbrock",
    "schwefel-2.22",
    "quartic",
    "schwefel-1.2",
    "ackley",
    "easom",
    "griewank",
    "rastrigin",
    "alpine",
  ],
  dimensions: [10],
  runs: 30,
  evaluations: 20_000,
};

export function study() {
  return inChromium(async (browser, address) => {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    const began = performance.now();
    await page.goto(`${address}#/study?go=true&spec=${encodeURIComponent(JSON.stringify(SPEC))}`);
    await page.locator('[data-testid=done][value="1500"]').waitFor({ timeout: 300_000 });
    console.log(
      `5 algorithms × 10 functions × 30 runs × 20,000 evaluations: ${((performance.now() - began) / 1000).toFixed(1)} s\n`,
    );
  });
}
