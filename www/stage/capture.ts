// Pictures and films of the maps on the stage.
import { effect } from "@preact/signals";
import type { Player } from "../play/player";
import { FONT } from "../ui/canvas";
import type { Export } from "../ui/exports";
import { save, savePicture } from "../ui/save";

const FILM_TYPES = ["video/mp4;codecs=avc1", "video/webm", "video/mp4"];
const LONGEST_FILM = 120_000;

/** Copies the maps as they now stand. */
function compose(picture: HTMLCanvasElement): void {
  const area = document.querySelector(".stage > :is(.map, .lanes)")?.getBoundingClientRect();
  if (!area) return;
  // Video encoders want even sides.
  const [width, height] = [area.width, area.height].map((side) => 2 * Math.round((side * devicePixelRatio) / 2));
  if (picture.width !== width || picture.height !== height) Object.assign(picture, { width, height });
  const [context, style] = [
    picture.getContext("2d") as CanvasRenderingContext2D,
    getComputedStyle(document.documentElement),
  ];
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.fillStyle = style.getPropertyValue("--paper");
  context.fillRect(0, 0, area.width + 1, area.height + 1);
  for (const part of document.querySelectorAll(".stage canvas, .lane-name")) {
    const box = part.getBoundingClientRect();
    const [left, top] = [box.left - area.left, box.top - area.top];
    if (box.width === 0 || box.height === 0) continue;
    if (part instanceof HTMLCanvasElement) context.drawImage(part, left, top, box.width, box.height);
    else {
      context.fillStyle = style.getPropertyValue("--card");
      context.fillRect(left, top, box.width, box.height);
      Object.assign(context, {
        fillStyle: style.getPropertyValue("--ink"),
        font: `600 13px ${FONT}`,
        textAlign: "center",
        textBaseline: "middle",
      });
      context.fillText(part.textContent?.trim() ?? "", left + box.width / 2, top + box.height / 2);
    }
  }
}

/** Plays the run from its start and films it, until it ends or is paused. */
async function film(player: Player, name: string): Promise<void> {
  const mimeType = FILM_TYPES.find((type) => window.MediaRecorder?.isTypeSupported(type));
  if (!mimeType) throw new Error("This browser cannot record video.");
  const [picture, chunks, start] = [document.createElement("canvas"), [] as Blob[], performance.now()];
  player.seek(0);
  compose(picture);
  const recorder = new MediaRecorder(picture.captureStream(), { mimeType, videoBitsPerSecond: 6e6 });
  recorder.ondataavailable = ({ data }) => chunks.push(data);
  const stopped = new Promise((resolve) => recorder.addEventListener("stop", resolve));
  recorder.start();
  player.play();
  let lastPlaying = start;
  const stopWatching = effect(() => {
    if (!player.playing.value) lastPlaying = performance.now();
  });
  function copy(): void {
    compose(picture);
    // The last picture is held for a moment.
    const isOver = !player.playing.peek() && performance.now() > lastPlaying + 800;
    if (isOver || performance.now() > start + LONGEST_FILM) recorder.stop();
    else if (recorder.state === "recording") requestAnimationFrame(copy);
  }
  document.body.classList.add("filming");
  copy();
  await stopped;
  stopWatching();
  document.body.classList.remove("filming");
  const film = new Blob(chunks);
  if (film.size === 0) throw new Error("The browser recorded nothing. Try a slower speed.");
  save(`${name}.${mimeType.includes("mp4") ? "mp4" : "webm"}`, film, mimeType);
}

export function captureExports(player: Player, name: string): Export[] {
  function saveView(): void {
    const picture = document.createElement("canvas");
    compose(picture);
    savePicture(`${name}.png`, picture);
  }
  return [
    { label: "Picture as PNG", help: "The map as it is shown. Each chart has its own SVG button.", save: saveView },
    {
      label: "Video",
      help: "Plays the run from the start at the present speed. Pause to end it.",
      save: () => film(player, name),
    },
  ];
}
