// Wheel, drag, pinch and tap on the map.
import { pointerIn } from "../ui/canvas";
import type { Camera } from "./camera";
import type { Point, Projection } from "./geometry";

/** What a press has taken hold of, in place of the map. */
export interface Grip {
  move: (point: Point) => void;
  drop: (point: Point) => void;
  cancel?: () => void;
  takesTaps?: boolean;
}

export interface Gestures {
  grab: (point: Point) => Grip | undefined;
  camera: Camera;
  projection: () => Projection;
  onHover: (point: Point | undefined) => void;
  onTap: (point: Point) => void;
}

/** A press that strays less than this many pixels is a tap. */
const SLOP = 4;

function centreAndWidth(fingers: Map<number, Point>): [Point, number] {
  const [first = [0, 0], second = first] = [...fingers.values()];
  return [
    [(first[0] + second[0]) / 2, (first[1] + second[1]) / 2],
    Math.hypot(first[0] - second[0], first[1] - second[1]),
  ];
}

/** Returns a function that stops listening. */
export function listen(element: HTMLElement, { camera, projection, grab, onHover, onTap }: Gestures): () => void {
  const listening = new AbortController();
  const on = <Name extends keyof HTMLElementEventMap>(
    name: Name,
    handle: (event: HTMLElementEventMap[Name], point: Point) => void,
  ): void =>
    element.addEventListener(name, (event) => handle(event, pointerIn(element, event as MouseEvent)), {
      signal: listening.signal,
      passive: false,
    });
  const fingers = new Map<number, Point>();
  let isTap = false;
  let grip: Grip | undefined;

  on("wheel", (event, point) => {
    if (!projection().contains(point)) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    // A trackpad's pinch arrives as a wheel with Ctrl, in small amounts.
    camera.zoom(Math.exp(-pixels * (event.ctrlKey ? 0.01 : 0.0025)), projection().shares(point));
  });
  on(
    "dblclick",
    (event, point) => grab(point)?.takesTaps || camera.zoom(event.shiftKey ? 1 / 3 : 3, projection().shares(point)),
  );
  on("pointerdown", (event, point) => {
    if (event.button !== 0) return;
    element.setPointerCapture(event.pointerId);
    fingers.set(event.pointerId, point);
    isTap = fingers.size === 1;
    grip?.cancel?.();
    grip = isTap ? grab(point) : undefined;
    onHover(point);
  });
  on("pointermove", (event, point) => {
    const last = fingers.get(event.pointerId);
    onHover(point);
    if (!last || (isTap && Math.hypot(point[0] - last[0], point[1] - last[1]) < SLOP)) return;
    isTap = false;
    if (grip) {
      fingers.set(event.pointerId, point);
      grip.move(point);
      return;
    }
    const [oldCentre, oldWidth] = centreAndWidth(fingers);
    fingers.set(event.pointerId, point);
    const [centre, width] = centreAndWidth(fingers);
    const { side } = projection().frame;
    camera.pan([(oldCentre[0] - centre[0]) / side, (centre[1] - oldCentre[1]) / side]);
    if (oldWidth > 0 && width > 0) camera.zoom(width / oldWidth, projection().shares(centre));
  });
  on("pointerup", (event, point) => {
    if (!fingers.delete(event.pointerId)) return;
    if (isTap && !grip?.takesTaps) onTap(point);
    else grip?.drop(point);
    grip = undefined;
  });
  on("pointercancel", (event) => {
    fingers.delete(event.pointerId);
    grip?.cancel?.();
  });
  on("pointerleave", () => onHover(undefined));
  return () => listening.abort();
}
