import { type Remote, wrap } from "comlink";
import { core } from "./core";
import { dataFiles } from "./data";
import type { Services } from "./worker";
// Inline, so that it also starts from a file on disk.
import CoreWorker from "./worker?worker&inline";

/** A worker with its own copy of the core. A crash rejects the call in hand instead of leaving it waiting. */
export class Helper {
  private readonly worker = new CoreWorker();
  private readonly services = wrap<Services>(this.worker);
  private readonly started = this.services.start(core.module);
  private readonly waiting = new Set<(error: Error) => void>();
  private readonly shared = new Set<string>();
  private failure: Error | undefined;

  constructor() {
    this.worker.addEventListener("error", (event) => {
      event.preventDefault();
      this.stop(`A background worker crashed${event.message ? ` (${event.message})` : ""}.`);
    });
  }

  call<T>(task: (services: Remote<Services>) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure);
      this.waiting.add(reject);
      this.started
        .then(() => this.shareData())
        .then(() => task(this.services))
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  /** Messages arrive in order, so the data is there before the next task. */
  private shareData(): void {
    for (const [name, bytes] of dataFiles) {
      if (!this.shared.has(name)) void this.services.provideData(name, bytes);
      this.shared.add(name);
    }
  }

  stop(reason = "Cancelled."): void {
    this.worker.terminate();
    this.failure = new Error(reason);
    for (const reject of this.waiting) reject(this.failure);
  }
}
