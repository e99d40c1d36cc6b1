import type { JSX } from "preact";
import { findAlgorithm } from "../engine/core";
import type { AlgorithmInfo } from "../engine/pkg/waterhole";
import { FaultNote, type Form } from "../forms/form";
import { LANDSCAPE_FIELDS, LandscapeForm } from "../forms/LandscapeForm";
import { algorithmCatalogue, Provenance } from "../forms/pickers";
import { RUN_FIELDS, RunForm } from "../forms/RunForm";
import { SettingsForm } from "../forms/SettingsForm";
import type { Layer } from "../map/scene";
import { Chip, Section } from "../ui/controls";
import { Picker } from "../ui/Picker";
import type { ExploreModel } from "./model";
import type { OpenRun } from "./open-run";

function plural(noun: string): string {
  return noun.endsWith("y") ? `${noun.slice(0, -1)}ies` : `${noun}s`;
}

function LayerChips({ model, info }: { model: ExploreModel; info: AlgorithmInfo }): JSX.Element {
  const { layers, follow } = model.showing.value;
  const labels: Record<Layer, string> = {
    trails: "Trails",
    clans: info.group && plural(info.group),
    memory: info.memory && "Memories",
    contours: "Contours",
  };
  const set = (layer: Layer, on: boolean): void =>
    model.show({ show: [...layers.filter((other) => other !== layer), ...(on ? [layer] : [])].join() });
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
        onChange={(on) => model.show({ follow: on ? "true" : undefined })}
      />
    </div>
  );
}

export function Controls({ model, run }: { model: ExploreModel; run: OpenRun }): JSX.Element {
  const form: Form = {
    parameters: model.parameters.value,
    fault: model.fault.value,
    edit: (changes, continues) => model.edit(changes, continues),
  };
  const info = findAlgorithm(form.parameters.algorithm) ?? run.info;
  const settingNames = info.settings.map(({ name }) => name);
  const hasItsOwnPlace = ["algorithm", ...settingNames, ...LANDSCAPE_FIELDS, ...RUN_FIELDS].includes(
    form.fault?.field ?? "algorithm",
  );

  function choose(algorithm: string): void {
    const dropped = [...settingNames, "at", "agent"].map((name) => [name, undefined]);
    model.edit({ algorithm, ...Object.fromEntries(dropped) });
  }

  return (
    <aside class="controls" aria-label="Settings">
      {!hasItsOwnPlace && form.fault && <FaultNote form={form} field={form.fault.field} />}
      <Section title="Algorithm">
        <Picker {...algorithmCatalogue()} value={info.id} onChange={choose} />
        <FaultNote form={form} field="algorithm" />
        <p class="note">
          {info.summary}{" "}
          {info.fidelity === "reconstructed" && (
            <span class="badge caution" title="Its equations were not available. More settings lists what was assumed.">
              reconstructed
            </span>
          )}
        </p>
        <SettingsForm info={info} form={form} resolved={info === run.info ? run.about.settings : undefined}>
          <Provenance info={info} />
        </SettingsForm>
      </Section>
      <LandscapeForm form={form} about={run.about} />
      <Section title="Show">
        <LayerChips model={model} info={run.info} />
      </Section>
      <RunForm form={form} about={run.about} onNewSeed={() => model.newSeed()} />
    </aside>
  );
}
