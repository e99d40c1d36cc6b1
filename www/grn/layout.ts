// Where the genes stand, in the unit square.
import { extent } from "d3-array";
import {
  forceCollide,
  forceLink,
  forceManyBody,
  forceSimulation,
  forceX,
  forceY,
  type SimulationNodeDatum,
} from "d3-force";
import type { DrawnEdge } from "../engine/pkg/lab/waterhole";

export type Place = [number, number];

/** Up to this many genes read best in a ring. */
export const MOST_IN_RING = 12;
const TICKS = 300;

export function ring(count: number): Place[] {
  return Array.from({ length: count }, (_, gene) => {
    const angle = (2 * Math.PI * (gene - (count === 4 ? 0.5 : 0))) / count;
    const radius = count === 4 ? 0.6 : 0.5;
    return [0.5 + radius * Math.sin(angle), 0.5 - radius * Math.cos(angle)];
  });
}

/** Linked genes draw together. The same edges always give the same places. */
export function bySprings(count: number, edges: DrawnEdge[]): Place[] {
  const nodes: SimulationNodeDatum[] = Array.from({ length: count }, () => ({}));
  const links = edges
    .filter(({ edge }) => edge.from !== edge.to)
    .map(({ edge }) => ({ source: edge.from, target: edge.to }));
  forceSimulation(nodes)
    .force("links", forceLink(links).distance(50))
    .force("repulsion", forceManyBody().strength(-220))
    .force("room", forceCollide(26))
    .force("x", forceX().strength(0.14))
    .force("y", forceY().strength(0.14))
    .stop()
    .tick(TICKS);
  const [across, down] = (["x", "y"] as const).map((axis) => {
    const values = nodes.map((node) => node[axis] ?? 0);
    const [low = 0, high = 1] = extent(values);
    return values.map((value) => (value - low) / (high - low || 1));
  });
  return nodes.map((_, gene) => [across?.[gene] ?? 0, down?.[gene] ?? 0]);
}
