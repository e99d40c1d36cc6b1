import { clamp } from "../ui/format";
import type { Part, Scene } from "./scene";

export const INK = "#22292b";
export const GOLD = "#ffc833";
export const ALARM = "#b3261e";

const GROUPS = [
  "#c8500a",
  "#5b3fb0",
  "#0e6e3f",
  "#b0237a",
  "#1c5fd4",
  "#7d5a00",
  "#c1121f",
  "#00707a",
  "#6b3e26",
  "#566b00",
];
const LONER = "#414b4e";

/** The terms of a formula, on the map and on light cards; then on dark cards. */
const TERMS = {
  light: ["#b3261e", "#1c4fd4", "#7a22b8", "#0a6b36", "#8a5200"],
  dark: ["#ff8f87", "#8fb4ff", "#d6a2ff", "#6fdc9b", "#ffc069"],
};

/** From water to sand. */
const RAMPS = {
  light: [0x0d4f6e, 0x2589a0, 0x69b9b5, 0xb2d6bb, 0xe3e4bb, 0xf3e1b9, 0xe3c4a0],
  dark: [0x08304a, 0x14627c, 0x3d8c8e, 0x7aa590, 0xaaab86, 0xb8a47e, 0xa58765],
};

export function groupColour(group: number): string {
  return GROUPS[group % GROUPS.length] as string;
}

/** The group's colour. Where an algorithm has no groups, the role's. */
export function colourOf({ info }: Pick<Scene, "info">, part: Pick<Part, "group" | "roleIndex">): string {
  if (!info.group) return groupColour(part.roleIndex);
  return part.group === undefined ? LONER : groupColour(part.group);
}

export function termColour(index: number, onDark = false): string {
  const colours = onDark ? TERMS.dark : TERMS.light;
  return colours[Math.max(0, index) % colours.length] as string;
}

/** The ground's red, green and blue at a `height` from 0 to 1. */
export function groundColour(height: number, dark: boolean): [number, number, number] {
  const ramp = dark ? RAMPS.dark : RAMPS.light;
  const at = clamp(height, 0, 1) * (ramp.length - 1);
  const [from = 0, to = from] = ramp.slice(Math.floor(at));
  const channel = (shift: number): number =>
    ((from >> shift) & 255) * (1 - (at % 1)) + ((to >> shift) & 255) * (at % 1);
  return [channel(16), channel(8), channel(0)];
}
