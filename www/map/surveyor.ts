// Keeps a painted landscape up to date: coarse at once, fine when the view rests, and never on the page's thread.
import { signal } from "@preact/signals";
import { messageOf } from "../engine/fault";
import { Helper } from "../engine/helper";
import { clamp } from "../ui/format";
import type { Relief, ReliefRequest } from "./relief";

/** Milliseconds that a coarse and a fine picture may take. */
const COARSE_WORK = 22;
const FINE_WORK = 500;
const FIRST_SIDE = 64;
const REST = 90;

export class Surveyor {
  readonly relief = signal<Relief | undefined>(undefined);
  readonly failure = signal<string | undefined>(undefined);

  private helper = new Helper();
  private wanted: { request: ReliefRequest; key: string; subject: string; side: number } | undefined;
  private painted = { key: "", side: 0 };
  private millisecondsPerSample: number | undefined;
  private isBusy = false;
  private restTimer: number | undefined;

  /** `side` is the picture's size on screen. */
  show(request: ReliefRequest, side: number): void {
    const key = JSON.stringify([request, side]);
    if (key === this.wanted?.key) return;
    const subject = JSON.stringify(request.problem);
    if (subject !== this.wanted?.subject) this.millisecondsPerSample = undefined;
    this.wanted = { request, key, subject, side };
    void this.paint();
  }

  dispose(): void {
    this.wanted = undefined;
    clearTimeout(this.restTimer);
    this.helper.stop();
  }

  private affordable(milliseconds: number, side: number): number {
    if (this.millisecondsPerSample === undefined) return FIRST_SIDE;
    return Math.round(clamp(Math.sqrt(milliseconds / this.millisecondsPerSample), 24, Math.max(side, 24)));
  }

  private async paint(): Promise<void> {
    clearTimeout(this.restTimer);
    const wanted = this.wanted;
    if (this.isBusy || !wanted) return;
    const isRefining = wanted.key === this.painted.key;
    const side = this.affordable(isRefining ? FINE_WORK : COARSE_WORK, wanted.side);
    if (isRefining && side < 1.25 * this.painted.side) return;

    this.isBusy = true;
    try {
      const relief = await this.helper.call((services) => services.paintRelief(wanted.request, side));
      this.painted = { key: wanted.key, side };
      if (wanted.subject === this.wanted?.subject) this.accept(relief, side);
    } catch (error) {
      if (this.wanted) this.recover(error);
      return;
    } finally {
      this.isBusy = false;
    }
    if (this.wanted === wanted) this.restTimer = window.setTimeout(() => this.paint(), side === FIRST_SIDE ? 0 : REST);
    else void this.paint();
  }

  private accept(relief: Relief, side: number): void {
    this.millisecondsPerSample = Math.max(relief.milliseconds, 0.1) / side ** 2;
    const old = this.relief.peek();
    this.relief.value = relief;
    this.failure.value = undefined;
    old?.image.close();
  }

  /** A fresh worker takes the next request. */
  private recover(error: unknown): void {
    this.failure.value = `The landscape could not be drawn. ${messageOf(error)}`;
    this.helper.stop();
    this.helper = new Helper();
  }
}
