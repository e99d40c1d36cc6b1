import { findAlgorithm } from "../engine/core";
import { type About, type AlgorithmInfo, Explorer } from "../engine/pkg/waterhole";
import type { Parameters } from "../link/route";

export interface OpenRun {
  explorer: Explorer;
  about: About;
  info: AlgorithmInfo;
}

/** The command line has no default for these two, but a page must show something. */
const STAND_INS = { algorithm: "eho", problem: "ackley" };

/** Throws a `Fault`. */
export function openRun(parameters: Parameters): OpenRun {
  const standIns = "formula" in parameters ? { algorithm: STAND_INS.algorithm } : STAND_INS;
  const explorer = new Explorer(Object.entries({ ...standIns, ...parameters }));
  const about = explorer.about();
  return { explorer, about, info: findAlgorithm(about.algorithm) as AlgorithmInfo };
}
