import { type ReadonlySignal, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { Figure, Readout } from "../engine/pkg/waterhole";
import { fit, pointerIn, useSize } from "./canvas";
import { dark, pixelRatio } from "./media";
import { useDrawing } from "./useDrawing";

export interface ChartProps {
  /** What it shows, for those who cannot see it. */
  label: string;
  /** Called again whenever a signal that it reads changes. The chart frees the figure. */
  figure: () => Figure | undefined;
}

function Tooltip({
  readout,
  onLeft,
}: {
  readout: ReadonlySignal<Readout | undefined>;
  onLeft: () => boolean;
}): JSX.Element | null {
  if (!readout.value) return null;
  return (
    <div class={`tooltip ${onLeft() ? "on-left" : "on-right"}`}>
      <div class="note">{readout.value.title}</div>
      {readout.value.rows.map((row) => (
        <div key={row.label} class="tooltip-row">
          <i style={{ background: row.colour }} />
          <span>{row.label}</span>
          <b>{row.value}</b>
        </div>
      ))}
    </div>
  );
}

export function Chart({ label, figure }: ChartProps): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(frame);
  const pointer = useSignal<[number, number] | undefined>(undefined);
  const readout = useSignal<Readout | undefined>(undefined);

  useDrawing(() => {
    if (!canvas.current || size.value.width === 0 || size.value.height === 0) return;
    const drawn = figure();
    // Its lettering grows with the page's, as on a projector.
    const zoom = Math.max(1, Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / 15);
    fit(canvas.current, size.value, pixelRatio.value);
    readout.value = drawn?.draw(
      canvas.current,
      {
        width: size.value.width / zoom,
        height: size.value.height / zoom,
        ratio: pixelRatio.value * zoom,
        dark: dark.value,
      },
      pointer.value && [pointer.value[0] / zoom, pointer.value[1] / zoom],
    );
    if (!drawn) canvas.current.getContext("2d")?.reset();
    drawn?.free();
  });

  const point = (event: PointerEvent): void => {
    pointer.value = event.type === "pointerleave" ? undefined : pointerIn(frame.current as HTMLElement, event);
  };
  return (
    <div class="chart" ref={frame} onPointerMove={point} onPointerDown={point} onPointerLeave={point}>
      <canvas ref={canvas} role="img" aria-label={label} />
      <Tooltip readout={readout} onLeft={() => (pointer.value?.[0] ?? 0) > size.value.width / 2} />
    </div>
  );
}
