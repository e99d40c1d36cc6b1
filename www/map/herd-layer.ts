// The agents, and what goes with them: trails, clan outlines, memories and landmarks.
import { polygonHull } from "d3-polygon";
import type { Ellipse } from "../engine/pkg/waterhole";
import { clamp } from "../ui/format";
import type { Point, Projection } from "./geometry";
import { type Stamp, widthOf } from "./glyphs";
import { ALARM, colourOf, groupColour, INK } from "./palette";
import { type Layer, onMap, type Part, partOf, type Scene, trackAt } from "./scene";

/** Above this many, agents are dots, without trails or outlines. */
export const CROWD = 300;

const LEADERS = ["star", "matriarch", "queen"];

export interface Drawn extends Part {
  agent: number;
  at: Point;
  colour: string;
  facesLeft: boolean;
  opacity: number;
}

/** Where each agent is on screen, a share `glide` of the way through its move. One that jumps fades out and in. */
export function placeAgents(scene: Scene, projection: Projection, glide: number): Drawn[] {
  const travelled = Math.min(1, glide / 0.85);
  const eased = travelled * travelled * (3 - 2 * travelled);
  return Array.from({ length: scene.size }, (_, agent) => {
    const [now, before] = [trackAt(scene, agent, 0), trackAt(scene, agent, 1)];
    const moved = !Number.isNaN(before.x) && (now.x !== before.x || now.y !== before.y);
    const share = now.jumped ? Math.round(eased) : eased;
    const at =
      moved && share < 1
        ? projection.point(before.x + (now.x - before.x) * share, before.y + (now.y - before.y) * share)
        : projection.point(now.x, now.y);
    const { role, roleIndex, group, infeasible } = partOf(scene, agent);
    const opacity = moved && now.jumped ? Math.abs(1 - 2 * eased) : 1;
    return {
      role,
      roleIndex,
      group,
      infeasible,
      agent,
      at,
      colour: colourOf(scene, { group, roleIndex }),
      facesLeft: now.x < before.x,
      opacity,
    };
  });
}

function groupBy<Key>(agents: Drawn[], keyOf: (agent: Drawn) => Key): Map<Key, Drawn[]> {
  const groups = new Map<Key, Drawn[]>();
  for (const agent of agents) {
    const members = groups.get(keyOf(agent));
    if (members) members.push(agent);
    else groups.set(keyOf(agent), [agent]);
  }
  return groups;
}

function drawClanOutlines(context: CanvasRenderingContext2D, agents: Drawn[], padding: number): void {
  const settled = agents.filter(({ role }) => role.glyph !== "wanderer");
  for (const [group, members] of groupBy(settled, (agent) => agent.group)) {
    if (group === undefined) continue;
    const places = members.map((member) => member.at);
    const hull = (polygonHull(places) ?? places).reverse();
    const outwards = (from: Point, to: Point): number => Math.atan2(to[1] - from[1], to[0] - from[0]) - Math.PI / 2;
    context.beginPath();
    hull.forEach((corner, k) => {
      const [before, after] = [hull.at(k - 1) as Point, hull[(k + 1) % hull.length] as Point];
      const isSpeck = Math.hypot(after[0] - corner[0], after[1] - corner[1]) === 0;
      context.arc(...corner, padding, outwards(before, corner), isSpeck ? 3 * Math.PI : outwards(corner, after));
    });
    context.closePath();
    context.fillStyle = `${groupColour(group)}0f`;
    context.fill();
    context.strokeStyle = `${groupColour(group)}99`;
    context.lineWidth = 1.6;
    context.setLineDash([0.1, 5]);
    context.stroke();
    context.setLineDash([]);
  }
}

function drawTrails(context: CanvasRenderingContext2D, projection: Projection, scene: Scene, agents: Drawn[]): void {
  // Long trails of a large herd would hide the ground.
  const depth = Math.min(scene.depth - 1, clamp(Math.round(180 / scene.size), 1, 6));
  const long = projection.frame.side / 4;
  context.lineWidth = 1.3;
  for (const [colour, members] of groupBy(agents, (agent) => agent.colour)) {
    context.strokeStyle = colour;
    for (let back = 0; back < depth; back++) {
      // Leaps across the map are drawn faintly, or they would drown the short steps.
      const [steps, leaps] = [new Path2D(), new Path2D()];
      for (const { agent, at } of members) {
        const [later, earlier] = [trackAt(scene, agent, back), trackAt(scene, agent, back + 1)];
        const [from, to] = [
          projection.point(earlier.x, earlier.y),
          back === 0 ? at : projection.point(later.x, later.y),
        ];
        if (later.jumped || !(projection.contains(from) || projection.contains(to))) continue;
        const path = Math.hypot(to[0] - from[0], to[1] - from[1]) > long ? leaps : steps;
        path.moveTo(...from);
        path.lineTo(...to);
      }
      context.globalAlpha = 0.6 * (1 - back / depth) ** 1.5;
      context.stroke(steps);
      context.globalAlpha *= back === 0 ? 0.4 : 0.2;
      context.stroke(leaps);
    }
  }
  context.globalAlpha = 1;
}

