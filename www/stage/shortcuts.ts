import type { Shortcut } from "../ui/keys";
import type { AnyStage } from "./stage";

export function stageShortcuts(stage: AnyStage): Shortcut[] {
  const { camera } = stage;
  return [
    { keys: ["n"], does: "New seed", act: () => stage.newSeed() },
    {
      keys: ["f"],
      does: "Follow the herd",
      act: () => stage.show({ follow: stage.showing.peek().follow ? undefined : "true" }),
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
