// Explore's state.
import { computed, signal } from "@preact/signals";
import { type Parameters, parseQuery } from "../app/route";
import type { MoveView } from "../engine/pkg/waterhole";
import type { MapModel } from "../map/MapView";
import { type Scene, sceneOf } from "../map/scene";
import type { Timeline } from "../play/player";
import { type OpenRun, openRun } from "../stage/open-run";
import { Stage } from "../stage/stage";

export class ExploreModel extends Stage<OpenRun> implements MapModel {
  protected readonly firstVisit = parseQuery(
    "algorithm=eho&population=32&clans=4&problem=ackley&bounds=-5:5&shift=5&seed=7&speed=2",
  );
  readonly scene = signal<Scene | undefined>(undefined);
  readonly moves = signal<MoveView[]>([]);
  /** Which of the selected agent's moves in this iteration is explained. */
  readonly moveIndex = signal(0);
  readonly glide = this.player.glide;
  readonly focus = computed(() => {
    const { agent } = this.showing.value;
    return agent === undefined
      ? undefined
      : { agent, move: this.moves.value[this.moveIndex.value] ?? this.moves.value[0] };
  });

  select(agent: number | undefined): void {
    this.show({ agent: agent === undefined ? undefined : String(agent + 1) });
  }

  measure(x: number[]): Float64Array | undefined {
    return this.run.peek()?.explorer.measure(Float64Array.from(x));
  }

  protected open(parameters: Parameters): OpenRun {
    return openRun(parameters);
  }

  protected close({ explorer }: OpenRun): void {
    this.scene.value = undefined;
    explorer.free();
  }

  protected override watch({ explorer }: OpenRun, agent: number | undefined): void {
    explorer.watch(agent);
  }

  protected timelineOf({ explorer, info, about }: OpenRun): Timeline {
    return {
      unit: 1,
      wind: (position, milliseconds) => explorer.wind(position, milliseconds),
      scout: (milliseconds) => explorer.scout(milliseconds),
      scouted: () => explorer.scouted(),
      length: () => explorer.length(),
      publish: () => {
        const scene = sceneOf(explorer, info, about, this.showing.peek().axes);
        this.scene.value = scene;
        this.moves.value = explorer.moves();
        this.moveIndex.value = 0;
        return { position: scene.status.iteration, finished: scene.status.finished };
      },
    };
  }
}
