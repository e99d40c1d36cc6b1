import type { JSX } from "preact";
import { count } from "./format";

export interface Work {
  done: number;
  total: number;
  /** Present while it runs; NaN until it can be guessed. */
  secondsLeft: number | undefined;
}

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

interface ProgressProps {
  work: Work;
  noun: string;
  onRun: () => void;
  onCancel: () => void;
}

export function Progress({ work: { done, total, secondsLeft }, noun, onRun, onCancel }: ProgressProps): JSX.Element {
  const isRunning = secondsLeft !== undefined;
  return (
    <div class="progress">
      {(isRunning || done < total) && (
        <button type="button" class={`button ${isRunning ? "" : "primary"}`} onClick={isRunning ? onCancel : onRun}>
          {isRunning ? "Cancel" : done > 0 ? "Resume" : "Run"}
        </button>
      )}
      <progress max={total || 1} value={done} aria-label="Progress" />
      <span class="note">
        <data data-testid="done" value={done}>
          {count(done)}
        </data>{" "}
        of {count(total)} {noun}
        {isRunning && Number.isFinite(secondsLeft) && `, about ${duration(secondsLeft)} left`}
      </span>
    </div>
  );
}
