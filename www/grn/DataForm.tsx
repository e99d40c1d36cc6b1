// Where the data come from: an example, or the user's files with what was understood of them.

import type { JSX } from "preact";
import type { GeneAbout } from "../engine/pkg/lab/waterhole";
import type { KeptFile } from "../engine/storage";
import type { Form } from "../forms/form";
import { Check, Fold, Section, Select, Slider, TextField } from "../ui/controls";
import { FileButton } from "../ui/FileButton";
import { number } from "../ui/format";
import { IconButton } from "../ui/Icon";
import { Table } from "../ui/Table";
import { fileKeys } from "./link";
import type { GeneModel } from "./model";

const NETWORKS = [
  { id: "mandal", label: "Four genes (Mandal 2018)" },
  { id: "repressilator", label: "Repressilator" },
  { id: "random", label: "Random network" },
];
const AS_FOUND = { id: "", label: "as found" };
const PREVIEWED_GENES = 12;

function ExampleForm({ form: { parameters, edit } }: { form: Form }): JSX.Element {
  const slider = (
    name: string,
    label: string,
    usual: number,
    [min, max, step]: [number, number, number],
  ): JSX.Element => (
    <Slider
      label={label}
      value={parameters[name] ?? String(usual)}
      {...{ min, max, step }}
      onChange={(text, continues) => edit({ [name]: text || undefined }, continues)}
    />
  );
  const network = parameters.network ?? "mandal";
  const forgotten = { genes: undefined, density: undefined, gene: undefined, knockout: undefined };
  return (
    <>
      <Select
        bare
        label="Network"
        value={network}
        options={NETWORKS}
        onChange={(id) => edit({ ...forgotten, network: id })}
      />
      {network === "random" && slider("genes", "Genes", 10, [2, 40, 1])}
      {network === "random" && slider("density", "Regulators of a gene", 1.5, [0.5, 4, 0.1])}
      {slider("noise", "Noise", 0, [0, 0.1, 0.002])}
      {slider("series", "Series", 4, [1, 20, 1])}
      <TextField
        label="Data seed"
        value={parameters["data-seed"] ?? "1"}
        onChange={(text) => edit({ "data-seed": text || undefined })}
      />
    </>
  );
}

function Preview({ about: { genes, opening } }: { about: GeneAbout }): JSX.Element {
  return (
    <Table
      label="The first lines, as understood"
      class="first-lines"
      heads={["time", ...genes.slice(0, PREVIEWED_GENES)]}
    >
      <tbody>
        {opening.map((line) => (
          <tr key={line[0]}>
            {line.slice(0, PREVIEWED_GENES + 1).map((value, column) => (
              <td key={column}>{Number.isNaN(value) ? "–" : number(value, 4)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </Table>
  );
}

function Corrections({ form: { parameters, edit } }: { form: Form }): JSX.Element {
  const field = (name: string): { value: string; onChange: (text: string) => void } => ({
    value: parameters[name] ?? "",
    onChange: (text) => edit({ [name]: text || undefined }),
  });
  const choices = (...ids: string[]): (typeof AS_FOUND)[] => [AS_FOUND, ...ids.map((id) => ({ id, label: id }))];
  return (
    <>
      <Select label="Genes are in" options={choices("columns", "rows")} {...field("genes-in")} />
      <Select label="Decimal mark" options={choices("point", "comma")} {...field("decimal")} />
      <TextField label="Time column" help="Its name" {...field("time")} />
      <TextField
        label="Series length"
        help="Cuts the table into series of this many points"
        {...field("series-length")}
      />
      <TextField label="Ignore" help="Names of genes or other columns, with commas between" {...field("ignore")} />
      <Check
        label="A blank line ends a series"
        help="Even where the time goes on rising"
        on={parameters["split-at-blanks"] === "true"}
        onChange={(on) => edit({ "split-at-blanks": on ? "true" : undefined })}
      />
    </>
  );
}

function FileList({
  model,
  files,
  about,
}: {
  model: GeneModel;
  files: KeptFile[];
  about: GeneAbout | undefined;
}): JSX.Element {
  return (
    <ul class="file-list">
      {files.map(({ name }, index) => (
        <li key={index}>
          <div>
            <b>{name}</b>
            {about?.files
              .filter((file) => file.name === name || file.name.startsWith(`${name} (`))
              .map((file) => (
                <p key={file.name} class="note">
                  {file.name.slice(name.length)} {file.as_what}
                </p>
              ))}
          </div>
          <IconButton icon="close" label={`Remove ${name}`} onClick={() => model.removeFile(index)} />
        </li>
      ))}
    </ul>
  );
}

export function DataForm({ model }: { model: GeneModel }): JSX.Element {
  const [form, about] = [model.form.value, model.fitting.value?.about];
  const hasFiles = fileKeys(form.parameters).length > 0;
  return (
    <Section title="Data">
      {hasFiles ? <FileList model={model} files={model.files.value} about={about} /> : <ExampleForm form={form} />}
      {hasFiles && about && <Preview about={about} />}
      {hasFiles && (
        <Fold title="Correct the reading" reveal={!about && form.fault !== undefined}>
          <Corrections form={form} />
        </Fold>
      )}
      <FileButton
        label={hasFiles ? "Add files" : "Open your own files"}
        multiple
        onFiles={(files) => model.addFiles(files)}
      />
      <p class="note">
        Or drop or paste them: time series as CSV, TSV or xlsx, and a reference network if there is one. Up to 500 genes
        and 64 MB. Nothing leaves this browser. {hasFiles && <a href="#/grn">Back to the examples</a>}
      </p>
    </Section>
  );
}
