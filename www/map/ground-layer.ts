// The painted landscape, with its contours and the borders of its constraints.

import type { Borders } from "./borders";
import { type Frame, type Projection, span } from "./geometry";
import { groundColour, INK } from "./palette";
import type { Relief } from "./relief";
import type { Rings } from "./rings";

/** Where a relief's picture lies on screen: it may have been painted for an earlier view. */
interface Placement {
  left: number;
  top: number;
  width: number;
  height: number;
}

function isOnEdge(share: number): boolean {
  return share < 0.003 || share > 0.997;
}

/** Unless `closed`, the stretches that only run along the picture's edge are left out. */
function pathOf(rings: Rings, at: Placement, closed: boolean): Path2D {
  const path = new Path2D();
  for (let k = 2; k < rings.length; k += 2) {
    const [x, y, lastX, lastY] = [
      rings[k] as number,
      rings[k + 1] as number,
      rings[k - 2] as number,
      rings[k - 1] as number,
    ];
    if (Number.isNaN(x)) continue;
    const skips =
      Number.isNaN(lastX) || (!closed && (isOnEdge(x) || isOnEdge(y)) && (isOnEdge(lastX) || isOnEdge(lastY)));
    path[skips ? "moveTo" : "lineTo"](at.left + x * at.width, at.top + y * at.height);
  }
  return path;
}

let hatching: HTMLCanvasElement | undefined;

/** The regions overlap, so they are joined on a canvas of their own and hatched once. */
function hatch(context: CanvasRenderingContext2D, regions: Path2D[], { left, top, side }: Frame): void {
  hatching ??= document.createElement("canvas");
  Object.assign(hatching, { width: context.canvas.width, height: context.canvas.height });
  const mask = hatching.getContext("2d") as CanvasRenderingContext2D;
  mask.setTransform(context.getTransform());
  mask.fillStyle = "#8a857c";
  for (const region of regions) mask.fill(region, "evenodd");
  mask.globalCompositeOperation = "source-atop";
  for (let offset = 0; offset < 2 * side; offset += 9) {
    mask.moveTo(left + offset, top);
    mask.lineTo(left, top + offset);
  }
  mask.strokeStyle = "#000";
  mask.stroke();
  context.save();
  context.resetTransform();
  context.globalAlpha = 0.36;
  context.drawImage(hatching, 0, 0);
  context.restore();
}

function drawBorders(
  context: CanvasRenderingContext2D,
  { regions, coast }: Borders,
  at: Placement,
  frame: Frame,
): void {
  const stroke = (rings: Rings, colour: string, width: number): void => {
    Object.assign(context, { strokeStyle: colour, lineWidth: width });
    context.stroke(pathOf(rings, at, false));
  };
  hatch(
    context,
    regions.map((region) => pathOf(region, at, true)),
    frame,
  );
  for (const region of regions) stroke(region, "rgb(34 41 43 / 0.75)", 1.1);
  stroke(coast, INK, 4.4);
  stroke(coast, "#fff", 2.4);
}

export function drawGround(
  context: CanvasRenderingContext2D,
  projection: Projection,
  relief: Relief | undefined,
  dark: boolean,
): void {
  const { frame, view } = projection;
  context.save();
  projection.clip(context);
  context.fillStyle = `rgb(${groundColour(0.7, dark).join(" ")})`;
  context.fillRect(frame.left, frame.top, frame.side, frame.side);
  if (relief) {
    const at: Placement = {
      left: projection.x(relief.view.x[0]),
      top: projection.y(relief.view.y[1]),
      width: (frame.side * span(relief.view.x)) / span(view.x),
      height: (frame.side * span(relief.view.y)) / span(view.y),
    };
    // Until the new picture comes, the old one stretched over the frame is less jarring than bare margins.
    if (relief.view !== view) context.drawImage(relief.image, frame.left, frame.top, frame.side, frame.side);
    if (at.width < 1e5) {
      context.drawImage(relief.image, at.left, at.top, at.width, at.height);
      context.strokeStyle = "rgb(40 50 45 / 0.2)";
      context.lineWidth = 0.8;
      context.stroke(pathOf(relief.contours, at, false));
      if (relief.borders.regions.length > 0) drawBorders(context, relief.borders, at, frame);
    }
  }
  context.restore();
}
