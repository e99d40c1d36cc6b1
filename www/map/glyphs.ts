// The shapes of agents and landmarks. Each is drawn about the origin, in units of a hundredth of its width.
import type { Glyph } from "../engine/pkg/waterhole";
import { GOLD, INK } from "./palette";

export type Mark = Glyph | "best" | "optimum" | "memory" | "infeasible" | "hatching" | "coast" | "ellipse";

const BACK = "M-38 34L-38 10C-47-2-44-28-16-30C-8-31 0-30 6-28C12-38 34-38 40-20";
const BELLY = "C24 6 21 8 18 9L18 34L3 34L1 17C-6 19-15 19-21 16L-23 34Z";
const BODY = new Path2D(`${BACK}C43-12 43 0 44 10C45 16 48 18 53 17L55 25C42 29 35 22 34 10C33 5 31 2 27 3${BELLY}`);
const TRUMPETING = new Path2D(`${BACK}C44-14 50-18 49-28L47-42L57-44C63-22 58-2 40 0C34 1 30 1 27 3${BELLY}`);
const EAR = new Path2D("M15-23C1-28-6-16-2-5C1 4 13 5 17-5");
const TAIL = new Path2D("M-41-10Q-50-2-48 12");
const TUSK = new Path2D("M27-2Q34 19 62 4Q43 7 36-6Z");
const CROWN = new Path2D("M5-37L0-64L13-52L22-69L31-52L44-64L39-37Z");
const STAR = new Path2D("M0-54L15-19L52-16L24 9L32 46L0 26L-32 46L-24 9L-52-16L-15-19Z");
const CIRCLE = new Path2D("M-45 0A45 45 0 1 0 45 0A45 45 0 1 0-45 0Z");
const DROP = new Path2D("M0-56C14-32 36-10 36 14A36 36 0 0 1-36 14C-36-10-14-32 0-56Z");
const CROSS = new Path2D("M-30-30L30 30M30-30L-30 30");
const SIGHTS = new Path2D("M-26 0A26 26 0 1 0 26 0A26 26 0 1 0-26 0M0-26V-44M0 26V44M-26 0H-44M26 0H44");

type Painter = (context: CanvasRenderingContext2D, colour: string) => void;

function stroke(context: CanvasRenderingContext2D, path: Path2D, colour: string, width: number): void {
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.stroke(path);
}

function outlined(context: CanvasRenderingContext2D, path: Path2D, fill: string, edge: string, width: number): void {
  stroke(context, path, edge, width);
  context.fillStyle = fill;
  context.fill(path);
}

function elephant(features: { body?: Path2D; hollow?: boolean; tusk?: boolean; crown?: string }): Painter {
  return (context, colour) => {
    const [fill, detail] = features.hollow ? ["#fff", colour] : [colour, "#fff"];
    stroke(context, TAIL, detail, 12);
    outlined(context, features.body ?? BODY, fill, detail, 11);
    stroke(context, TAIL, fill, 4);
    stroke(context, EAR, detail, 4);
    stroke(context, new Path2D("M29-17v.1"), detail, 6.5);
    if (features.tusk) outlined(context, TUSK, "#fffbe8", INK, 5);
    if (features.crown) outlined(context, CROWN, features.crown, "#5b4300", 6);
  };
}

function marker(path: Path2D): Painter {
  return (context, colour) => outlined(context, path, colour, "#fff", 24);
}

/** Width in CSS pixels, and how to paint it. */
const MARKS: Record<Mark, [number, Painter]> = {
  queen: [35, elephant({ crown: GOLD, tusk: true })],
  matriarch: [28, elephant({ crown: GOLD })],
  elephant: [22, elephant({})],
  calf: [15, elephant({})],
  tusker: [21, elephant({ tusk: true })],
  bull: [27, elephant({ tusk: true })],
  wanderer: [22, elephant({ hollow: true })],
  trumpeter: [23, elephant({ body: TRUMPETING })],
  disc: [10, marker(CIRCLE)],
  ring: [8, (context, colour) => outlined(context, CIRCLE, "#fff", colour, 50)],
  triangle: [12, marker(new Path2D("M0-52L52 38H-52Z"))],
  square: [10, marker(new Path2D("M-42-42H42V42H-42Z"))],
  diamond: [12, marker(new Path2D("M0-54L46 0L0 54L-46 0Z"))],
  star: [17, marker(STAR)],
  best: [
    13,
    (context) => outlined(context, new Path2D("M0-56L14-14L56 0L14 14L0 56L-14 14L-56 0L-14-14Z"), GOLD, INK, 20),
  ],
  memory: [8, (context) => outlined(context, DROP, "#1367b8", "#fff", 24)],
  hatching: [
    18,
    (context) => {
      outlined(context, new Path2D("M-45-45H45V45H-45Z"), "#cfc6b0", "#8a857c", 4);
      stroke(context, new Path2D("M-45-5L-5-45M-45 45L45-45M5 45L45 5"), INK, 4);
    },
  ],
  coast: [
    18,
    (context) => {
      stroke(context, new Path2D("M-45 25Q0 25 45-25"), INK, 27);
      stroke(context, new Path2D("M-45 25Q0 25 45-25"), "#fff", 15);
    },
  ],
  ellipse: [
    20,
    (context) => outlined(context, new Path2D("M-42 24A48 24-30 1 0 42-24A48 24-30 1 0-42 24Z"), "#fff", INK, 14),
  ],
  optimum: [
    30,
    (context) => {
      stroke(context, SIGHTS, "rgb(20 30 35 / 0.75)", 12);
      stroke(context, SIGHTS, "#fff", 6);
    },
  ],
  infeasible: [
    10,
    (context, colour) => {
      stroke(context, CROSS, "#fff", 44);
      stroke(context, CROSS, colour, 20);
    },
  ],
};

export function widthOf(mark: Mark): number {
  return MARKS[mark][0];
}

function paintSprite(mark: Mark, colour: string, facesLeft: boolean, scale: number): ImageBitmap {
  const [width, paint] = MARKS[mark];
  const [side, unit] = [2 * Math.ceil(0.78 * width * scale), (width * scale) / 100];
  const canvas = new OffscreenCanvas(side, side);
  const context = canvas.getContext("2d") as unknown as CanvasRenderingContext2D;
  context.setTransform(facesLeft ? -unit : unit, 0, 0, unit, side / 2, side / 2);
  context.lineJoin = "round";
  context.lineCap = "round";
  paint(context, colour);
  return canvas.transferToImageBitmap();
}

/** By mark, then colour, then facing. */
type Sprites = Partial<Record<Mark, Record<string, ImageBitmap[]>>>;
const spritesByScale = new Map<number, Sprites>();

/** Stamps marks on whole device pixels, which keeps them sharp. Each is painted only once. */
export class Stamp {
  private readonly sprites: Sprites;

  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly ratio: number,
    readonly scale: number,
  ) {
    this.sprites = spritesByScale.get(scale * ratio) ?? {};
    spritesByScale.set(scale * ratio, this.sprites);
  }

  put(mark: Mark, x: number, y: number, colour = INK, facesLeft = false): void {
    const { ratio, sprites } = this;
    sprites[mark] ??= {};
    sprites[mark][colour] ??= [false, true].map((left) => paintSprite(mark, colour, left, this.scale * ratio));
    const sprite = sprites[mark][colour][Number(facesLeft)] as ImageBitmap;
    const [half, side] = [sprite.width / 2, sprite.width / ratio];
    this.context.drawImage(
      sprite,
      (Math.round(x * ratio) - half) / ratio,
      (Math.round(y * ratio) - half) / ratio,
      side,
      side,
    );
  }
}
