// The CEC problems' shifts and rotations, fetched when a problem first needs them.
import { download } from "./core";
import { dataFile, provideData } from "./pkg/waterhole";

const URLS = import.meta.glob<string>("../../data/cec/*.bin", { query: "?url", import: "default", eager: true });

/** Kept so that each worker can be given them too. */
export const dataFiles = new Map<string, Uint8Array>();

/** Nothing if the problem can be built at once; else a promise that it can. */
export function fetchDataFor(problem: string | undefined, dim: string | undefined): Promise<void> | undefined {
  const name = dataFile(problem, dim);
  if (name === undefined || dataFiles.has(name)) return undefined;
  return download(URLS[`../../data/cec/${name}.bin`] ?? "", `The data of ${problem}`).then((buffer) => {
    const bytes = new Uint8Array(buffer);
    provideData(name, bytes);
    dataFiles.set(name, bytes);
  });
}
