// Loads the Rust core, and keeps its catalogues.
import init, { type AlgorithmInfo, algorithms, type ProblemInfo, problems } from "./pkg/waterhole";
import moduleUrl from "./pkg/waterhole_bg.wasm?url";

interface Core {
  /** Compiled once, and shared with the workers. */
  module: WebAssembly.Module;
  algorithms: AlgorithmInfo[];
  problems: ProblemInfo[];
}

/** Set by `loadCore`, before anything is shown. */
export let core: Core;

export async function download(url: string, what: string): Promise<ArrayBuffer> {
  try {
    const response = await fetch(url);
    if (response.ok) return await response.arrayBuffer();
  } catch {
    // Reported below, like a refusal.
  }
  throw new Error(`${what} could not be downloaded. Check the connection and try again.`);
}

export async function compile(url: string): Promise<WebAssembly.Module> {
  const tooOld = "It needs WebAssembly with SIMD: Chrome 91, Firefox 89, Safari 16.4 or later.";
  if (typeof WebAssembly === "undefined") throw new Error(tooOld);
  return WebAssembly.compile(await download(url, "Its core")).catch(() => {
    throw new Error(tooOld);
  });
}

export async function loadCore(): Promise<void> {
  const module = await compile(moduleUrl);
  await init({ module_or_path: module });
  core = { module, algorithms: algorithms(), problems: problems() };
}

function byId<T extends { id: string }>(list: T[], id: string | undefined): T | undefined {
  return list.find((item) => item.id === id?.trim().toLowerCase());
}

export function findAlgorithm(id: string | undefined): AlgorithmInfo | undefined {
  return byId(core.algorithms, id);
}

export function findProblem(id: string | undefined): ProblemInfo | undefined {
  return byId(core.problems, id);
}
