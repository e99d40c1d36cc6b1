// One agent's move, drawn term by term.
import type { MoveView, Rule } from "../engine/pkg/waterhole";
import { FONT } from "../ui/canvas";
import { clamp } from "../ui/format";
import type { Point, Projection } from "./geometry";
import { type Stamp, widthOf } from "./glyphs";
import type { Drawn } from "./herd-layer";
import { ALARM, INK, termColour } from "./palette";
import { onMap, type Scene, trackAt } from "./scene";

/** A term's colour follows its place in the formula, on the map and in the panel alike. */
export function termIndex(rule: Rule, name: string): number {
  return [...new Set([...rule.formula.matchAll(/\\term\{([^}]*)\}/g)].map((match) => match[1]))].indexOf(name);
}

function drawDashed(context: CanvasRenderingContext2D, from: Point, to: Point): void {
  context.setLineDash([4, 4]);
  context.strokeStyle = INK;
  context.lineWidth = 1;
  context.beginPath();
  context.moveTo(...from);
  context.lineTo(...to);
  context.stroke();
  context.setLineDash([]);
}

/** Writes below `at`, and lower still where one of the `taken` labels is in the way. */
function drawLabel(
  context: CanvasRenderingContext2D,
  projection: Projection,
  text: string,
  at: Point,
  taken: Point[],
): void {
  if (!projection.contains(at)) return;
  const { left, top, side } = projection.frame;
  context.font = `600 11.5px ${FONT}`;
  const half = context.measureText(text).width / 2 + 3;
  const step = at[1] > top + side - 60 ? -14 : 14;
  const place: Point = [clamp(at[0], left + half, left + side - half), at[1] + 1.5 * step];
  while (taken.some(([x, y]) => Math.abs(x - place[0]) < half + 40 && Math.abs(y - place[1]) < 13)) place[1] += step;
  taken.push(place);
  Object.assign(context, { textAlign: "center", textBaseline: "middle", lineWidth: 3.5 });
  Object.assign(context, { strokeStyle: "rgb(255 255 255 / 0.9)", fillStyle: INK });
  context.strokeText(text, ...place);
  context.fillText(text, ...place);
}

function drawArrow(context: CanvasRenderingContext2D, from: Point, to: Point, colour: string): void {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  if (!(length > 1.5)) return;
  const head = Math.min(11, 0.7 * length);
  const [shaft, barb] = [Math.min(1.4, head / 6), 0.45 * head];
  const arrow = new Path2D(`M0 ${-shaft}H${length - head}V${-barb}L${length} 0L${length - head} ${barb}V${shaft}H0Z`);
  context.save();
  context.translate(...from);
  context.rotate(Math.atan2(to[1] - from[1], to[0] - from[0]));
  context.strokeStyle = "rgb(255 255 255 / 0.85)";
  context.lineWidth = 2;
  context.stroke(arrow);
  context.fillStyle = colour;
  context.fill(arrow);
  context.restore();
}

export function drawMove(
  context: CanvasRenderingContext2D,
  projection: Projection,
  scene: Scene,
  agent: Drawn,
  move: MoveView | undefined,
  stamp: Stamp,
): void {
  const place = (x: readonly number[]): Point =>
    projection.point(...onMap(x, scene.axes, trackAt(scene, agent.agent, 0).y));
  context.save();
  projection.clip(context, 14);
  if (move) {
    const labelled: Point[] = [];
    for (const guide of move.guides) {
      drawDashed(context, place(move.from), place(guide.values));
      stamp.put("ring", ...place(guide.values));
      drawLabel(context, projection, guide.name, place(guide.values), labelled);
    }
    context.globalAlpha = 0.45;
    stamp.put(agent.role.glyph, ...place(move.from), agent.colour, agent.facesLeft);
    context.globalAlpha = 1;
  }
  stamp.put(agent.role.glyph, ...agent.at, agent.colour, agent.facesLeft);
  context.beginPath();
  context.arc(...agent.at, 0.65 * widthOf(agent.role.glyph) * stamp.scale + 4, 0, 2 * Math.PI);
  context.strokeStyle = INK;
  context.lineWidth = 1.6;
  context.stroke();
  if (move) {
    let tail = move.from;
    for (const term of move.terms) {
      const tip = tail.map((value, j) => value + (term.values[j] ?? 0));
      drawArrow(context, place(tail), place(tip), termColour(termIndex(move.rule, term.name)));
      tail = tip;
    }
    drawDashed(context, place(move.proposed), place(move.to));
    if (move.outcome !== "kept") stamp.put("infeasible", ...place(move.to), move.outcome === "rejected" ? INK : ALARM);
  }
  context.restore();
}
