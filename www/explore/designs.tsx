// The best truss, spring or vessel so far, drawn to its proportions. A part that breaks its limit is red.
import type { JSX } from "preact";
import { number } from "../ui/format";

interface DesignProps {
  x: number[];
  excesses: number[];
}

function part(...excesses: (number | undefined)[]): string {
  return excesses.every((excess) => (excess ?? 0) <= 0) ? "part" : "part broken";
}

function Measures({ lines }: { lines: [string, number][] }): JSX.Element {
  return (
    <>
      {lines.map(([name, value], row) => (
        <text key={name} y={54 + 18 * (row - (lines.length - 1) / 2)}>
          <tspan x="200">{name}</tspan>
          <tspan x="318" text-anchor="end" class="measure">
            {number(value)}
          </tspan>
        </text>
      ))}
    </>
  );
}

function Truss({ x: [outer = 0, middle = 0], excesses: [left, right, centre] }: DesignProps): JSX.Element {
  const bar = (top: number, area: number, excess: number | undefined): JSX.Element => (
    <path class={part(excess)} d={`M${top} 8L92 72`} stroke-width={0.5 + 13 * Math.abs(area)} />
  );
  return (
    <>
      {bar(28, outer, left)}
      {bar(156, outer, right)}
      {bar(92, middle, centre)}
      <rect class="ground" x="8" y="0" width="168" height="12" rx="2" />
      <circle class="joint" cx="92" cy="72" r="7" />
      <path class="load" d="M97 77l20 20m0-8v8h-8" />
      <text x="124" y="96">
        load
      </text>
      <Measures
        lines={[
          ["Outer bars", outer],
          ["Middle bar", middle],
        ]}
      />
    </>
  );
}

function Spring({ x: [wire = 0, coil = 0, turns = 0], excesses }: DesignProps): JSX.Element {
  const pitch = Math.max(1.6 * wire, 0.3 * coil);
  const count = Math.min(Math.abs(turns) + 2, 60);
  const scale = Math.min(176 / (count * pitch + wire), 88 / (coil + wire));
  const at = (turn: number): string =>
    `${96 + scale * pitch * (turn - count / 2)} ${50 - (scale * coil * Math.cos(2 * Math.PI * turn)) / 2}`;
  const halves = (offset: number): string =>
    Array.from(
      { length: Math.ceil(count - offset) },
      (_, turn) => `M${at(turn + offset)}L${at(Math.min(turn + offset + 0.5, count))}`,
    ).join("");
  return (
    <>
      <path class={`${part(...excesses)} behind`} d={halves(0.5)} stroke-width={scale * wire} />
      <path class={part(...excesses)} d={halves(0)} stroke-width={scale * wire} />
      <Measures
        lines={[
          ["Wire d", wire],
          ["Coil D", coil],
          ["Turns N", turns],
        ]}
      />
    </>
  );
}

function Vessel({
  x: [shell = 0, head = 0, radius = 0, length = 0],
  excesses: [thinShell, thinHead, small, long],
}: DesignProps): JSX.Element {
  const scale = Math.min(0.6, 176 / (length + 2 * radius), 40 / radius);
  const [r, left, right] = [scale * radius, 96 - (scale * length) / 2, 96 + (scale * length) / 2];
  const cap = (from: number, sweep: number): string => `M${from} ${50 - r}A${r} ${r} 0 0 ${sweep} ${from} ${50 + r}`;
  // Plate is drawn five times too thick, or it could not be seen.
  const plate = (thickness: number): number => Math.min(14, 5 * scale * thickness);
  return (
    <>
      <path
        class={(small ?? 0) > 0 ? "contents broken" : "contents"}
        d={`${cap(left, 0)}H${right}A${r} ${r} 0 0 0 ${right} ${50 - r}Z`}
      />
      <path class={part(thinHead)} d={cap(left, 0) + cap(right, 1)} stroke-width={plate(head)} />
      <path
        class={`${part(thinShell, long)} plate`}
        d={`M${left} ${50 - r}H${right}M${left} ${50 + r}H${right}`}
        stroke-width={plate(shell)}
      />
      <Measures
        lines={[
          ["Shell", shell],
          ["Heads", head],
          ["Radius", radius],
          ["Length", length],
        ]}
      />
    </>
  );
}

const DRAWINGS = new Map([
  ["truss", Truss],
  ["spring", Spring],
  ["vessel", Vessel],
  ["vessel-continuous", Vessel],
]);

export function DesignDrawing({ problem, ...design }: DesignProps & { problem: string }): JSX.Element | null {
  const Drawing = DRAWINGS.get(problem.toLowerCase());
  if (!Drawing || design.x.some((size) => size < 0)) return null;
  return (
    <svg class="design" viewBox="0 0 320 100" role="img" aria-label="The best design so far">
      <Drawing {...design} />
    </svg>
  );
}
