import type { JSX } from "preact";
import type { Layer } from "../map/scene";
import { Chip } from "../ui/controls";
import type { AnyStage } from "./stage";

/** A layer with no label is not offered. */
export function LayerChips({
  stage,
  labels,
}: {
  stage: AnyStage;
  labels: Partial<Record<Layer, string>>;
}): JSX.Element {
  const { layers, follow } = stage.showing.value;
  const set = (layer: Layer, on: boolean): void =>
    stage.show({ show: [...layers.filter((other) => other !== layer), ...(on ? [layer] : [])].join() });
  return (
    <div class="chips">
      {(Object.entries(labels) as [Layer, string][]).map(
        ([layer, label]) =>
          label && <Chip key={layer} label={label} on={layers.includes(layer)} onChange={(on) => set(layer, on)} />,
      )}
      <Chip
        label="Follow the herd"
        help="Zooms in as the herd gathers (F)"
        on={follow}
        onChange={(on) => stage.show({ follow: on ? "true" : undefined })}
      />
    </div>
  );
}
