// The CEC problems' shifts and rotations, fetched when a problem first needs them.
import { download } from "./core";
import { dataFile, provideData } from "./pkg/waterhole";

const URLS = import.meta.glob<string>("../../data/cec/*.bin", { query: "?url", import: "default", eager: true });

/** Kept so that each worker can be given them too. */
export const dataFiles = new Map<string, Uint8Array>();
const modules = [provideData];

export function shareDataWith(provide: typeof provideData): void {
  modules.push(provide);
  for (const [name, bytes] of dataFiles) provide(name, bytes);
}

export async function fetchData(name: string): Promise<void> {
  if (dataFiles.has(name)) return;
  const bytes = new Uint8Array(await download(URLS[`../../data/cec/${name}.bin`] ?? "", `The data file ${name}`));
  for (const provide of modules) provide(name, bytes);
  dataFiles.set(name, bytes);
}

/** Nothing if the problem can be built at once; else a promise that it can. */
export function fetchDataFor(problem: string | undefined, dim: string | undefined): Promise<void> | undefined {
  const name = dataFile(problem, dim);
  return name === undefined || dataFiles.has(name) ? undefined : fetchData(name);
}
