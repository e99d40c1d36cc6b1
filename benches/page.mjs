// How Explore feels: frames, new landscapes, scrubbing, memory, idling and the first download.
import { gzipSync } from "node:zlib";
import { inChromium, printTable, quantile } from "./harness.mjs";

/** @typedef {import("@playwright/test").Page} Page */

/** Counts frames, notes each picture that a worker sends, and finds the core's memory. */
function instrument() {
  const probe = {
    frames: 0,
    pictures: /** @type {number[]} */ ([]),
    memory: /** @type {unknown} */ (undefined),
  };
  Object.assign(window, { probe });
  const [request, instantiate, PlainWorker] = [requestAnimationFrame, WebAssembly.instantiate, Worker];
  window.requestAnimationFrame = (callback) => {
    probe.frames++;
    return request(callback);
  };
  window.Worker = class extends PlainWorker {
    constructor(/** @type {ConstructorParameters<typeof Worker>} */ ...args) {
      super(...args);
      this.addEventListener("message", ({ data }) => data.value?.image && probe.pictures.push(performance.now()));
    }
  };
  Object.assign(WebAssembly, {
    async instantiate(/** @type {WebAssembly.Module} */ module, /** @type {WebAssembly.Imports} */ imports) {
      const instance = await instantiate(module, imports);
      probe.memory = instance.exports.memory;
      return instance;
    },
  });
}

/** @param {Page} page @param {string} query */
async function open(page, query) {
  await page.evaluate(
    `probe.pictures = []; probe.opened = performance.now(); location.hash = ${JSON.stringify(`#/explore?${query}`)}`,
  );
  await page.waitForTimeout(1500);
}

/**
 * By the clock, and by the thread's own time, which leaves out waiting for a core.
 * @param {Page} page @param {number} agents @returns {Promise<string>}
 */
async function frameTime(page, agents) {
  await open(page, `algorithm=eho&population=${agents}&problem=rastrigin&shift=1&evaluations=${2000 * agents}`);
  await page.waitForTimeout(3000);
  const browser = /** @type {import("@playwright/test").Browser} */ (page.context().browser());
  await browser.startTracing(page, { categories: ["devtools.timeline"] });
  await page.waitForTimeout(6000);
  /** @type {{name: string, dur: number, tdur: number}[]} */
  const events = JSON.parse((await browser.stopTracing()).toString()).traceEvents;
  const frames = events.filter(({ name, tdur }) => name === "FireAnimationFrame" && tdur > 0);
  const [clock, thread] = [frames.map(({ dur }) => dur), frames.map(({ tdur }) => tdur)].map((times) =>
    (quantile(times, 0.95) / 1000).toFixed(1),
  );
  return `${clock} ms by the clock, ${thread} ms of processor`;
}

/** @param {Page} page @returns {Promise<number[]>} */
async function landscapeTimes(page) {
  const times = [];
  for (const problem of [
    "ackley",
    "griewank",
    "g06",
    "cec2014-f6",
    "cec2013-f28&dim=50",
    "cec2014-f30&dim=50",
    "easom",
  ]) {
    await open(page, `algorithm=eho&problem=${problem}&at=0`);
    times.push(Number(await page.evaluate("probe.pictures[0] - probe.opened")));
  }
  return times;
}

/** @param {Page} page @returns {Promise<number[]>} */
async function scrubTimes(page) {
  await open(page, "algorithm=eswsa&problem=rastrigin&dim=10&evaluations=500050&at=0");
  return page.evaluate(async () => {
    const timeline = /** @type {HTMLInputElement} */ (document.querySelector("[aria-label=Timeline]"));
    const times = [];
    for (let seek = 1; seek <= 30; seek++) {
      const [target, began] = [(seek * 6173) % 10_000, performance.now()];
      timeline.value = String(target);
      timeline.dispatchEvent(new Event("input"));
      do await new Promise(requestAnimationFrame);
      while (!document.querySelector(`[data-testid=iteration][value="${target}"]`));
      times.push(performance.now() - began);
    }
    return times;
  });
}

/** @param {Page} page @returns {Promise<string>} */
async function memoryOverALongRun(page) {
  const session = await page.context().newCDPSession(page);
  await open(page, "algorithm=eswsa&population=10&problem=rastrigin&shift=1&evaluations=10000010&speed=1000x");
  const sizes = [];
  for (const iteration of [200_000, 1_000_000]) {
    await page.waitForFunction(`document.querySelector("[data-testid=iteration]")?.value >= ${iteration}`, undefined, {
      polling: 200,
      timeout: 120_000,
    });
    await session.send("HeapProfiler.collectGarbage");
    const bytes =
      (await session.send("Runtime.getHeapUsage")).usedSize +
      Number(await page.evaluate("probe.memory.buffer.byteLength"));
    sizes.push((bytes / 1e6).toFixed(1));
  }
  return `${sizes.join(" and ")} MB`;
}

/** @param {Page} page @returns {Promise<string>} */
async function workWhilePaused(page) {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable");
  const busy = async () =>
    (await session.send("Performance.getMetrics")).metrics.find(({ name }) => name === "ScriptDuration")?.value ?? 0;
  await open(page, "algorithm=eho&problem=rastrigin&at=5");
  await page.evaluate("probe.frames = 0");
  const before = await busy();
  await page.waitForTimeout(3000);
  return `${(1000 * ((await busy()) - before)).toFixed(1)} ms, ${await page.evaluate("probe.frames")} frames`;
}

export function page() {
  return inChromium(async (browser, address) => {
    // The probes are evaluated from text, which the page's policy forbids.
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, bypassCSP: true });
    await page.addInitScript(instrument);
    /** @type {Promise<Buffer>[]} */
    const downloads = [];
    page.on("response", (response) => response.url().startsWith("http") && downloads.push(response.body()));
    await page.goto(address);
    await page.locator('[data-testid=iteration][value="2"]').waitFor();
    const bytes = (await Promise.all(downloads)).reduce((total, body) => total + gzipSync(body).length, 0);
    page.removeAllListeners("response");

    const [landscapes, scrubs] = [await landscapeTimes(page), await scrubTimes(page)];
    const spread = (/** @type {number[]} */ times) =>
      `median ${quantile(times).toFixed(0)} ms, worst ${Math.max(...times).toFixed(0)} ms`;
    printTable(
      ["Measure", "Result"],
      [
        ["First visit, gzip", `${Math.round(bytes / 1000)} kB`],
        ["Script a frame, 200 agents, 95th percentile", await frameTime(page, 200)],
        ["Script a frame, 2,000 agents, 95th percentile", await frameTime(page, 2000)],
        ["First picture of a new landscape, seven problems", spread(landscapes)],
        ["A scrub in 10,000 iterations, 30 seeks", spread(scrubs)],
        ["Heap and wasm memory at 200,000 and 1,000,000 iterations", await memoryOverALongRun(page)],
        ["Script in 3 s of pause", await workWhilePaused(page)],
      ],
    );
  });
}
