// Choosing one of many: searchable, grouped, with a preview.
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useId, useState } from "preact/hooks";
import { Dialog } from "./Dialog";
import { clamp } from "./format";
import { Icon } from "./Icon";

export interface Item {
  id: string;
  name: string;
  /** A short tag beside the name. */
  tag: string;
  group: string;
  summary: string;
}

interface PickerProps {
  /** What is being chosen: "algorithm". */
  noun: string;
  items: Item[];
  value: string | undefined;
  preview: (id: string) => ComponentChildren;
  onChange: (id: string) => void;
}

/** Items with every word typed. An exact id or tag comes first, then those named by the words. */
function matching(items: Item[], query: string): Item[] {
  const typed = query.trim().toLowerCase();
  const has = (text: string): boolean => typed.split(/\s+/).every((word) => text.toLowerCase().includes(word));
  const rank = (item: Item): number =>
    item.id === typed || item.tag.toLowerCase() === typed ? 0 : has(`${item.id} ${item.name} ${item.tag}`) ? 1 : 2;
  return items.filter((item) => has(Object.values(item).join(" "))).sort((a, b) => rank(a) - rank(b));
}

export function PickerDialog({
  noun,
  items,
  value,
  preview,
  onChange,
  onClose,
}: PickerProps & { onClose: () => void }): JSX.Element {
  const listId = useId();
  const [query, setQuery] = useState("");
  const [pointed, setPointed] = useState(value);
  const found = matching(items, query);
  const groups = [...new Set(found.map((item) => item.group))];
  const shown = groups.flatMap((group) => found.filter((item) => item.group === group));
  const active = shown.find((item) => item.id === pointed) ?? shown[0];
  const reveal = (id: string | undefined, block: ScrollLogicalPosition): void =>
    document.getElementById(`${listId}-${id}`)?.scrollIntoView({ block });
  useEffect(() => reveal(active?.id, "center"), [query]);

  function choose(item: Item): void {
    onClose();
    onChange(item.id);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const move = { ArrowDown: 1, ArrowUp: -1, PageDown: 8, PageUp: -8 }[event.key];
    if (!active || (!move && event.key !== "Enter")) return;
    event.preventDefault();
    if (!move) choose(active);
    const next = shown[clamp(shown.indexOf(active) + (move ?? 0), 0, shown.length - 1)];
    setPointed(next?.id);
    reveal(next?.id, "nearest");
  }

  return (
    <Dialog title={`Choose ${/^[aeiou]/.test(noun) ? "an" : "a"} ${noun}`} class="picker" onClose={onClose}>
      <input
        type="text"
        class="field"
        role="combobox"
        aria-label={`Search ${noun}s`}
        aria-expanded="true"
        aria-controls={listId}
        aria-activedescendant={active && `${listId}-${active.id}`}
        placeholder={`Search ${items.length} ${noun}s`}
        autofocus
        value={query}
        onKeyDown={onKeyDown}
        onInput={(event) => {
          setQuery(event.currentTarget.value);
          setPointed(undefined);
        }}
      />
      <div class="picker-list" id={listId} role="listbox" aria-label={`${noun}s`}>
        {groups.map((group) => (
          <fieldset key={group}>
            <legend>{group}</legend>
            {shown
              .filter((item) => item.group === group)
              .map((item) => (
                <button
                  key={item.id}
                  type="button"
                  role="option"
                  tabIndex={-1}
                  id={`${listId}-${item.id}`}
                  aria-selected={item === active}
                  onPointerMove={() => setPointed(item.id)}
                  onClick={() => choose(item)}
                >
                  <b>{item.name}</b> <span class="tag">{item.tag}</span>
                  <span class="note">{item.summary}</span>
                </button>
              ))}
          </fieldset>
        ))}
      </div>
      <div class="picker-preview">
        {active ? (
          preview(active.id)
        ) : (
          <p class="note">
            No {noun} matches “{query}”.
          </p>
        )}
      </div>
    </Dialog>
  );
}

export function Picker(props: PickerProps): JSX.Element {
  const [open, setOpen] = useState(false);
  const chosen = props.items.find((item) => item.id === props.value);
  return (
    <>
      <button type="button" class="picker-button" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        <span class="unseen">Change {props.noun}: </span>
        <b>{chosen?.name ?? "Choose…"}</b>
        <span class="tag">{chosen?.tag}</span>
        <Icon name="down" />
      </button>
      {open && <PickerDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}
