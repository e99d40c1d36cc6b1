// The parts of a study's specification that every tab edits alike.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { findProblem } from "../engine/core";
import type { Entry, ProblemSpec, StudySpec } from "../engine/pkg/lab/waterhole";
import { forgetAll } from "../engine/storage";
import type { Entrant } from "../forms/Entrants";
import { problemCatalogue } from "../forms/pickers";
import { Chip, Fold, Section, TextField, TextInput } from "../ui/controls";
import { count } from "../ui/format";
import { Icon } from "../ui/Icon";
import { PickerDialog } from "../ui/Picker";
import type { StudyModel } from "./model";

export interface SpecProps {
  model: StudyModel;
  spec: StudySpec;
}

export function entrantOf(entry: Entry): Entry & Entrant {
  return {
    ...entry,
    settings: Object.fromEntries(Object.entries(entry.settings ?? {}).map(([name, value]) => [name, String(value)])),
  };
}

export function ProblemsForm({ model, spec: { problems, dimensions = [] } }: SpecProps): JSX.Element {
  const [isAdding, setAdding] = useState(false);
  const toggle = (name: "shift" | "rotate", label: string): JSX.Element => (
    <Chip
      label={label}
      on={problems.every((problem) => problem[name] !== undefined)}
      onChange={(on) =>
        model.editSpec({ problems: problems.map((problem, k) => ({ ...problem, [name]: on ? k + 1 : undefined })) })
      }
    />
  );
  const add = (problem: string): void =>
    model.editSpec({ problems: [...problems, { problem, shift: problems[0]?.shift && problems.length + 1 }] });
  const nameOf = ({ problem, formula }: ProblemSpec): string => problem ?? formula ?? "";
  return (
    <Section title="Problems">
      <div class="chips tokens">
        {problems.map((problem, index) => (
          <button
            key={index}
            type="button"
            class="chip"
            title={findProblem(problem.problem)?.summary}
            aria-label={`Remove ${nameOf(problem)}`}
            onClick={() => model.editSpec({ problems: problems.toSpliced(index, 1) })}
          >
            {nameOf(problem)} ×
          </button>
        ))}
      </div>
      <button type="button" class="button" onClick={() => setAdding(true)}>
        <Icon name="plus" /> Add a problem
      </button>
      <TextInput
        class="field"
        label="Add a formula"
        placeholder="Or a formula: sum(x^4 - x)"
        value=""
        onChange={(formula) => formula && model.editSpec({ problems: [...problems, { formula }] })}
      />
      {isAdding && (
        <PickerDialog {...problemCatalogue()} value={undefined} onChange={add} onClose={() => setAdding(false)} />
      )}
      <div class="chips">
        {toggle("shift", "Optima moved")}
        {toggle("rotate", "Rotated")}
      </div>
      <NumbersField
        model={model}
        label="Dimensions"
        help="One or more, separated by commas"
        text={dimensions.join(", ")}
        onChange={(numbers) => ({ dimensions: numbers })}
        isList
      />
    </Section>
  );
}

interface NumbersFieldProps {
  model: StudyModel;
  label: string;
  help?: string;
  text: string;
  isList?: boolean;
  onChange: (numbers: number[]) => Partial<StudySpec>;
}

function NumbersField({ model, text, isList, onChange, ...field }: NumbersFieldProps): JSX.Element {
  function read(typed: string): void {
    const numbers = (
      isList ? typed.split(/[,;\s]+/).filter(Boolean) : [typed.replace(/,(?=\d{3}\b)/g, "") || "none"]
    ).map(Number);
    if (numbers.every((number) => number >= 0 && Number.isFinite(number))) model.editSpec(onChange(numbers));
    else
      model.fault.value = {
        field: "",
        message: `${field.label} must be ${isList ? "numbers" : "a number"}, 0 or more, not "${typed.slice(0, 60)}".`,
      };
  }
  return <TextField {...field} value={text} onChange={read} />;
}

export function BudgetForm({ model, spec }: SpecProps): JSX.Element {
  const each = spec.evaluations_per_dimension;
  const field = (label: string, name: keyof StudySpec, text: string, help?: string): JSX.Element => (
    <NumbersField model={model} label={label} help={help} text={text} onChange={([number]) => ({ [name]: number })} />
  );
  return (
    <Section title="Runs">
      {field("Runs of each", "runs", count(spec.runs ?? 0))}
      {each === undefined
        ? field("Evaluations", "evaluations", spec.evaluations ? count(spec.evaluations) : "")
        : field("Evaluations for each dimension", "evaluations_per_dimension", count(each))}
      <Fold title="More settings">
        {field("First seed", "seed", String(spec.seed))}
        {field("Success within", "target", String(spec.target), "A run succeeds if it ends this close to the optimum.")}
        {field("Zero within", "floor", String(spec.floor), "Errors this small count as 0, and so as equal.")}
        <button
          type="button"
          class="button"
          onClick={() => confirm("Forget every run and file that this browser has kept?") && forgetAll()}
        >
          Forget stored results
        </button>
      </Fold>
    </Section>
  );
}
