import type { ComponentChildren, JSX } from "preact";
import { Chart, type ChartProps } from "./Chart";
import { Card } from "./controls";
import { fileNameOf, save, savePicture } from "./save";

const EXPORTED = { width: 640, height: 400 };

interface ChartCardProps extends ChartProps {
  title: string;
  /** Shown in place of the title. */
  heading?: ComponentChildren;
  class?: string;
  children?: ComponentChildren;
}

/** A chart with its title, and buttons that save it. */
export function ChartCard({
  title,
  heading,
  class: extra = "charted",
  children,
  ...chart
}: ChartCardProps): JSX.Element {
  function saveAs(format: "svg" | "png"): void {
    const figure = chart.figure();
    if (!figure) return;
    const name = `${fileNameOf(title)}.${format}`;
    if (format === "svg") save(name, figure.svg(EXPORTED.width, EXPORTED.height), "image/svg+xml");
    else {
      const canvas = Object.assign(document.createElement("canvas"), {
        width: 3 * EXPORTED.width,
        height: 3 * EXPORTED.height,
      });
      figure.draw(canvas, { ...EXPORTED, ratio: 3, dark: false }, undefined);
      savePicture(name, canvas);
    }
    figure.free();
  }
  const buttons = (["svg", "png"] as const).map((format) => (
    <button
      key={format}
      type="button"
      class="link"
      aria-label={`Save ${title} as ${format.toUpperCase()}`}
      onClick={() => saveAs(format)}
    >
      {format.toUpperCase()}
    </button>
  ));
  return (
    <Card title={heading ?? title} class={extra} aside={<span class="savers">{buttons}</span>}>
      <Chart {...chart} />
      {children}
    </Card>
  );
}
