// Draws a network: arrowheads activate, bars repress, and width is strength.
import type { DrawnEdge } from "../engine/pkg/lab/waterhole";
import { FONT, type Size } from "../ui/canvas";
import { clamp } from "../ui/format";
import type { Place } from "./layout";

export type Verdict = "right" | "false" | "wrong-sign" | "missed";

export interface Picture {
  size: Size;
  genes: string[];
  places: Place[];
  edges: DrawnEdge[];
  /** Its edges stand out. */
  pointed: number | undefined;
  chosen: number | undefined;
  isDark: boolean;
}

const LIGHT = {
  card: "#ffffff",
  ink: "#22292b",
  node: "#dcecef",
  rim: "#0b5563",
  up: "#0a7d6b",
  down: "#b4500f",
  faint: "#7b8587",
};
const DARK = {
  card: "#1e2628",
  ink: "#e9e6df",
  node: "#1d3d44",
  rim: "#6cc5d3",
  up: "#55d1b6",
  down: "#ffa463",
  faint: "#8c9799",
};
export const DASHES: Record<Verdict, number[]> = {
  right: [],
  false: [7, 7],
  "wrong-sign": [14, 6, 0.1, 6],
  missed: [0.1, 5],
};

export function inks(isDark: boolean): typeof LIGHT {
  return isDark ? DARK : LIGHT;
}

export function verdictOf({ edge, true_sign, is_scored }: DrawnEdge): Verdict {
  if (!edge.selected) return "missed";
  if (typeof true_sign !== "number") return is_scored ? "false" : "right";
  return true_sign * edge.weight < 0 ? "wrong-sign" : "right";
}

/** A node's radius, and the way between the unit square and the canvas. */
export function frameOf(
  { width, height }: Size,
  count: number,
): { radius: number; toCanvas: (place: Place) => Place; toPlace: (point: Place) => Place } {
  const radius = clamp(Math.min(width, height) / (7 * Math.sqrt(count) + 2), 4, 38);
  const margin = 2.3 * radius + 10;
  const side = Math.min(width, height) - 2 * margin;
  const [across, down] = [Math.min(width - 2 * margin, 1.25 * side), Math.min(height - 2 * margin, 1.25 * side)];
  const [left, top] = [(width - across) / 2, (height - down) / 2];
  return {
    radius,
    toCanvas: ([x, y]) => [left + x * across, top + y * down],
    toPlace: ([x, y]) => [
      (clamp(x, radius, width - radius) - left) / across,
      (clamp(y, radius, height - radius) - top) / down,
    ],
  };
}

function polar([x, y]: Place, angle: number, distance: number): Place {
  return [x + distance * Math.cos(angle), y + distance * Math.sin(angle)];
}

function bearing(from: Place, to: Place): number {
  return Math.atan2(to[1] - from[1], to[0] - from[0]);
}

/** `sign` 0 is an edge whose sign is not known, and ends in a dot. */
export function drawHead(
  context: CanvasRenderingContext2D,
  tip: Place,
  heading: number,
  sign: number,
  size: number,
): void {
  context.setLineDash([]);
  context.beginPath();
  if (sign > 0) {
    for (const corner of [tip, polar(tip, heading + 2.72, 1.1 * size), polar(tip, heading - 2.72, 1.1 * size)])
      context.lineTo(...corner);
    context.fill();
  } else if (sign < 0) {
    for (const turn of [1, -1]) context.lineTo(...polar(tip, heading + (turn * Math.PI) / 2, 0.55 * size));
    context.stroke();
  } else {
    context.arc(...tip, 0.25 * size, 0, 2 * Math.PI);
    context.fill();
  }
}

function drawEdge(
  context: CanvasRenderingContext2D,
  drawn: DrawnEdge,
  [from, to]: [Place, Place],
  radius: number,
  picture: Picture,
): void {
  const [verdict, ink] = [verdictOf(drawn), inks(picture.isDark)];
  const sign = verdict === "missed" ? (drawn.true_sign ?? 0) : drawn.edge.weight;
  const scale = clamp(radius / 26, 0.42, 1.3);
  const width = verdict === "missed" ? Math.max(1.3, 2 * scale) : (1.2 + 4.6 * drawn.strength) * scale;
  const isLoop = drawn.edge.from === drawn.edge.to;
  const head = 7 * scale + (isLoop ? 1.5 : 2.2) * width;
  const [gap, stop] = [radius + 2 + width / 2, sign > 0 ? 0.8 * head : 0];
  const colour = verdict === "missed" ? ink.faint : sign > 0 ? ink.up : ink.down;
  Object.assign(context, { strokeStyle: colour, fillStyle: colour, lineWidth: width });
  context.setLineDash(DASHES[verdict].map((length, k) => length * scale + (k % 2) * width * 0.7));
  context.beginPath();
  let arrival: number;
  if (isLoop) {
    const outward = bearing([picture.size.width / 2, picture.size.height / 2], to);
    const reach = 2.9 * radius + 8 + stop;
    arrival = outward + 0.55;
    context.moveTo(...polar(to, outward - 0.55, radius));
    context.bezierCurveTo(
      ...polar(to, outward - 0.55, reach),
      ...polar(to, arrival, reach),
      ...polar(to, arrival, gap + stop),
    );
  } else {
    // Every edge bends to its left, so that a pair of opposite ones stay apart.
    const middle: Place = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    const bend = polar(middle, bearing(from, to) - Math.PI / 2, 0.13 * Math.hypot(to[0] - from[0], to[1] - from[1]));
    arrival = bearing(to, bend);
    context.moveTo(...polar(from, bearing(from, bend), radius));
    context.quadraticCurveTo(...bend, ...polar(to, arrival, gap + stop));
  }
  context.stroke();
  drawHead(context, polar(to, arrival, gap), arrival + Math.PI, sign, head);
}

