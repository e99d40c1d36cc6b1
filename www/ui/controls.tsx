// The small parts that forms are made of.
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useId, useRef, useState } from "preact/hooks";

interface TitledProps {
  title: ComponentChildren;
  class?: string;
  aside?: ComponentChildren;
  children: ComponentChildren;
}

export function Section({ title, class: kind = "section", aside, children }: TitledProps): JSX.Element {
  return (
    <section class={kind}>
      <div class="card-head">
        <h2>{title}</h2>
        {aside}
      </div>
      {children}
    </section>
  );
}

export function Card({ class: extra = "", ...rest }: TitledProps): JSX.Element {
  return <Section class={`card ${extra}`} {...rest} />;
}

interface FoldProps {
  title: string;
  /** Opens it, to show a message inside. */
  reveal?: boolean;
  children: ComponentChildren;
}

export function Fold({ title, reveal = false, children }: FoldProps): JSX.Element {
  const [open, setOpen] = useState(reveal);
  useEffect(() => {
    if (reveal) setOpen(true);
  }, [reveal]);
  return (
    <details class="fold" open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{title}</summary>
      {open && <div class="fold-body">{children}</div>}
    </details>
  );
}

interface ChipProps {
  label: string;
  help?: string;
  on: boolean;
  onChange: (on: boolean) => void;
}

export function Chip({ label, help, on, onChange }: ChipProps): JSX.Element {
  return (
    <button type="button" class="chip" aria-pressed={on} title={help} onClick={() => onChange(!on)}>
      {label}
    </button>
  );
}

export function Check({ label, help, on, onChange }: ChipProps): JSX.Element {
  return (
    <label class="row" title={help}>
      <span>{label}</span>
      <input type="checkbox" class="switch" checked={on} onChange={(event) => onChange(event.currentTarget.checked)} />
    </label>
  );
}

interface FieldProps {
  label: string;
  help?: string;
  value: string;
  onChange: (text: string) => void;
}

type TextInputProps = Omit<FieldProps, "label" | "help"> & {
  id?: string;
  class?: string;
  label?: string;
  placeholder?: string;
};

/** Commits on Enter or on leaving, and keeps what is being typed while the page redraws around it. */
export function TextInput({ value, onChange, label, ...rest }: TextInputProps): JSX.Element {
  const [draft, setDraft] = useState<string>();
  return (
    <input
      type="text"
      {...rest}
      aria-label={label}
      value={draft ?? value}
      autocomplete="off"
      spellcheck={false}
      onInput={(event) => setDraft(event.currentTarget.value)}
      onChange={(event) => {
        setDraft(undefined);
        onChange(event.currentTarget.value.trim());
      }}
    />
  );
}

export function TextField({
  label,
  help,
  children,
  ...input
}: FieldProps & { children?: ComponentChildren }): JSX.Element {
  const id = useId();
  return (
    <div class="row" title={help}>
      <label for={id}>{label}</label>
      {children}
      <TextInput id={id} class="field" {...input} />
    </div>
  );
}

export interface Option {
  id: string;
  label: string;
}

export function Select({
  label,
  help,
  value,
  options,
  onChange,
  bare,
}: FieldProps & { options: readonly Option[]; bare?: boolean }): JSX.Element {
  const id = useId();
  const select = (
    <select
      id={id}
      class="field"
      aria-label={bare ? label : undefined}
      title={help}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value)}
    >
      {options.map((option) => (
        <option key={option.id} value={option.id}>
          {option.label}
        </option>
      ))}
    </select>
  );
  if (bare) return select;
  return (
    <div class="row wraps">
      <label for={id}>{label}</label>
      {select}
    </div>
  );
}

interface RangeProps {
  label: string;
  value: number;
  min: number;
  max: number;
  step: number;
  /** `continues` is true for all but the first change of one drag. */
  onChange: (value: number, continues: boolean) => void;
}

export function Range({ label, value, min, max, step, onChange }: RangeProps): JSX.Element {
  const dragging = useRef(false);
  return (
    <input
      type="range"
      aria-label={label}
      min={min}
      max={max}
      step={step}
      value={value}
      style={{ "--filled": `${(100 * (value - min)) / (max - min || 1)}%` }}
      onInput={(event) => {
        onChange(event.currentTarget.valueAsNumber, dragging.current);
        dragging.current = true;
      }}
      onChange={() => {
        dragging.current = false;
      }}
    />
  );
}

type SliderProps = Omit<RangeProps, "value" | "onChange"> &
  Omit<FieldProps, "onChange"> & { onChange: (text: string, continues: boolean) => void };

/** A slider for the usual values, and a number that can be typed over for any other. */
export function Slider({ label, help, value, onChange, ...range }: SliderProps): JSX.Element {
  const id = useId();
  return (
    <div class="slider" title={help}>
      <label for={id}>{label}</label>
      <TextInput id={id} class="figure" value={value} onChange={(text) => onChange(text, false)} />
      <Range
        {...range}
        label={`${label}, slider`}
        value={Number(value) || 0}
        onChange={(moved, continues) => onChange(String(moved), continues)}
      />
    </div>
  );
}

export function Alert({ message, children }: { message: string; children?: ComponentChildren }): JSX.Element {
  return (
    <div class="alert" role="alert">
      {message} {children}
    </div>
  );
}
