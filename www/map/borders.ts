// Where a problem's constraints hold. This runs in a worker.
import type { Constraint } from "../engine/pkg/waterhole";
import { type Rings, trace } from "./rings";

export interface Borders {
  /** The ground that each limit rules out. Traced apart, they show a feasible strip thinner than the grid. */
  regions: Rings[];
  /** The stretches of their outlines that border feasible ground. */
  coast: Rings;
}

/** Between the four nearest samples; x and y are shares of the picture's side. */
function sampleAt(field: Float64Array, side: number, x: number, y: number): number {
  const [across, down] = [x, y].map((share) => Math.min(Math.max(share * side - 0.5, 0), side - 1.001)) as [
    number,
    number,
  ];
  const at = (cell: number): number =>
    (field[cell] as number) * (1 - (across % 1)) + (field[cell + 1] as number) * (across % 1);
  const cell = Math.floor(down) * side + Math.floor(across);
  return at(cell) * (1 - (down % 1)) + at(cell + side) * (down % 1);
}

/** `planes` hold each constraint's g or h. An equality is two limits, one on each side of its tolerance. */
export function traceBorders(
  planes: Float64Array[],
  constraints: Constraint[],
  tolerance: number,
  side: number,
): Borders {
  const limits = planes.flatMap((plane, owner) => {
    const isEquality = constraints[owner]?.relation === "equality";
    const excess = (sign: number) => (value: number) =>
      Number.isFinite(value) ? sign * value - (isEquality ? tolerance : 0) : 1e300;
    return (isEquality ? [1, -1] : [1]).map((sign) => ({ owner, field: plane.map(excess(sign)) }));
  });
  const regions = limits.map(({ field }) => trace(field, side, [Number.MIN_VALUE]));
  const coast = limits.flatMap(({ owner }, index) => {
    const [outline, others] = [Array.from(regions[index] as Rings), limits.filter((other) => other.owner !== owner)];
    for (let k = 0; k < outline.length; k += 2) {
      const [x, y] = [outline[k] as number, outline[k + 1] as number];
      if (others.some(({ field }) => sampleAt(field, side, x, y) > 0)) outline.fill(Number.NaN, k, k + 2);
    }
    return outline;
  });
  return { regions, coast: Float32Array.from(coast) };
}
