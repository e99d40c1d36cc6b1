import type { JSX } from "preact";
import { MapView } from "../map/MapView";
import { Transport } from "../play/Transport";
import { SliceNote } from "../stage/SliceNote";
import { stageShortcuts } from "../stage/shortcuts";
import type { Shortcut } from "../ui/keys";
import { useOwned } from "../ui/useOwned";
import { Controls } from "./Controls";
import { ExploreModel } from "./model";
import { Readings } from "./Readings";

function shortcutsOf(model: ExploreModel): Shortcut[] {
  function selectNext(by: number): void {
    const size = model.scene.peek()?.size ?? 1;
    model.select(((model.showing.peek().agent ?? Math.min(0, -by)) + by + size) % size);
  }
  return [
    { keys: ["a"], does: "Explain the next agent", act: () => selectNext(1) },
    { keys: ["z"], does: "Explain the previous agent", act: () => selectNext(-1) },
    { keys: ["Escape"], does: "Close the explanation", act: () => model.select(undefined) },
    ...stageShortcuts(model),
  ];
}

export function Explore(): JSX.Element | null {
  const model = useOwned(() => new ExploreModel().start());
  const run = model.run.value;
  if (!run) return null;
  return (
    <main class="workbench">
      <div class="stage">
        <MapView model={model} label={`A map of the landscape, with the agents of ${run.info.name} searching it`}>
          <SliceNote stage={model} dimension={run.about.bounds.low.length} />
        </MapView>
        <Transport player={model.player} onSpeed={(speed) => model.show({ speed })} shortcuts={shortcutsOf(model)} />
      </div>
      <Controls model={model} run={run} />
      <Readings model={model} run={run} />
    </main>
  );
}
