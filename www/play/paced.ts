import { computed, type ReadonlySignal } from "@preact/signals";
import type { Player } from "./player";

const FRAMES_APART = 4;

/**
 * Follows `source`, but at full speed only every fourth frame: charts and figures need not keep up with the herd.
 * Those with different `turn`s are drawn in different frames.
 */
export function paced<T>(source: ReadonlySignal<T>, player: Player, turn: number): ReadonlySignal<T> {
  let [frame, held] = [turn, source.peek()];
  return computed(() => {
    const latest = source.value;
    const isRacing = player.playing.value && player.speed.value.duration === 0;
    if (!isRacing || !held || !latest || ++frame % FRAMES_APART === 0) held = latest;
    return held;
  });
}
