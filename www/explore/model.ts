// Explore's state. The link drives it; the user's acts change the link.
import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { type Changes, changed, type Parameters, route, setParameters, toQuery } from "../app/route";
import { fetchDataFor } from "../engine/data";
import { type Fault, faultOf, messageOf } from "../engine/fault";
import { freshSeed, type MoveView } from "../engine/pkg/waterhole";
import { Camera, wholeBox } from "../map/camera";
import { follow } from "../map/follow";
import type { MapModel } from "../map/MapView";
import { type Layer, type Scene, sceneOf } from "../map/scene";
import { Surveyor } from "../map/surveyor";
import { Player, type Timeline } from "../play/player";
import { FIRST_VISIT, readShowing, runParameters, type Showing, writePosition, writeView } from "./link";
import { type OpenRun, openRun, salvageRun } from "./open-run";

export class ExploreModel implements MapModel {
  readonly parameters = computed<Parameters>(() => {
    const { parameters } = route.value;
    return Object.keys(parameters).every((name) => name === "v") ? FIRST_VISIT : parameters;
  });
  /** The last run that worked. */
  readonly run = signal<OpenRun | undefined>(undefined);
  readonly scene = signal<Scene | undefined>(undefined);
  readonly moves = signal<MoveView[]>([]);
  /** Which of the selected agent's moves in this iteration is explained. */
  readonly moveIndex = signal(0);
  readonly player = new Player((position) => this.show({ at: writePosition(position) }));
  readonly glide = this.player.glide;
  readonly camera = new Camera((view) => this.show({ view: view && writeView(view), follow: undefined }));
  readonly surveyor = new Surveyor();

  readonly showing = computed(() => readShowing(this.parameters.value, this.run.value?.about.bounds.low.length ?? 2));
  private readonly layerNames = computed(() => this.showing.value.layers.join());
  readonly layers = computed(() => new Set(this.layerNames.value.split(",") as Layer[]));
  readonly focus = computed(() => {
    const { agent } = this.showing.value;
    return agent === undefined
      ? undefined
      : { agent, move: this.moves.value[this.moveIndex.value] ?? this.moves.value[0] };
  });
  private readonly runFault = signal<Fault | undefined>(undefined);
  readonly fault = computed(() => this.runFault.value ?? this.showing.value.fault);

  private awaited: Promise<void> | undefined;
  private applied: { run: string; visit: number; showing: Showing } | undefined;
  private readonly stops = [
    effect(() => {
      const [{ visit, view }, parameters] = [route.value, this.parameters.value];
      if (view === "explore") untracked(() => this.applyOnceReady(parameters, visit));
    }),
    follow(
      this.camera,
      computed(() => (this.showing.value.follow ? this.scene.value : undefined)),
    ),
  ];

  /** Changes the run. It plays from the start, unless the user had paused it to look. */
  edit(changes: Changes, continues = false): void {
    const at = this.player.finished.peek() ? undefined : this.parameters.peek().at;
    setParameters(changed(this.parameters.peek(), { at, ...changes }), continues ? "amend" : "step");
  }

  /** Changes what is shown of the same run. */
  show(changes: Changes): void {
    setParameters(changed(this.parameters.peek(), changes), "amend");
  }

  select(agent: number | undefined): void {
    this.show({ agent: agent === undefined ? undefined : String(agent + 1) });
  }

  newSeed(): void {
    this.edit({ seed: String(freshSeed()), at: undefined });
  }

  measure(x: number[]): Float64Array {
    return this.run.peek()?.explorer.measure(Float64Array.from(x)) ?? new Float64Array();
  }

  dispose(): void {
    this.awaited = undefined;
    for (const stop of this.stops) stop();
    this.player.dispose();
    this.surveyor.dispose();
    this.replaceRun(undefined);
  }

  private replaceRun(run: OpenRun | undefined): void {
    const old = this.run.peek();
    batch(() => {
      this.run.value = run;
      this.scene.value = undefined;
    });
    old?.explorer.free();
  }

  /** True if a new run is open. */
  private open(parameters: Parameters): boolean {
    try {
      this.replaceRun(openRun(parameters));
      this.runFault.value = undefined;
      return true;
    } catch (error) {
      this.runFault.value = faultOf(error);
      if (this.run.peek()) return false;
      this.replaceRun(salvageRun(parameters));
      return true;
    }
  }

  private applyOnceReady(parameters: Parameters, visit: number): void {
    const fetching = fetchDataFor(parameters.problem, parameters.dim);
    const apply = (): void => batch(() => this.apply(parameters, visit));
    this.awaited = fetching;
    if (!fetching) {
      apply();
      return;
    }
    this.player.suspend();
    this.applied = undefined;
    fetching.then(
      () => this.awaited === fetching && apply(),
      (error: unknown) => {
        if (this.awaited !== fetching) return;
        apply();
        this.applied = undefined;
        this.runFault.value = { field: "problem", message: messageOf(error) };
      },
    );
  }

  private apply(parameters: Parameters, visit: number): void {
    const [before, runKey] = [this.applied, toQuery(runParameters(parameters))];
    const isNewRun = runKey !== before?.run && this.open(runParameters(parameters));
    const [run, showing] = [this.run.peek() as OpenRun, this.showing.peek()];
    this.applied = { run: runKey, visit, showing };

    const isOpened = isNewRun || visit !== before?.visit;
    const isResliced = showing.axes.join() !== before?.showing.axes.join();
    const isReselected = showing.agent !== before?.showing.agent;
    this.player.speed.value = showing.speed;
    if (isOpened || isResliced) this.camera.open(wholeBox(run.about.bounds, showing.axes), showing.view);
    if (isOpened || isReselected) run.explorer.watch(showing.agent);
    if (isOpened) this.player.load(this.timelineOf(run), showing.at);
    else if (isResliced || isReselected) this.player.refresh();
  }

  private timelineOf({ explorer, info, about }: OpenRun): Timeline {
    return {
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
