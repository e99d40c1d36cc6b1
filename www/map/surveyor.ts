// Keeps a painted landscape up to date: coarse at once, fine when the view rests, and never on the page's thread.
import { signal } from "@preact/signals";
import { core } from "../engine/core";
import { messageOf } from "../engine/fault";
import { Helper } from "../engine/helper";
import { clamp } from "../ui/format";
import type { Relief, ReliefRequest } from "./relief";
import type { MapServices } from "./worker";
// Inline, so that it also starts from a file on disk.
import MapWorker from "./worker?worker&inline";

/** Milliseconds that each kind of picture may take. */
const WORK = { coarse: 22, fine: 600 };
const FIRST_SIDE = 48;
const REST = 70;

type Pass = keyof typeof WORK;

interface Wanted {
  request: ReliefRequest;
  key: string;
  subject: string;
  side: number;
}

function newPainter(): Helper<MapServices> {
  return new Helper(new MapWorker(), core.module);
}

export class Surveyor {
  readonly relief = signal<Relief | undefined>(undefined);
  readonly failure = signal<string | undefined>(undefined);

  /** One each, so that a fine picture never holds up the next coarse one. */
  private readonly helpers: Partial<Record<Pass, Helper<MapServices>>> = { coarse: newPainter() };
  private readonly busy = new Set<Pass>();
  private wanted: Wanted | undefined;
  private painted: { wanted: Wanted; side: number } | undefined;
  private millisecondsPerSample: number | undefined;
  private restTimer: number | undefined;

  /** `side` is the picture's size on screen. */
  show(request: ReliefRequest, side: number): void {
    const key = JSON.stringify([request, side]);
    if (key === this.wanted?.key) return;
    const subject = JSON.stringify(request.problem);
    if (subject !== this.wanted?.subject) this.millisecondsPerSample = undefined;
    this.wanted = { request, key, subject, side };
    this.carryOn();
  }

  dispose(): void {
    this.wanted = undefined;
    clearTimeout(this.restTimer);
    for (const helper of Object.values(this.helpers)) helper.stop();
  }

  private affordable(pass: Pass, { side }: Wanted): number {
    if (this.millisecondsPerSample === undefined) return FIRST_SIDE;
    return Math.round(clamp(Math.sqrt(WORK[pass] / this.millisecondsPerSample), 24, Math.max(side, 24)));
  }

  private carryOn(): void {
    const { wanted, painted } = this;
    clearTimeout(this.restTimer);
    if (!wanted) return;
    if (wanted !== painted?.wanted) void this.paint("coarse", wanted);
    else if (this.affordable("coarse", wanted) > 1.5 * painted.side) void this.paint("coarse", wanted);
    else if (this.affordable("fine", wanted) > 1.25 * painted.side) {
      this.restTimer = window.setTimeout(() => this.paint("fine", wanted), REST);
    }
  }

  private async paint(pass: Pass, wanted: Wanted): Promise<void> {
    if (this.busy.has(pass)) return;
    const [side, helper] = [this.affordable(pass, wanted), this.helpers[pass] ?? newPainter()];
    this.helpers[pass] = helper;
    this.busy.add(pass);
    try {
      const relief = await helper.call((services) => services.paintRelief(wanted.request, side));
      // A coarse picture of a view just left is still the best there is; a late fine one is not.
      const isUseful = pass === "coarse" ? wanted.subject === this.wanted?.subject : wanted === this.wanted;
      if (isUseful) this.accept(relief, wanted, side);
      else relief.image.close();
    } catch (error) {
      // A fresh worker takes the next request.
      helper.stop();
      delete this.helpers[pass];
      if (this.wanted) this.failure.value = `The landscape could not be drawn. ${messageOf(error)}`;
      return;
    } finally {
      this.busy.delete(pass);
    }
    this.carryOn();
  }

  private accept(relief: Relief, wanted: Wanted, side: number): void {
    this.painted = { wanted, side };
    this.millisecondsPerSample = Math.max(relief.milliseconds, 0.1) / side ** 2;
    const old = this.relief.peek();
    this.relief.value = relief;
    this.failure.value = undefined;
    old?.image.close();
  }
}
