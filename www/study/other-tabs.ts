// Tells whether another tab has the same study open.
import { signal } from "@preact/signals";

interface Greeting {
  tab: number;
  /** Nothing once it has closed. */
  study: string | undefined;
  isAnswer: boolean;
}

export class OtherTabs {
  readonly haveThisStudy = signal(false);
  private readonly channel = new BroadcastChannel("waterhole-studies");
  private readonly tab = Math.random();
  private readonly studies = new Map<number, string | undefined>();
  private study: string | undefined;
  private readonly leave = (): void => this.announce(undefined);

  constructor() {
    this.channel.onmessage = ({ data }: MessageEvent<Greeting>) => {
      this.studies.set(data.tab, data.study);
      if (data.isAnswer) this.compare();
      else this.announce(this.study, true);
    };
    addEventListener("pagehide", this.leave);
  }

  announce(study: string | undefined, isAnswer = false): void {
    this.study = study;
    this.channel.postMessage({ tab: this.tab, study, isAnswer } satisfies Greeting);
    this.compare();
  }

  close(): void {
    removeEventListener("pagehide", this.leave);
    this.leave();
    this.channel.close();
  }

  private compare(): void {
    this.haveThisStudy.value = this.study !== undefined && [...this.studies.values()].includes(this.study);
  }
}
