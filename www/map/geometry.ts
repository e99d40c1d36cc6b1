// From the problem's coordinates to the screen's, and back.
import type { Size } from "../ui/canvas";

export type Point = [number, number];
export type Interval = [number, number];

/** The part of the plane in view. */
export interface Rect {
  x: Interval;
  y: Interval;
}

/** The map's square, in CSS pixels. */
export interface Frame {
  left: number;
  top: number;
  side: number;
}

export interface Margins {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export function span([low, high]: Interval): number {
  return high - low;
}

export function frameIn(size: Size, margins: Margins): Frame {
  const width = size.width - margins.left - margins.right;
  const side = Math.max(1, Math.min(width, size.height - margins.top - margins.bottom));
  return { left: Math.round(margins.left + (width - side) / 2), top: margins.top, side };
}

/** Far enough off screen to look right, near enough for a canvas to draw. */
const FAR = 1e5;

export class Projection {
  constructor(
    readonly frame: Frame,
    readonly view: Rect,
  ) {}

  x(value: number): number {
    return this.frame.left + (this.frame.side * (value - this.view.x[0])) / span(this.view.x);
  }

  y(value: number): number {
    return this.frame.top + (this.frame.side * (this.view.y[1] - value)) / span(this.view.y);
  }

  /** A distant point is brought closer along its bearing from the frame. */
  point(x: number, y: number): Point {
    const [across, down] = [this.x(x), this.y(y)];
    const shrink = Math.min(1, FAR / Math.max(Math.abs(across), Math.abs(down)));
    return [across * shrink, down * shrink];
  }

  /** How far across and up the frame a screen point lies, from 0 to 1 inside it. */
  shares([across, down]: Point): Point {
    const { left, top, side } = this.frame;
    return [(across - left) / side, 1 - (down - top) / side];
  }

  contains(point: Point): boolean {
    const { left, top, side } = this.frame;
    return Math.max(Math.abs(point[0] - left - side / 2), Math.abs(point[1] - top - side / 2)) <= side / 2 + 0.01;
  }

  unproject(point: Point): Point {
    const [across, up] = this.shares(point);
    return [this.view.x[0] + across * span(this.view.x), this.view.y[0] + up * span(this.view.y)];
  }

  clip(context: CanvasRenderingContext2D, overhang = 0): void {
    const { left, top, side } = this.frame;
    context.beginPath();
    context.rect(left - overhang, top - overhang, side + 2 * overhang, side + 2 * overhang);
    context.clip();
  }
}
