// How the page is dressed for a projector or a course page.
import { computed, effect } from "@preact/signals";
import { route, setRoom } from "../link/route";

export const PARTS = {
  controls: "Settings",
  readings: "Readings and charts",
  transport: "Play and step",
  tools: "Buttons on the map",
};

export const isPresenting = computed(() => route.value.room.present === "true");
export const isEmbedded = computed(() => route.value.room.embed === "true");
const hidden = computed(() => route.value.room.hide ?? "");

export function present(isWanted: boolean): void {
  setRoom({ present: isWanted ? "true" : undefined });
  // Where full screen is refused, the large type still serves.
  const change = isWanted
    ? document.documentElement.requestFullscreen?.()
    : document.fullscreenElement && document.exitFullscreen();
  change?.catch(() => undefined);
}

export function dressPage(): void {
  effect(() => {
    const { classList } = document.documentElement;
    classList.toggle("presenting", isPresenting.value);
    classList.toggle("embedded", isEmbedded.value);
    for (const part of Object.keys(PARTS)) classList.toggle(`without-${part}`, hidden.value.split(",").includes(part));
  });
  document.addEventListener("fullscreenchange", () => !document.fullscreenElement && present(false));
  window.addEventListener("keydown", ({ key }) => {
    if (key === "Escape" && isPresenting.peek() && !document.querySelector("dialog[open]")) present(false);
  });
}
