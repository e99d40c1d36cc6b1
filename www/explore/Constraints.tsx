// How the best point stands with each constraint, and a drawing of it where it is a design.
import type { JSX } from "preact";
import type { About } from "../engine/pkg/waterhole";
import { Card } from "../ui/controls";
import { number } from "../ui/format";
import { DesignDrawing } from "./designs";
import type { ExploreModel } from "./model";

export function Constraints({ model, about }: { model: ExploreModel; about: About }): JSX.Element | null {
  const status = model.scene.value?.status;
  if (!status || about.constraints.length === 0) return null;
  const isFeasible = status.best.violation === 0;
  const verdict = <span class={`badge ${isFeasible ? "good" : "bad"}`}>{isFeasible ? "feasible" : "infeasible"}</span>;
  return (
    <Card title="Slack at the best point" class="constraints" aside={verdict}>
      {about.problem.shift === undefined && (
        <DesignDrawing problem={about.problem.problem ?? ""} x={status.best.x} excesses={status.excesses} />
      )}
      <dl class={`slacks ${about.constraints.length > 4 ? "many" : ""}`}>
        {about.constraints.map(({ label }, k) => {
          const excess = status.excesses[k] ?? Number.NaN;
          return (
            <div
              key={label}
              class={excess <= 0 ? "" : "broken"}
              title={excess <= 0 ? "Met, with this much to spare" : "Broken by this much"}
            >
              <dt>
                {excess <= 0 ? "✓" : "✗"} {label}
              </dt>
              <dd>{number(-excess, 2)}</dd>
            </div>
          );
        })}
      </dl>
    </Card>
  );
}
