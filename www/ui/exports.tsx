// The masthead's Export button, which offers whatever the open view lists.
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../engine/fault";
import { Alert } from "./controls";
import { Dialog } from "./Dialog";

export interface Export {
  label: string;
  help: string;
  save: () => void | Promise<void>;
}

const offered = signal<Export[]>([]);

export function useExports(list: () => Export[], inputs: unknown[]): void {
  useEffect(() => {
    offered.value = list();
    return () => {
      offered.value = [];
    };
  }, inputs);
}

export function ExportButton(): JSX.Element | null {
  const [open, setOpen] = useState(false);
  const [failure, setFailure] = useState<string>();
  if (offered.value.length === 0) return null;
  async function choose({ save }: Export): Promise<void> {
    try {
      setFailure(undefined);
      setOpen(false);
      await save();
    } catch (error) {
      setFailure(messageOf(error));
      setOpen(true);
    }
  }
  return (
    <>
      <button type="button" class="button" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        Export
      </button>
      {open && (
        <Dialog title="Export" onClose={() => setOpen(false)}>
          {failure && <Alert message={failure} />}
          <div class="menu">
            {offered.value.map((item) => (
              <button key={item.label} type="button" onClick={() => choose(item)}>
                <b>{item.label}</b> <span class="note">{item.help}</span>
              </button>
            ))}
          </div>
        </Dialog>
      )}
    </>
  );
}
