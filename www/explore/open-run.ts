import { changed, type Parameters } from "../app/route";
import { findAlgorithm } from "../engine/core";
import { faultOf } from "../engine/fault";
import { type About, type AlgorithmInfo, Explorer } from "../engine/pkg/waterhole";

export interface OpenRun {
  explorer: Explorer;
  about: About;
  info: AlgorithmInfo;
}

/** The command line has no default for these two, but a page must show something. */
const STAND_INS = { algorithm: "eho", problem: "ackley" };

/** Throws a `Fault`. */
export function openRun(parameters: Parameters): OpenRun {
  const explorer = new Explorer(Object.entries({ ...STAND_INS, ...parameters }));
  const about = explorer.about();
  return { explorer, about, info: findAlgorithm(about.algorithm) as AlgorithmInfo };
}

/** The nearest run that works: without each parameter that is refused. */
export function salvageRun(parameters: Parameters, attempts = 8): OpenRun {
  try {
    return openRun(parameters);
  } catch (error) {
    const { field } = faultOf(error);
    return attempts > 0 && field in parameters
      ? salvageRun(changed(parameters, { [field]: undefined }), attempts - 1)
      : openRun({});
  }
}
