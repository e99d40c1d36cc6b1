import { contours } from "d3-contour";

/** Lines in shares of a picture's side: x, y, x, y, …, with NaN, NaN before each. */
export type Rings = Float32Array;

/** The closed outlines of the ground at or above each level. */
export function trace(field: Float64Array, side: number, levels: number[]): Rings {
  const tracer = contours().size([side, side]);
  const flat: number[] = [];
  for (const level of levels) {
    for (const ring of tracer.contour(field as unknown as number[], level).coordinates.flat()) {
      flat.push(Number.NaN, Number.NaN);
      for (const [x = 0, y = 0] of ring) flat.push(x / side, y / side);
    }
  }
  return Float32Array.from(flat);
}
