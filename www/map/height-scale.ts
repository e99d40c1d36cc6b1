// Turns values into heights from 0 to 1, mostly by their quantiles, so that any landscape shows its shape.

/** Both rise. Between them the scale is linear. */
export interface HeightScale {
  values: number[];
  heights: number[];
}

const KNOTS = 28;
const SAMPLES = 12_000;
/** The part of the height that is plain proportion, which keeps a deep pinhole darker than a shallow dip. */
const PROPORTION = 0.3;

export function fitHeightScale(field: Float64Array): HeightScale {
  let [least, most] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const value of field) {
    if (!Number.isFinite(value)) continue;
    if (value < least) least = value;
    if (value > most) most = value;
  }
  if (!(least < most)) return least === most ? { values: [least], heights: [0.7] } : { values: [], heights: [] };

  // Golden-ratio strides fall evenly on the rows and the columns.
  const picked = Float64Array.from(
    { length: Math.min(SAMPLES, field.length) },
    (_, k) => field[Math.floor(((k * 0.6180339887498949) % 1) * field.length)] ?? 0,
  );
  const sorted = picked.filter(Number.isFinite).sort();
  const range = most / 2 - least / 2;
  const knots: { value: number; first: number; last: number }[] = [];
  for (let k = 0; k <= KNOTS; k++) {
    const level = k / KNOTS;
    const value = k === 0 ? least : k === KNOTS ? most : (sorted[Math.floor(level * level * sorted.length)] ?? least);
    const previous = knots.at(-1);
    if (previous && value - previous.value <= 1e-12 * range) previous.last = level;
    else knots.push({ value, first: level, last: level });
  }
  const height = ({ value, first, last }: (typeof knots)[number]): number =>
    (1 - PROPORTION) * (first === 0 ? 0 : (first + 3 * last) / 4) + (PROPORTION * (value / 2 - least / 2)) / range;
  return { values: knots.map((knot) => knot.value), heights: knots.map(height) };
}

function interpolate(from: number[], to: number[], at: number): number {
  let [low, high] = [0, from.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if ((from[middle] as number) <= at) low = middle;
    else high = middle;
  }
  const start = from[low] as number;
  const share = Math.min(1, Math.max(0, (at - start) / ((from[high] as number) - start))) || 0;
  return (to[low] as number) * (1 - share) + (to[high] as number) * share;
}

export function heightOf(scale: HeightScale, value: number): number {
  return Number.isFinite(value) ? interpolate(scale.values, scale.heights, value) : Number.NaN;
}

export function valueAt(scale: HeightScale, height: number): number {
  return interpolate(scale.heights, scale.values, height);
}
