// The painted landscape, with its contours.
import { type Projection, span } from "./geometry";
import { groundColour } from "./palette";
import type { Relief, Rings } from "./relief";

/** Where a relief's picture lies on screen: it may have been painted for an earlier view. */
export interface Placement {
  left: number;
  top: number;
  width: number;
  height: number;
}

function isOnEdge(share: number): boolean {
  return share < 0.003 || share > 0.997;
}

/** Unless `closed`, the stretches that only run along the picture's edge are left out. */
export function pathOf(rings: Rings, at: Placement, closed: boolean): Path2D {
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
    }
  }
  context.restore();
}
