import type { JSX } from "preact";
import { Select } from "../ui/controls";
import { coordinateName } from "../ui/format";
import type { ExploreModel } from "./model";

/** Says that the map is not the whole landscape, and lets the user choose its two coordinates. */
export function SliceNote({ model, dimension }: { model: ExploreModel; dimension: number }): JSX.Element | null {
  if (dimension === 1) return <div class="map-note slice-note">One dimension: each agent has its own lane</div>;
  if (dimension === 2) return null;
  const [across, up] = model.showing.value.axes;
  const options = Array.from({ length: dimension }, (_, axis) => ({ id: String(axis), label: coordinateName(axis) }));
  const set = (axes: number[]): void => model.show({ slice: axes.map((axis) => axis + 1).join(), view: undefined });
  return (
    <div
      class="map-note slice-note"
      title="The other coordinates are held at the best point's. Agents and the optimum are projected onto the slice."
    >
      Slice of {dimension}-D through the best point
      <Select
        bare
        label="Coordinate across"
        value={String(across)}
        options={options}
        onChange={(id) => set([Number(id), Number(id) === up ? across : up])}
      />
      <Select
        bare
        label="Coordinate up"
        value={String(up)}
        options={options}
        onChange={(id) => set([Number(id) === across ? up : across, Number(id)])}
      />
    </div>
  );
}
