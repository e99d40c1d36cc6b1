import { type Remote, wrap } from "comlink";
import { dataFiles } from "./data";
import type { BasicServices, Startable } from "./serve";

/** A worker with its own copy of a module. A crash rejects the call in hand instead of leaving it waiting. */
export class Helper<Services extends BasicServices> {
  private readonly basics: Remote<BasicServices & Startable>;
  private readonly started: Promise<void>;
  private readonly waiting = new Set<(error: Error) => void>();
  private readonly shared = new Set<string>();
  private failure: Error | undefined;

  constructor(
    private readonly worker: Worker,
    module: WebAssembly.Module,
  ) {
    this.basics = wrap(worker);
    this.started = this.basics.start(module);
    worker.addEventListener("error", (event) => {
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
        .then(() => task(this.basics as unknown as Remote<Services>))
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  stop(reason = "Cancelled."): void {
    this.worker.terminate();
    this.failure = new Error(reason);
    for (const reject of this.waiting) reject(this.failure);
  }

  /** Messages arrive in order, so the data is there before the next task. */
  private shareData(): void {
    for (const [name, bytes] of dataFiles) {
      if (!this.shared.has(name)) void this.basics.provideData(name, bytes);
      this.shared.add(name);
    }
  }
}
