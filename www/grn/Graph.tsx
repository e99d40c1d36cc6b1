// The network on canvas, with nodes that can be dragged.
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { pointerIn, prepare, type Size, useSize } from "../ui/canvas";
import { type Export, useExports } from "../ui/exports";
import { dark, pixelRatio } from "../ui/media";
import { save, savePicture } from "../ui/save";
import { useDrawing } from "../ui/useDrawing";
import type { Fitting } from "./fitting";
import { bySprings, MOST_IN_RING, type Place, ring } from "./layout";
import type { GeneModel } from "./model";
import { frameOf, type Picture, paint } from "./paint";

const FORMATS = [
  ["csv", "edges.csv", "Edge list as CSV", "Every ordered pair, with its weight and score"],
  ["dream", "dream.tsv", "DREAM's ranked TSV", "The likeliest edge first"],
  ["sif", "network.sif", "Cytoscape's SIF", "The selected edges"],
  ["json", "model.json", "Model as JSON", "Every gene's weights, bias and time constant"],
] as const;

const NUDGES: Record<string, Place> = {
  ArrowLeft: [-12, 0],
  ArrowRight: [12, 0],
  ArrowUp: [0, -12],
  ArrowDown: [0, 12],
};

function exportsOf(fitting: Fitting, picture: () => Picture): Export[] {
  const tables = FORMATS.map(([format, file, label, help]) => ({
    label,
    help,
    save() {
      if (!fitting.isDone) throw new Error("Some genes are not fitted yet. Export the network once they are.");
      save(file, fitting.lab.export(format));
    },
  }));
  function saveGraph(): void {
    const [canvas, shown] = [document.createElement("canvas"), { ...picture(), pointed: undefined, chosen: undefined }];
    paint(prepare(canvas, shown.size, 3), shown);
    savePicture("network.png", canvas);
  }
  return [...tables, { label: "Picture as PNG", help: "The graph as it is shown", save: saveGraph }];
}

export function Graph({ model, fitting }: { model: GeneModel; fitting: Fitting }): JSX.Element {
  const { genes, end } = fitting.about;
  const frame = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(frame);
  const places = useSignal(ring(genes.length));
  const pointed = useSignal<number | undefined>(undefined);
  const isDragging = useRef(false);

  const isDone = fitting.isDone;
  useEffect(() => {
    if (!isDone || genes.length <= MOST_IN_RING || model.fitting.peek() !== fitting) return;
    places.value = bySprings(genes.length, fitting.lab.show(end).edges);
    model.player.refresh();
  }, [isDone]);

  const picture = (): Picture => ({
    size: size.value,
    genes,
    places: places.value,
    edges: model.fitting.value === fitting ? (model.view.value?.edges ?? []) : [],
    pointed: pointed.value,
    chosen: Math.max(0, genes.indexOf(model.parameters.value.gene ?? "")),
    isDark: dark.value,
  });
  useExports(() => exportsOf(fitting, picture), [fitting]);
  useDrawing(() => {
    if (size.value.width > 0 && canvas.current) paint(prepare(canvas.current, size.value, pixelRatio.value), picture());
  });

  function geneAt([x, y]: Place, area: Size): number | undefined {
    const { radius, toCanvas } = frameOf(area, genes.length);
    const distances = places.value.map(toCanvas).map((point) => Math.hypot(point[0] - x, point[1] - y));
    const least = Math.min(...distances);
    return least < Math.max(radius + 3, 14) ? distances.indexOf(least) : undefined;
  }
  function move(event: PointerEvent): void {
    const point = pointerIn(frame.current as HTMLElement, event);
    if (!isDragging.current) pointed.value = geneAt(point, size.value);
    else {
      const place = frameOf(size.value, genes.length).toPlace(point);
      places.value = places.value.map((old, gene) => (gene === pointed.value ? place : old));
    }
  }
  function press(event: PointerEvent): void {
    move(event);
    if (pointed.value === undefined) return;
    isDragging.current = true;
    frame.current?.setPointerCapture(event.pointerId);
    model.show({ gene: genes[pointed.value] });
  }
  function release(): void {
    isDragging.current = false;
    pointed.value = undefined;
  }
  function nudge(event: KeyboardEvent): void {
    const [by, { chosen }] = [NUDGES[event.key], picture()];
    if (!by) return;
    event.preventDefault();
    const { toCanvas, toPlace } = frameOf(size.value, genes.length);
    const moved = ([x, y]: Place): Place => toPlace([x + by[0], y + by[1]]);
    places.value = places.value.map((old, gene) => (gene === chosen ? moved(toCanvas(old)) : old));
  }
  return (
    <div
      class="map graph"
      ref={frame}
      style={{ cursor: pointed.value === undefined ? "" : "grab" }}
      onPointerMove={move}
      onPointerDown={press}
      onPointerUp={release}
      onPointerLeave={release}
      onTouchStart={(event) => isDragging.current && event.preventDefault()}
    >
      <canvas
        ref={canvas}
        role="img"
        tabIndex={0}
        onKeyDown={nudge}
        aria-label={`The inferred network of ${genes.length} genes. Arrow keys move the chosen gene. Export lists the edges.`}
      />
    </div>
  );
}
