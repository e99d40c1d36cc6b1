// "Follow the herd": the camera keeps the core of the population in view.
import { effect, type ReadonlySignal } from "@preact/signals";
import { reducedMotion } from "../ui/media";
import type { Camera } from "./camera";
import { type Rect, span } from "./geometry";
import { onMap, type Scene, trackAt } from "./scene";

/** The rest may be leavers and scouts, who would keep the view from ever closing in. */
const CORE = 0.6;
const EASING_MILLISECONDS = 220;

function aroundTheCore(scene: Scene, box: Rect): Rect {
  const [x, y] = onMap(scene.status.best.x, scene.axes);
  const distances = Array.from({ length: scene.size }, (_, agent) => {
    const place = trackAt(scene, agent, 0);
    return Math.max(Math.abs(place.x - x) / span(box.x), Math.abs(place.y - y) / span(box.y));
  });
  const reach = 1.8 * (Float64Array.from(distances).sort()[Math.floor(CORE * scene.size)] ?? 1);
  return {
    x: [x - reach * span(box.x), x + reach * span(box.x)],
    y: [y - reach * span(box.y), y + reach * span(box.y)],
  };
}

/** Follows `scene` whenever it has one. Returns a function that stops. */
export function follow(camera: Camera, scene: ReadonlySignal<Scene | undefined>): () => void {
  let frame: number | undefined;
  let last = 0;
  function ease(): void {
    const [followed, now] = [scene.peek(), performance.now()];
    const share = reducedMotion.peek() ? 1 : 1 - Math.exp(-(now - last) / EASING_MILLISECONDS);
    last = now;
    const arrived = !followed || camera.approach(aroundTheCore(followed, camera.home), share);
    frame = arrived ? undefined : requestAnimationFrame(ease);
  }
  const stop = effect(() => {
    if (!scene.value || frame !== undefined) return;
    last = performance.now();
    frame = requestAnimationFrame(ease);
  });
  return () => {
    stop();
    if (frame !== undefined) cancelAnimationFrame(frame);
  };
}
