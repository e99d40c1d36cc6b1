import type { JSX } from "preact";
import type { About } from "../engine/pkg/waterhole";
import { Section, TextField } from "../ui/controls";
import { count } from "../ui/format";
import { IconButton } from "../ui/Icon";
import { FaultNote, type Form } from "./form";

export const RUN_FIELDS = ["seed", "evaluations"];

export function RunForm({ form, about, onNewSeed }: { form: Form; about: About; onNewSeed: () => void }): JSX.Element {
  const { parameters, fault, edit } = form;
  const budget = fault?.field === "evaluations" ? (parameters.evaluations ?? "") : count(about.evaluations);
  return (
    <Section title="Run">
      <TextField
        label="Seed"
        help="The same seed gives the same run, on any machine."
        value={parameters.seed ?? String(about.seed)}
        onChange={(seed) => edit({ seed: seed || undefined })}
      >
        <IconButton icon="dice" label="New seed" shortcut="N" onClick={onNewSeed} />
      </TextField>
      <FaultNote form={form} field="seed" />
      <TextField
        label="Evaluations"
        help="The run ends after exactly this many."
        value={budget}
        onChange={(text) => edit({ evaluations: text.replace(/,(?=\d{3}\b)/g, "") || undefined })}
      />
      <FaultNote form={form} field="evaluations" />
    </Section>
  );
}
