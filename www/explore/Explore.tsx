import type { JSX } from "preact";
import { MapView } from "../map/MapView";
import { SLOW } from "../play/player";
import { Transport } from "../play/Transport";
import { captureExports } from "../stage/capture";
import { SliceNote } from "../stage/SliceNote";
import { stageShortcuts } from "../stage/shortcuts";
import { Surface } from "../surface/Surface";
import { useExports } from "../ui/exports";
import type { Shortcut } from "../ui/keys";
import { save } from "../ui/save";
import { useOwned } from "../ui/useOwned";
import { Controls } from "./Controls";
import { actInMiddle } from "./hands";
import { MapTools } from "./MapTools";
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
    {
      keys: ["p"],
      does: "Next phase, in slow mode",
      act() {
        model.show({ speed: SLOW.id });
        model.walk.next();
      },
    },
    { keys: ["d"], does: "Put that agent, or a dab of the brush, in the middle", act: () => actInMiddle(model) },
    { keys: ["Escape"], does: "Close the explanation", act: () => model.select(undefined) },
    ...stageShortcuts(model),
  ];
}

export function Explore(): JSX.Element | null {
  const model = useOwned(() => new ExploreModel().start());
  const run = model.run.value;
  useExports(
    () => [
      ...captureExports(model.player, "waterhole"),
      {
        label: "Run as CSV",
        help: "A line for each iteration, with the best point",
        save: () => save("run.csv", model.run.peek()?.explorer.csv() ?? ""),
      },
    ],
    [],
  );
  if (!run) return null;
  return (
    <main class="workbench">
      <div class="stage">
        <MapView
          model={model.map}
          cover={model.showing.value.isSurface && <Surface model={model.map} />}
          label={`A map of the landscape, with the agents of ${run.info.name} searching it`}
        >
          <SliceNote stage={model} dimension={run.about.bounds.low.length} />
          <MapTools model={model} />
        </MapView>
        <Transport
          player={model.player}
          onSpeed={(speed) => model.show({ speed })}
          onward={model.walk.isOn.value ? () => model.walk.next() : undefined}
          shortcuts={shortcutsOf(model)}
        />
      </div>
      <Controls model={model} run={run} />
      <Readings model={model} run={run} />
    </main>
  );
}
