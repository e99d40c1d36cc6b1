// The user's own function, applied as it is typed.
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { About } from "../engine/pkg/waterhole";
import { Alert, Check } from "../ui/controls";
import { Formula } from "../ui/Formula";
import type { Form } from "./form";

/** Milliseconds without a key before the text is taken. */
const PAUSE = 160;

interface LiveTextProps {
  form: Form;
  name: string;
  label: string;
  placeholder: string;
}

function LiveText({ form, name, label, placeholder }: LiveTextProps): JSX.Element {
  const [draft, setDraft] = useState<string>();
  const typing = useRef<{ timer?: number; continues: boolean }>({ continues: false }).current;
  useEffect(() => () => clearTimeout(typing.timer), []);
  function take(text: string): void {
    clearTimeout(typing.timer);
    // An empty formula is a slip to be shown, and not a wish for another landscape.
    form.edit({ [name]: text.trim() || name === "formula" ? text : undefined }, typing.continues);
    typing.continues = true;
    setDraft(undefined);
  }
  return (
    <>
      <textarea
        class="field typed"
        rows={1}
        aria-label={label}
        aria-invalid={form.fault?.field === name}
        placeholder={placeholder}
        spellcheck={false}
        autocapitalize="off"
        value={draft ?? form.parameters[name] ?? ""}
        onInput={({ currentTarget: { value } }) => {
          setDraft(value);
          clearTimeout(typing.timer);
          typing.timer = window.setTimeout(() => take(value), PAUSE);
        }}
        onBlur={() => {
          if (draft !== undefined) take(draft);
          typing.continues = false;
        }}
      />
      {form.fault?.field === name && <Alert message={form.fault.message} />}
    </>
  );
}

export function FormulaForm({ form, about }: { form: Form; about: About }): JSX.Element {
  const [objective, ...conditions] = about.tex;
  return (
    <>
      <LiveText form={form} name="formula" label="Formula" placeholder="x^2 + y^2, or sum(x_i^2)" />
      {objective && <Formula tex={objective} />}
      <LiveText form={form} name="subject-to" label="Subject to" placeholder="Subject to, as in x + y <= 1" />
      {conditions.map((tex, index) => (
        <Formula key={index} tex={tex} />
      ))}
      <Check
        label="Maximise"
        on={about.sense === "maximize"}
        onChange={(on) => form.edit({ maximize: on ? "true" : undefined })}
      />
    </>
  );
}
