// The 3-D view. The herd is drawn over it, so that no hill hides an agent.
import { useComputed, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { messageOf } from "../engine/fault";
import { Projection } from "../map/geometry";
import { Stamp } from "../map/glyphs";
import { drawAgents, placeAgents } from "../map/herd-layer";
import type { MapModel } from "../map/MapView";
import { onMap } from "../map/scene";
import { prepare, useSize } from "../ui/canvas";
import { Alert } from "../ui/controls";
import { dark, pixelRatio } from "../ui/media";
import { useDrawing } from "../ui/useDrawing";
import type { TerrainView } from "./terrain-view";

export function Surface({ model }: { model: MapModel }): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const ground = useRef<HTMLCanvasElement>(null);
  const herd = useRef<HTMLCanvasElement>(null);
  const size = useSize(holder);
  const view = useSignal<TerrainView | undefined>(undefined);
  const failure = useSignal<string | undefined>(undefined);
  /** Count the changes of shape or camera, and the pictures drawn after them. */
  const [changes, pictures] = [useSignal(0), useSignal(0)];
  const isMaximised = useComputed(() => model.scene.value?.about.sense === "maximize");
  const change = (): void => {
    changes.value = changes.peek() + 1;
  };

  useEffect(() => {
    const [canvas, handle] = [ground.current as HTMLCanvasElement, herd.current as HTMLCanvasElement];
    // The buffer is kept for exports.
    const context = canvas.getContext("webgl2", { antialias: true, preserveDrawingBuffer: true });
    let isGone = false;
    async function open(): Promise<void> {
      if (!context) throw new Error("It needs WebGL, which this browser lacks or has switched off.");
      const { TerrainView } = await import("./terrain-view");
      if (!isGone) view.value = new TerrainView(canvas, context, handle, change);
    }
    open().catch((error: unknown) => {
      failure.value = `The 3-D view cannot be shown. ${messageOf(error)}`;
    });
    return () => {
      isGone = true;
      view.peek()?.dispose();
    };
  }, []);

  useDrawing(() => {
    const relief = model.surveyor.relief.value;
    if (!relief || !view.value) return;
    view.value.shape(relief, isMaximised.value, dark.value);
    change();
  });
  useDrawing(() => {
    if (changes.value === 0 || size.value.height === 0) return;
    view.value?.draw(
      size.value,
      pixelRatio.value,
      getComputedStyle(document.documentElement).getPropertyValue("--paper"),
    );
    pictures.value = pictures.peek() + 1;
  });
  useDrawing(() => {
    const [scene, relief, terrain] = [model.scene.value, model.surveyor.relief.value, view.value];
    if (pictures.value === 0 || !scene || !relief || !terrain || !herd.current) return;
    const context = prepare(herd.current, size.value, pixelRatio.value);
    const [flat, stamp] = [
      new Projection({ left: 0, top: 0, side: 1000 }, relief.view),
      new Stamp(context, pixelRatio.value, 0.9),
    ];
    const agents = placeAgents(scene, flat, model.glide.value).filter(({ at }) => flat.contains(at));
    drawAgents(
      context,
      agents.map((agent) => ({ ...agent, at: terrain.project(flat.shares(agent.at)) })),
      scene,
      stamp,
    );
    const best = flat.point(...onMap(scene.status.best.x, scene.axes));
    if (flat.contains(best)) stamp.put("best", ...terrain.project(flat.shares(best)));
  });

  return (
    <div class={`surface ${failure.value ? "failed" : ""}`} ref={holder}>
      <canvas ref={ground} role="img" aria-label="The landscape as a surface" />
      <canvas
        ref={herd}
        role="img"
        tabIndex={0}
        aria-label="The agents on the surface. Drag, or press Shift and an arrow key, to turn it."
      />
      {failure.value ? (
        <Alert message={failure.value} />
      ) : (
        <p class="note">Drag to turn. Height follows the colour key, not the values in proportion.</p>
      )}
    </div>
  );
}
