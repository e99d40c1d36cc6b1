import type { JSX } from "preact";
import type { AlgorithmInfo } from "../engine/pkg/waterhole";
import { Card } from "../ui/controls";
import type { Walk } from "./walk";

export function Pseudocode({ walk, info }: { walk: Walk; info: AlgorithmInfo }): JSX.Element | null {
  if (!walk.isOn.value) return null;
  const phases = walk.phases.value;
  const [lit = 1] = phases[walk.index.value] ?? [];
  const next = (
    <button type="button" class="link" title="Next phase (P)" onClick={() => walk.next()}>
      Next phase
    </button>
  );
  return (
    <Card title="Phase by phase" class="walk" aside={next}>
      <ol class="pseudocode">
        {info.pseudocode.map((text, row) => {
          const trials = phases.find(([line]) => line === row + 1)?.[1];
          return (
            <li
              key={text}
              aria-current={row + 1 === lit ? "step" : undefined}
              style={{ paddingLeft: `${0.4 + 0.5 * text.search(/\S/)}rem` }}
            >
              <span>{text.trim()}</span>
              {trials && (
                <span class="note">
                  {trials.filter(({ is_kept }) => is_kept).length} of {trials.length} kept
                </span>
              )}
            </li>
          );
        })}
      </ol>
    </Card>
  );
}
