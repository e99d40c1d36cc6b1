// The map's axes and its colour key.
import { tickStep, ticks } from "d3-array";
import { FONT } from "../ui/canvas";
import { number } from "../ui/format";
import { type Frame, type Interval, type Projection, span } from "./geometry";
import { type HeightScale, heightOf, valueAt } from "./height-scale";
import { groundColour } from "./palette";

/** Longer labels become offsets from one number, which the axis's name then carries. */
const LONGEST_LABEL = 7;

interface Labels {
  ticks: { value: number; text: string }[];
  /** What to add to each label: "" or " − 420.97". */
  offset: string;
}

function labelled(values: number[], resolution: number): Labels {
  const plain = values.map((value) => ({ value, text: number(value, 15) }));
  const base = values[Math.floor(values.length / 2)] ?? 0;
  if (plain.every(({ text }) => text.length <= LONGEST_LABEL) || values.includes(0))
    return { ticks: plain, offset: "" };
  const offsets = values.map((value) => ({
    value,
    text: number(Math.round((value - base) / resolution) * resolution, 3),
  }));
  return { ticks: offsets, offset: ` ${base < 0 ? "+" : "−"} ${number(Math.abs(base), 15)}` };
}

function axisLabels(interval: Interval, count: number): Labels {
  return labelled(ticks(...interval, count), tickStep(...interval, count));
}

function prepareText(context: CanvasRenderingContext2D, dark: boolean): void {
  context.font = `11.5px ${FONT}`;
  context.fillStyle = dark ? "#a3adaf" : "#5d676a";
  context.textBaseline = "middle";
}

/** `names[1]` is empty where the height of the map means nothing. */
export function drawAxes(
  context: CanvasRenderingContext2D,
  projection: Projection,
  names: [string, string],
  dark: boolean,
): void {
  const { left, top, side } = projection.frame;
  const count = Math.max(3, side / 110);
  const [across, up] = [axisLabels(projection.view.x, count), axisLabels(projection.view.y, count)];
  prepareText(context, dark);

  context.textAlign = "center";
  for (const { value, text } of across.ticks) {
    context.fillRect(Math.min(projection.x(value), left + side - 1), top + side, 1, 4);
    context.fillText(text, projection.x(value), top + side + 13);
  }
  context.fillText(names[0] + across.offset, left + side / 2, top + side + 27);
  if (!names[1]) return;

  context.textAlign = "right";
  for (const { value, text } of up.ticks) {
    context.fillRect(left - 4, Math.min(projection.y(value), top + side - 1), 4, 1);
    context.fillText(text, left - 7, projection.y(value), left - 7);
  }
  context.textAlign = "left";
  context.fillText(names[1] + up.offset, left, top - 11);
}

/** The number with the fewest digits between two others. */
function roundestIn(interval: Interval): number {
  for (let count = 0.5; count < 20 && span(interval) > 0; count *= 2) {
    const [first] = ticks(...interval, count).sort((a, b) => number(a, 15).length - number(b, 15).length);
    if (first !== undefined) return first;
  }
  return Number(interval[0].toPrecision(12));
}

/** `sign` is −1 where the scale was fitted to negated values. */
export function drawKey(
  context: CanvasRenderingContext2D,
  frame: Frame,
  scale: HeightScale,
  sign: number,
  dark: boolean,
): void {
  const [left, bottom] = [frame.left + frame.side + 8, frame.top + frame.side];
  const width = context.canvas.width / context.getTransform().a;
  const gradient = context.createLinearGradient(0, bottom, 0, frame.top);
  for (let stop = 0; stop <= 12; stop++)
    gradient.addColorStop(stop / 12, `rgb(${groundColour(stop / 12, dark).join(" ")})`);
  context.fillStyle = gradient;
  context.fillRect(left, frame.top, 9, frame.side);
  if (scale.values.length === 0) return;

  const marks = [0.04, 0.27, 0.5, 0.73, 0.94].map((height) =>
    roundestIn([valueAt(scale, height - 0.05), valueAt(scale, height + 0.05)]),
  );
  const values = [...new Set(marks)].map((value) => sign * value);
  const isNarrow = Math.abs((values.at(-1) ?? 0) - (values[0] ?? 0)) < 1e-3 * Math.abs(values[0] ?? 0);
  const base = isNarrow && values.length > 1 ? (values[0] as number) : 0;
  prepareText(context, dark);
  context.textAlign = "left";
  for (const value of values) {
    const y = bottom - frame.side * heightOf(scale, sign * value);
    const text =
      Math.abs(value - base) >= 1e4
        ? (value - base)
            .toExponential(2)
            .replace(/\.?0*(?=e)|\+/g, "")
            .replace("-", "−")
        : number(value - base, base ? 2 : 5);
    context.fillRect(left + 9, Math.min(y, bottom - 1), 3, 1);
    context.fillText(text, left + 14, y, width - left - 14);
  }
  context.textAlign = base ? "right" : "left";
  context.fillText(
    base ? `value ${base < 0 ? "+" : "−"} ${number(Math.abs(base), 15)}` : "value",
    base ? left + 34 : left - 2,
    frame.top - 11,
  );
}
