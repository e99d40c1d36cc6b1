// What the pointer does to a run: it drags agents, digs holes and raises hills.
import { type Point, Projection, span } from "../map/geometry";
import type { Grip } from "../map/gestures";
import { valueAt } from "../map/height-scale";
import { clamp } from "../ui/format";
import type { ExploreModel } from "./model";

/** Of the view. */
const BRUSH_RADIUS = 0.08;

/** No finer than a pixel, to keep links short. */
function rounded(value: number, width: number): number {
  const digits = clamp(Math.ceil(Math.log10(Math.abs(value) / width)) + 4, 1, 17);
  return Number(value.toPrecision(digits || 1));
}

function placeOf(projection: Projection, point: Point): Point {
  const [x, y] = projection.unproject(point);
  return [rounded(x, span(projection.view.x)), rounded(y, span(projection.view.y))];
}

export function dragAgent(model: ExploreModel, agent: number, projection: Projection): Grip | undefined {
  const [{ player }, run] = [model, model.run.peek()];
  if (!run || player.finished.peek()) return undefined;
  const wasPlaying = player.playing.peek();
  return {
    move(at) {
      if (player.playing.peek()) player.pause();
      model.carried.value = { agent, at };
    },
    cancel() {
      model.carried.value = undefined;
    },
    drop(point) {
      model.carried.value = undefined;
      if (run !== model.run.peek()) return;
      const [{ axes }, place, iteration] = [model.showing.peek(), placeOf(projection, point), player.position.peek()];
      const { low, high } = run.about.bounds;
      const to = Array.from(run.explorer.position(agent), (held, j) =>
        clamp(place[axes.indexOf(j)] ?? held, low[j] ?? 0, high[j] ?? 0),
      );
      // Later drags belonged to a future that this one changes.
      const earlier =
        model.parameters
          .peek()
          .drag?.split(";")
          .filter((drag) => Number.parseInt(drag, 10) <= iteration) ?? [];
      model.edit({ drag: [...earlier, `${iteration}:${agent + 1}:${to.join()}`].join(";"), at: String(iteration) });
      if (wasPlaying) player.play();
    },
  };
}

/** Digging makes better ground, whichever way that is. */
export function stroke(model: ExploreModel, isDigging: boolean, projection: Projection): Grip | undefined {
  const [about, scale] = [model.run.peek()?.about, model.surveyor.relief.peek()?.scale];
  if (!about || !scale) return undefined;
  // Were each dab sized by the ground as it now is, they would grow without end.
  const firstHeight = Math.abs(Number(about.problem.brush?.split(/[,;]/)[3]));
  const size = firstHeight || Number((0.5 * (valueAt(scale, 0.9) - valueAt(scale, 0))).toPrecision(2)) || 1;
  const height = isDigging === (about.sense === "minimize") ? -size : size;
  const radius =
    (BRUSH_RADIUS * span(projection.view.x)) / ((about.bounds.high[0] ?? 1) - (about.bounds.low[0] ?? 0) || 1);
  let last: Point | undefined;
  function dab(point: Point): void {
    const isApart = !last || Math.hypot(point[0] - last[0], point[1] - last[1]) > BRUSH_RADIUS * projection.frame.side;
    if (!isApart || !projection.contains(point)) return;
    const text = [...placeOf(projection, point), Number(radius.toPrecision(2)), height].join();
    model.edit({ brush: [model.run.peek()?.about.problem.brush, text].filter(Boolean).join(";") }, last !== undefined);
    last = point;
  }
  return { move: dab, drop: dab, takesTaps: true };
}

/** The keyboard's way to drag and to brush: pan and zoom, and then act in the middle of the view. */
export function actInMiddle(model: ExploreModel): void {
  const projection = new Projection({ left: 0, top: 0, side: 2 }, model.camera.view.peek());
  model.map.grab?.(model.focus.peek()?.agent, projection)?.drop([1, 1]);
}
