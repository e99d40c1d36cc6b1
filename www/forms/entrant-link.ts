// Race's link: `algorithms=eho,pso`, and the settings of the second as `2.population=30`.
import type { Changes, Parameters } from "../link/route";
import type { Entrant } from "./Entrants";

export const RACERS = { least: 2, most: 6 };
const USUAL_RACERS = "eho,eswsa,gwo,de";

function isRacersOwn(name: string): boolean {
  return name === "algorithms" || /^\d+\./.test(name);
}

export function readRacers(parameters: Parameters): Entrant[] {
  return (parameters.algorithms ?? USUAL_RACERS).split(",").map((algorithm, index) => {
    const prefix = `${index + 1}.`;
    const own = Object.entries(parameters).filter(([name]) => name.startsWith(prefix));
    return { algorithm, settings: Object.fromEntries(own.map(([name, text]) => [name.slice(prefix.length), text])) };
  });
}

/** What all racers have in common. */
export function sharedParameters(parameters: Parameters): Parameters {
  return Object.fromEntries(Object.entries(parameters).filter(([name]) => !isRacersOwn(name)));
}

export function writeRacers(racers: Entrant[], parameters: Parameters): Changes {
  const dropped = Object.keys(parameters)
    .filter(isRacersOwn)
    .map((name) => [name, undefined]);
  const settings = racers.flatMap(({ settings }, index) =>
    Object.entries(settings).map(([name, text]) => [`${index + 1}.${name}`, text]),
  );
  return {
    ...Object.fromEntries([...dropped, ...settings]),
    algorithms: racers.map(({ algorithm }) => algorithm).join(),
  };
}
