import type { JSX } from "preact";
import { NO_LANDSCAPE } from "../forms/LandscapeForm";
import { Chip } from "../ui/controls";
import type { ExploreModel } from "./model";

/** The brush and the 3-D view, in the map's corner. */
export function MapTools({ model }: { model: ExploreModel }): JSX.Element {
  const [{ tool, isSurface }, { brush }] = [model.showing.value, model.parameters.value];
  const canBrush = model.run.value?.about.bounds.low.length === 2 && !isSurface;
  const brushChip = (id: string, label: string, help: string): JSX.Element => (
    <Chip label={label} help={help} on={tool === id} onChange={(on) => model.show({ tool: on ? id : undefined })} />
  );
  return (
    <div class="chips hand-tools">
      {canBrush && tool && (
        <button type="button" class="chip" onClick={() => model.edit({ ...NO_LANDSCAPE, formula: "0" })}>
          Flat ground
        </button>
      )}
      {canBrush && tool && brush && (
        <button type="button" class="chip" onClick={() => model.edit({ brush: undefined })}>
          Undo all
        </button>
      )}
      {canBrush && brushChip("dig", "Dig", "Dig water holes with a brush")}
      {canBrush && brushChip("raise", "Raise", "Raise hills with a brush")}
      <Chip
        label="3-D"
        help="A surface that you can turn"
        on={isSurface}
        onChange={(on) => model.show({ surface: on ? "true" : undefined })}
      />
    </div>
  );
}
