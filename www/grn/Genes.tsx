import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { storageFailure } from "../engine/storage";
import { FaultNote } from "../forms/form";
import { Transport } from "../play/Transport";
import { Alert } from "../ui/controls";
import { Progress } from "../ui/Progress";
import { useOwned } from "../ui/useOwned";
import { Comparison } from "./Comparison";
import { DataForm } from "./DataForm";
import { EdgeKey } from "./EdgeKey";
import type { Fitting } from "./fitting";
import { Graph } from "./Graph";
import { MethodForm } from "./MethodForm";
import { GeneModel } from "./model";
import { Readings } from "./Readings";

/** Takes files dropped anywhere, and files or a table pasted outside a field. */
function useIncomingFiles(model: GeneModel): void {
  useEffect(() => {
    const listening = new AbortController();
    function paste({ clipboardData, target }: ClipboardEvent): void {
      const text = clipboardData?.getData("text/plain") ?? "";
      if (text.trim().includes("\n")) {
        const names = model.files.peek().map(({ name }) => name);
        let count = 1;
        while (names.includes(`pasted ${count}`)) count++;
        if (!(target instanceof HTMLInputElement)) void model.addFiles([new File([text], `pasted ${count}`)]);
      } else void model.addFiles([...(clipboardData?.files ?? [])]);
    }
    function drop(event: DragEvent): void {
      event.preventDefault();
      void model.addFiles([...(event.dataTransfer?.files ?? [])]);
    }
    window.addEventListener("paste", paste, listening);
    window.addEventListener("drop", drop, listening);
    window.addEventListener("dragover", (event) => event.preventDefault(), listening);
    return () => listening.abort();
  }, []);
}

function Status({ model, fitting }: { model: GeneModel; fitting: Fitting }): JSX.Element {
  return (
    <>
      <div class="toolbar">
        <Progress work={fitting.work.value} noun="fits" onRun={() => fitting.run()} onCancel={() => fitting.cancel()} />
        <button type="button" class="button" aria-haspopup="dialog" onClick={() => model.show({ compare: "true" })}>
          Compare algorithms
        </button>
      </div>
      {fitting.failure.value && <Alert message={fitting.failure.value} />}
      {fitting.about.warnings.map((warning) => (
        <p key={warning} class="warning" role="status">
          {warning}
        </p>
      ))}
    </>
  );
}

/** What a file that could not be read begins with. */
function Openings({ model }: { model: GeneModel }): JSX.Element {
  const decoder = new TextDecoder();
  return (
    <>
      {model.files.value.slice(0, 4).map(({ name, bytes }) => {
        const text = decoder.decode(bytes.subarray(0, 8000));
        const lines = text.split(/\r\n?|\n/, 6).map((line) => line.slice(0, 200));
        return (
          !text.includes("\0") && (
            <div key={name} class="card">
              <h2>{name} begins</h2>
              <pre class="scrolls">{lines.join("\n")}</pre>
            </div>
          )
        );
      })}
    </>
  );
}

export function Genes(): JSX.Element {
  const model = useOwned(() => new GeneModel());
  const [fitting, form] = [model.fitting.value, model.form.value];
  useIncomingFiles(model);
  return (
    <main class="workbench genes">
      <div class="stage">
        {form.fault && <FaultNote form={form} field={form.fault.field} />}
        {storageFailure.value && <Alert message={storageFailure.value} />}
        {fitting ? (
          <>
            <Status model={model} fitting={fitting} />
            <Graph key={fitting} model={model} fitting={fitting} />
            <EdgeKey hasTruth={fitting.about.has_truth} />
            <Transport player={model.player} unit="frame" onSpeed={(speed) => model.show({ speed })} />
          </>
        ) : (
          form.fault && <Openings model={model} />
        )}
      </div>
      <aside class="controls" aria-label="Settings">
        <DataForm model={model} />
        <MethodForm form={form} about={fitting?.about} />
      </aside>
      {fitting && <Readings key={fitting} model={model} fitting={fitting} />}
      {fitting && form.parameters.compare === "true" && <Comparison model={model} />}
    </main>
  );
}
