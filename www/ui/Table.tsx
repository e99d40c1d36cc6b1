import type { ComponentChildren, JSX } from "preact";

interface TableProps {
  label: string;
  heads: ComponentChildren[];
  class?: string;
  testId?: string;
  /** The body, and any foot. */
  children: ComponentChildren;
}

/** It scrolls when it is too large, so the keyboard can reach it. */
export function Table({ label, heads, class: extra = "", testId, children }: TableProps): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: focus is what lets arrow keys scroll it
    <section class={`scrolls ${extra}`} aria-label={label} tabIndex={0}>
      <table class="results" data-testid={testId}>
        <thead>
          <tr>
            {heads.map((head, column) => (
              <th key={column}>{head}</th>
            ))}
          </tr>
        </thead>
        {children}
      </table>
    </section>
  );
}
