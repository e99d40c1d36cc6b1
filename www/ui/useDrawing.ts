import { effect } from "@preact/signals";
import { useLayoutEffect } from "preact/hooks";

/** Draws now, and again as soon as a signal that it read changes. `useSignalEffect` would wait a frame. */
export function useDrawing(draw: () => void): void {
  useLayoutEffect(() => effect(draw), []);
}
