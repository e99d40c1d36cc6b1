// How Explore feels: frames, new landscapes, scrubbing, memory, idling and the first download.
import { gzipSync } from "node:zlib";
import { inChromium, printTable, quantile } from "./harness.mjs";

/** @typedef {import("@playwright/test").Page} Page */

/** Times each frame's script, with the rendering that it queues; notes each picture that a worker sends. */
function instrument() {
  const probe = {
    frames: /** @type {number[]} */ ([]),
    pictures: /** @type {number[]} */ ([]),
    memory: /** @type {unknown} */ (undefined),
  };
  Object.assign(window, { probe });
  const [request, instantiate, PlainWorker] = [requestAnimationFrame, WebAssembly.instantiate, Worker];
  let lastFrame = -1;
  window.requestAnimationFrame = (callback) =>
    request(async (frame) => {
      const began = performance.now();
      callback(frame);
      for (let turn = 0; turn < 5; turn++) await undefined;
      probe.frames.push((frame === lastFrame ? (probe.frames.pop() ?? 0) : 0) + performance.now() - began);
      lastFrame = frame;
    });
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
  await page.evaluate(`location.hash = ${JSON.stringify(`#/explore?${query}`)}`);
  await page.waitForTimeout(1500);
}

/** @param {Page} page @param {number} agents @returns {Promise<number>} */
async function frameTime(page, agents) {
  await open(page, `algorithm=eho&population=${agents}&problem=rastrigin&shift=1&evaluations=${2000 * agents}`);
  await page.evaluate("probe.frames = []");
  await page.waitForFunction("probe.frames.length > 300", undefined, { polling: 500 });
  return quantile(await page.evaluate("probe.frames"), 0.95);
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
    const began = await page.evaluate("probe.pictures = []; performance.now()");
    await open(page, `algorithm=eho&problem=${problem}&at=0`);
    times.push(Number(await page.evaluate("probe.pictures[0]")) - Number(began));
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
  await page.evaluate("probe.frames = []");
  const before = await busy();
  await page.waitForTimeout(3000);
  return `${(1000 * ((await busy()) - before)).toFixed(1)} ms, ${await page.evaluate("probe.frames.length")} frames`;
}

export function page() {
  return inChromium(async (browser, address) => {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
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
        ["Script a frame, 200 agents, 95th percentile", `${(await frameTime(page, 200)).toFixed(1)} ms`],
        ["Script a frame, 2,000 agents, 95th percentile", `${(await frameTime(page, 2000)).toFixed(1)} ms`],
        ["First picture of a new landscape, seven problems", spread(landscapes)],
        ["A scrub in 10,000 iterations, 30 seeks", spread(scrubs)],
        ["Heap and wasm memory at 200,000 and 1,000,000 iterations", await memoryOverALongRun(page)],
        ["Script in 3 s of pause", await workWhilePaused(page)],
      ],
    );
  });
}
