// A list of algorithms to compare, each with its own settings.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { findAlgorithm } from "../engine/core";
import type { Fault } from "../engine/fault";
import { entrantColours } from "../engine/pkg/waterhole";
import { changed, type Parameters } from "../link/route";
import { Alert } from "../ui/controls";
import { Dialog } from "../ui/Dialog";
import { Icon, IconButton } from "../ui/Icon";
import { dark } from "../ui/media";
import { PickerDialog } from "../ui/Picker";
import { algorithmCatalogue, Provenance } from "./pickers";
import { SettingsForm } from "./SettingsForm";

export interface Entrant {
  algorithm: string;
  settings: Parameters;
}

interface EntrantsProps<T extends Entrant> {
  entrants: T[];
  least: number;
  most: number;
  fault: Fault | undefined;
  onChange: (entrants: (T | Entrant)[], continues?: boolean) => void;
}

export function settingsText({ settings }: Entrant): string {
  return Object.entries(settings)
    .map(([name, value]) => `${name}=${value}`)
    .join(" ");
}

export function labelOf(entrant: Entrant): string {
  return `${findAlgorithm(entrant.algorithm)?.acronym ?? entrant.algorithm} ${settingsText(entrant)}`.trim();
}

export function coloursOf(entrants: Entrant[]): string[] {
  return entrantColours(
    entrants.map(({ algorithm }) => findAlgorithm(algorithm)?.id ?? ""),
    dark.value,
  );
}

export function Entrants<T extends Entrant>({ entrants, least, most, fault, onChange }: EntrantsProps<T>): JSX.Element {
  const [opened, setOpened] = useState<number | "new">();
  const colours = coloursOf(entrants);
  const edited = typeof opened === "number" ? entrants[opened] : undefined;
  const info = findAlgorithm(edited?.algorithm);
  const close = (): void => setOpened(undefined);
  return (
    <>
      <ul class="entrants">
        {entrants.map((entrant, index) => (
          <li key={index}>
            <button type="button" title="Change its settings" aria-haspopup="dialog" onClick={() => setOpened(index)}>
              <span class="swatch" style={{ background: colours[index] }} />
              <b>{labelOf({ ...entrant, settings: {} })}</b>
              <span class="tag">{settingsText(entrant) || findAlgorithm(entrant.algorithm)?.name}</span>
            </button>
            {entrants.length > least && (
              <IconButton
                icon="close"
                label={`Remove ${labelOf(entrant)}`}
                onClick={() => onChange(entrants.toSpliced(index, 1))}
              />
            )}
          </li>
        ))}
      </ul>
      {entrants.length < most && (
        <button type="button" class="button" onClick={() => setOpened("new")}>
          <Icon name="plus" /> Add an algorithm
        </button>
      )}
      {opened === "new" && (
        <PickerDialog
          {...algorithmCatalogue()}
          value={undefined}
          onClose={close}
          onChange={(algorithm) => onChange([...entrants, { algorithm, settings: {} }])}
        />
      )}
      {edited && info && (
        <Dialog title={info.name} onClose={close}>
          <p class="note">{info.summary}</p>
          <SettingsForm
            info={info}
            form={{
              parameters: edited.settings,
              fault: undefined,
              edit: (changes, continues) =>
                onChange(
                  entrants.map((other) =>
                    other === edited ? { ...edited, settings: changed(edited.settings, changes) } : other,
                  ),
                  continues,
                ),
            }}
          >
            <Provenance info={info} />
          </SettingsForm>
          {fault && <Alert message={fault.message} />}
        </Dialog>
      )}
    </>
  );
}
