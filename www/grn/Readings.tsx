// The column beside the graph.
import type { JSX } from "preact";
import type { Figure, GeneLab } from "../engine/pkg/lab/waterhole";
import { ChartCard } from "../ui/ChartCard";
import { Card, Select } from "../ui/controls";
import { number } from "../ui/format";
import type { Fitting } from "./fitting";
import type { GeneModel } from "./model";

interface Props {
  model: GeneModel;
  fitting: Fitting;
}

export function score(value: number | undefined): string {
  return value === undefined || Number.isNaN(value) ? "–" : number(value, 3);
}

function ScoreCard({ model }: { model: GeneModel }): JSX.Element | null {
  if (!model.view.value) return null;
  const { error, scores, edges } = model.view.value;
  const counts = scores?.counts;
  const figures: [string, number | undefined][] = counts
    ? [
        ["TP", counts.tp],
        ["FP", counts.fp],
        ["FN", counts.fn],
        ["TN", counts.tn],
        ["Sensitivity", counts.sensitivity],
        ["Specificity", counts.specificity],
        ["F", counts.f],
        ["Accuracy", counts.accuracy],
        ["Wrong signs", scores.wrong_signs],
        ["IPE", scores.ipe ?? undefined],
      ]
    : [["Edges", edges.length]];
  return (
    <Card title={scores ? "Against the truth" : "The fit"}>
      <dl class="scores">
        {[...figures, ["Training error", error] as const].map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>
              <data data-testid={name} value={String(value)}>
                {value !== undefined && Number.isInteger(value) ? value : score(value)}
              </data>
            </dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}

function Area({ model, curve }: { model: GeneModel; curve: "precision" | "roc" }): JSX.Element {
  const ranking = model.view.value?.scores?.ranking;
  return (
    <p class="note">
      {curve === "roc"
        ? `Area ${score(ranking?.roc_area)}; chance is 0.5.`
        : `Average precision ${score(ranking?.average_precision)}; chance is ${score(ranking?.chance)}.`}
    </p>
  );
}

export function Readings({ model, fitting }: Props): JSX.Element {
  const { genes, series, has_truth, method } = fitting.about;
  const geneIn = (name: string): number => Math.max(0, genes.indexOf(model.parameters.value[name] ?? ""));
  const shownSeries = (): number => {
    const index = Number(model.parameters.value["shown-series"]) - 1;
    return Number.isInteger(index) && index >= 0 && index < series ? index : 0;
  };
  const ofView = (make: (lab: GeneLab) => Figure | undefined) => (): Figure | undefined =>
    model.view.value && model.fitting.value === fitting ? make(fitting.lab) : undefined;
  const geneSelect = (name: string, label: string): JSX.Element => (
    <Select
      bare
      label={label}
      value={genes[geneIn(name)] ?? ""}
      options={genes.map((id) => ({ id, label: id }))}
      onChange={(gene) => model.show({ [name]: gene })}
    />
  );
  return (
    <aside class="readings gene-readings" aria-label="Readings">
      <ScoreCard model={model} />
      <ChartCard
        title="Observed and fitted"
        label="One gene's levels, and the model's"
        figure={ofView((lab) => lab.fitted(geneIn("gene"), shownSeries()))}
      >
        <div class="switches">
          {geneSelect("gene", "Gene")}
          <Select
            bare
            label="Series shown"
            value={String(shownSeries() + 1)}
            options={Array.from({ length: Math.min(series, 1000) }, (_, k) => ({
              id: String(k + 1),
              label: `series ${k + 1}`,
            }))}
            onChange={(id) => model.show({ "shown-series": id })}
          />
        </div>
      </ChartCard>
      <ChartCard title="Error" label="Squared error against evaluations" figure={ofView((lab) => lab.errors())}>
        {method === "robust" && (
          <p class="note">
            The method also allows for outside perturbations. These charts leave them out, so the error can rise, and a
            perturbed stretch fits badly.
          </p>
        )}
      </ChartCard>
      <ChartCard
        title="Weights"
        label="The weight of each regulator on each target"
        figure={ofView((lab) => lab.weights())}
      />
      {has_truth && (
        <>
          <ChartCard
            title="Precision and recall"
            label="Precision against recall"
            figure={ofView((lab) => lab.precisionRecall())}
          >
            <Area model={model} curve="precision" />
          </ChartCard>
          <ChartCard title="ROC" label="True against false positive rate" figure={ofView((lab) => lab.roc())}>
            <Area model={model} curve="roc" />
          </ChartCard>
        </>
      )}
      <ChartCard
        title="Knockout"
        label="The predicted levels with one gene held at zero"
        figure={ofView((lab) => lab.knockout(geneIn("knockout"), shownSeries()))}
      >
        <div class="switches">
          {geneSelect("knockout", "Gene knocked out")}
          <span class="note">is held at 0. Dashed: with it at work.</span>
        </div>
      </ChartCard>
    </aside>
  );
}