interface Box {
  centre: Place;
  width: number;
  height: number;
}

function overlap(a: Box, b: Box): boolean {
  return (
    2 * Math.abs(a.centre[0] - b.centre[0]) < a.width + b.width &&
    2 * Math.abs(a.centre[1] - b.centre[1]) < a.height + b.height
  );
}

/** Each name goes inside its node if it fits, else on a free side. One with no room waits for the pointer. */
function drawNames(
  context: CanvasRenderingContext2D,
  points: Place[],
  radius: number,
  { genes, pointed, size, isDark }: Picture,
): void {
  const height = clamp(0.55 * radius, 10, 17);
  Object.assign(context, {
    font: `600 ${height}px ${FONT}`,
    textAlign: "center",
    textBaseline: "middle",
    lineWidth: 3.5,
  });
  Object.assign(context, { strokeStyle: inks(isDark).card, fillStyle: inks(isDark).ink });
  const nodes = points.map((centre) => ({ centre, width: 1.7 * radius, height: 1.7 * radius }));
  const taken: Box[] = [];
  for (const gene of new Set([pointed ?? 0, ...genes.keys()])) {
    const [whole = "", [x, y] = [0, 0]] = [genes[gene], points[gene]];
    const name = whole.length > 24 ? `${whole.slice(0, 23)}…` : whole;
    const width = context.measureText(name).width + 2;
    const [beside, above] = [radius + width / 2 + 2, radius + height / 2 + 2];
    const sides: Place[] = [
      [x, y + above],
      [x, y - above],
      [x + beside, y],
      [x - beside, y],
    ];
    const isFree = (centre: Place): boolean => {
      const isWithin = centre[0] > width / 2 && centre[0] < size.width - width / 2;
      const obstacles = gene === pointed ? [] : [...taken, ...nodes.filter((_, other) => other !== gene)];
      return isWithin && !obstacles.some((box) => overlap(box, { centre, width, height }));
    };
    const isInside = Math.max(width, 2 * height) < 1.85 * radius && isFree([x, y]);
    const centre: Place | undefined = isInside ? [x, y] : sides.find(isFree);
    if (!centre) continue;
    taken.push({ centre, width, height });
    if (!isInside) context.strokeText(name, ...centre);
    context.fillText(name, ...centre);
  }
}

export function paint(context: CanvasRenderingContext2D, picture: Picture): void {
  const { radius, toCanvas } = frameOf(picture.size, picture.genes.length);
  const [points, ink] = [picture.places.map(toCanvas), inks(picture.isDark)];
  context.fillStyle = ink.card;
  context.fillRect(0, 0, picture.size.width, picture.size.height);
  const weakFirst = [...picture.edges].sort(
    (a, b) => Number(a.edge.selected) * a.strength - Number(b.edge.selected) * b.strength,
  );
  for (const drawn of weakFirst) {
    const { from, to } = drawn.edge;
    const isDimmed = picture.pointed !== undefined && from !== picture.pointed && to !== picture.pointed;
    context.globalAlpha = isDimmed ? 0.1 : drawn.edge.selected ? 0.92 : 0.6;
    drawEdge(context, drawn, [points[from] as Place, points[to] as Place], radius, picture);
  }
  Object.assign(context, { globalAlpha: 1, fillStyle: ink.node, strokeStyle: ink.rim });
  context.setLineDash([]);
  points.forEach((point, gene) => {
    context.lineWidth = gene === picture.chosen ? 3.5 : 1.3;
    context.beginPath();
    context.arc(...point, radius, 0, 2 * Math.PI);
    context.fill();
    context.stroke();
  });
  drawNames(context, points, radius, picture);
}
