// What the device and its user prefer, as signals.
import { type ReadonlySignal, signal } from "@preact/signals";

function matches(query: string): ReadonlySignal<boolean> {
  const media = matchMedia(query);
  const state = signal(media.matches);
  media.addEventListener("change", () => {
    state.value = media.matches;
  });
  return state;
}

export const dark = matches("(prefers-color-scheme: dark)");
export const reducedMotion = matches("(prefers-reduced-motion: reduce)");
export const pixelRatio = signal(devicePixelRatio);

function watchRatio(): void {
  pixelRatio.value = devicePixelRatio;
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", watchRatio, { once: true });
}
watchRatio();
