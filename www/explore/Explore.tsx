import type { JSX } from "preact";
import { MapView } from "../map/MapView";
import { Transport } from "../play/Transport";
import type { Shortcut } from "../ui/keys";
import { useOwned } from "../ui/useOwned";
import { Controls } from "./Controls";
import { ExploreModel } from "./model";
import { Readings } from "./Readings";
import { SliceNote } from "./SliceNote";

function shortcutsOf(model: ExploreModel): Shortcut[] {
  const { camera } = model;
  function selectNext(by: number): void {
    const size = model.scene.peek()?.size ?? 1;
    model.select(((model.showing.peek().agent ?? Math.min(0, -by)) + by + size) % size);
  }
  return [
    { keys: ["n"], does: "New seed", act: () => model.newSeed() },
    { keys: ["a"], does: "Explain the next agent", act: () => selectNext(1) },
    { keys: ["z"], does: "Explain the previous agent", act: () => selectNext(-1) },
    { keys: ["Escape"], does: "Close the explanation", act: () => model.select(undefined) },
    {
      keys: ["f"],
      does: "Follow the herd",
      act: () => model.show({ follow: model.showing.peek().follow ? undefined : "true" }),
    },
    { keys: ["+", "="], does: "Zoom in", act: () => camera.zoom(2) },
    { keys: ["-"], does: "Zoom out", act: () => camera.zoom(0.5) },
    { keys: ["0"], does: "Show the whole box", act: () => camera.reset() },
    { keys: ["j"], does: "Pan left", act: () => camera.pan([-0.2, 0]) },
    { keys: ["l"], does: "Pan right", act: () => camera.pan([0.2, 0]) },
    { keys: ["i"], does: "Pan up", act: () => camera.pan([0, 0.2]) },
    { keys: ["k"], does: "Pan down", act: () => camera.pan([0, -0.2]) },
  ];
}

export function Explore(): JSX.Element | null {
  const model = useOwned(() => new ExploreModel());
  const run = model.run.value;
  if (!run) return null;
  return (
    <main class="workbench">
      <div class="stage">
        <MapView model={model} label={`A map of the landscape, with the agents of ${run.info.name} searching it`}>
          <SliceNote model={model} dimension={run.about.bounds.low.length} />
        </MapView>
        <Transport player={model.player} onSpeed={(speed) => model.show({ speed })} shortcuts={shortcutsOf(model)} />
      </div>
      <Controls model={model} run={run} />
      <Readings model={model} run={run} />
    </main>
  );
}