function drawMemories(projection: Projection, { memories }: Scene, stamp: Stamp): void {
  for (let k = 0; k < memories.length; k += 2)
    stamp.put("memory", ...projection.point(memories[k] as number, memories[k + 1] as number));
}

/** One and two standard deviations of the distribution that the next samples come from. */
function drawEllipse(context: CanvasRenderingContext2D, projection: Projection, { centre, covariance }: Ellipse): void {
  const [varianceX, varianceY, together] = covariance;
  const width = Math.sqrt(varianceX);
  const lean = together / width || 0;
  const height = Math.sqrt(Math.max(0, varianceY - lean * lean));
  for (const sigmas of [1, 2]) {
    context.beginPath();
    for (let k = 0; k < 96; k++) {
      const [along, across] = [sigmas * Math.cos((k * Math.PI) / 48), sigmas * Math.sin((k * Math.PI) / 48)];
      context.lineTo(...projection.point(centre[0] + width * along, centre[1] + lean * along + height * across));
    }
    context.closePath();
    Object.assign(context, { fillStyle: "rgb(255 255 255 / 0.14)", strokeStyle: INK, lineWidth: 1.8 / sigmas });
    context.fill();
    context.stroke();
  }
}

function drawDots(context: CanvasRenderingContext2D, agents: Drawn[]): void {
  // The round ends of a line with no length are quicker to draw than circles.
  context.lineWidth = agents.length > 1000 ? 4 : 5.6;
  for (const [colour, members] of groupBy(agents, (agent) => (agent.infeasible ? "#fff" : agent.colour))) {
    context.beginPath();
    for (const { at } of members) {
      context.moveTo(at[0], at[1]);
      context.lineTo(at[0] + 0.01, at[1]);
    }
    context.strokeStyle = colour;
    context.stroke();
  }
}

function drawGlyphs(context: CanvasRenderingContext2D, agents: Drawn[], stamp: Stamp): void {
  let alpha = 1;
  // Leaders go on top.
  const rank = ({ role }: Drawn): number => LEADERS.indexOf(role.glyph);
  for (const { role, at, colour, facesLeft, opacity, infeasible } of agents.toSorted((a, b) => rank(a) - rank(b))) {
    if (opacity !== alpha) context.globalAlpha = alpha = opacity;
    stamp.put(role.glyph, ...at, colour, facesLeft);
    const corner = 0.45 * widthOf(role.glyph) * stamp.scale + 1;
    if (infeasible) stamp.put("infeasible", at[0] + corner, at[1] - corner, ALARM);
  }
  context.globalAlpha = 1;
}

export function drawAgents(context: CanvasRenderingContext2D, agents: Drawn[], scene: Scene, stamp: Stamp): void {
  if (scene.size > CROWD) drawDots(context, agents);
  else drawGlyphs(context, agents, stamp);
}

/** `points` has two coordinates for each. */
export function drawVisited(context: CanvasRenderingContext2D, projection: Projection, points: Float64Array): void {
  const side = points.length > 20_000 ? 1.4 : 2.4;
  context.save();
  projection.clip(context);
  context.fillStyle = "rgb(60 10 70 / 0.5)";
  for (let k = 0; k < points.length; k += 2)
    context.fillRect(
      projection.x(points[k] as number) - side / 2,
      projection.y(points[k + 1] as number) - side / 2,
      side,
      side,
    );
  context.restore();
}

export function drawHerd(
  context: CanvasRenderingContext2D,
  projection: Projection,
  scene: Scene,
  agents: Drawn[],
  layers: ReadonlySet<Layer>,
  stamp: Stamp,
): void {
  const isCrowd = scene.size > CROWD;
  context.save();
  projection.clip(context);
  if (layers.has("clans") && !isCrowd) drawClanOutlines(context, agents, 16 * stamp.scale);
  if (scene.status.ellipse) drawEllipse(context, projection, scene.status.ellipse);
  if (layers.has("trails") && !isCrowd) drawTrails(context, projection, scene, agents);
  if (layers.has("memory") && !isCrowd) drawMemories(projection, scene, stamp);
  context.restore();

  // An agent on the wall is drawn whole, over the margin.
  const inView = agents.filter(({ at }) => projection.contains(at));
  drawAgents(context, inView, scene, stamp);

  const landmark = (mark: "optimum" | "best", x: number[]): void => {
    const at = projection.point(...onMap(x, scene.axes));
    if (projection.contains(at)) stamp.put(mark, ...at);
  };
  for (const point of scene.about.optimum?.points ?? []) landmark("optimum", point);
  if (Number.isFinite(scene.status.best.value)) landmark("best", scene.status.best.x);
}
