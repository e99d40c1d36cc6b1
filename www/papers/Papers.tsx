import type { JSX } from "preact";
import { linkTo, route } from "../link/route";
import { Alert, Card, Fold } from "../ui/controls";
import { Designs, Networks } from "./Checks";
import { type Claim, PAPERS, type Paper, type Results, verdictsOf } from "./data";
import { ExperimentCard } from "./ExperimentCard";
import { Tally } from "./parts";

const CLAIMS: Record<Claim["verdict"], [words: string, badge: string]> = {
  holds: ["holds", "good"],
  partly: ["partly", "caution"],
  fails: ["does not hold", "bad"],
  unsettled: ["not settled", ""],
};

function Shelf({ shown }: { shown: Paper | undefined }): JSX.Element {
  return (
    <nav class="controls paper-list" aria-label="Papers">
      {PAPERS.map(({ paper }) => (
        <a
          key={paper.id}
          class="card"
          href={linkTo("papers", { paper: paper.id })}
          aria-current={paper === shown ? "page" : undefined}
        >
          <b>{paper.name}</b>
          <span class="note">{paper.subject}</span>
          <span class="chips">
            {Object.entries(CLAIMS).map(([verdict, [words, badge]]) => {
              const total = paper.claims.filter((claim) => claim.verdict === verdict).length;
              return (
                total > 0 && (
                  <span key={verdict} class={`badge ${badge}`}>
                    {words}: {total}
                  </span>
                )
              );
            })}
          </span>
        </a>
      ))}
    </nav>
  );
}

function Findings({ paper, results }: { paper: Paper; results: Results }): JSX.Element {
  return (
    <>
      <Card title={`${paper.name}: what holds`} aside={<span class="badge">stored results</span>}>
        <p class="verdict">{paper.summary}</p>
        <ul class="claims">
          {paper.claims.map(({ claim, verdict, finding }) => (
            <li key={claim}>
              <span class={`badge ${CLAIMS[verdict][1]}`}>{CLAIMS[verdict][0]}</span>
              <p>
                <b>{claim}</b> {finding}
              </p>
            </li>
          ))}
        </ul>
        <p class="note">
          {paper.citation} Made by <code>waterhole papers {paper.id} --json</code>. The claims' verdicts are
          model-labelled from these results.
        </p>
      </Card>
      <Card title="Every printed figure beside ours">
        <Tally verdicts={verdictsOf(results.experiments)} />
        <p class="note">
          † marks an algorithm that we had to reconstruct: a mismatch there says nothing against the paper.
        </p>
        <Fold title="How a figure is judged">
          <p>
            It is impossible if it beats the optimum by more than its rounding. It matches if it agrees with ours within
            its rounding, if the two gaps to the optimum are within a factor of 3, or if both are below 1e−8. Success
            rates and counts of wins match within 15 percentage points, places within one place, and p values if both
            lie on one side of 0.05. The rule was fixed before the runs.
          </p>
        </Fold>
      </Card>
      {paper.experiments.map((about, k) => {
        const rerun = results.experiments[k];
        return rerun && <ExperimentCard key={about.id} about={about} rerun={rerun} />;
      })}
      {results.designs.length > 0 && <Designs designs={results.designs} />}
      {results.networks.length > 0 && <Networks networks={results.networks} />}
    </>
  );
}

export function Papers(): JSX.Element {
  const { paper: id = "mandal" } = route.value.parameters;
  const found = PAPERS.find(({ paper }) => paper.id === id);
  return (
    <main class="desk papers">
      <Shelf shown={found?.paper} />
      <div class="sheet" key={id}>
        {found ? (
          <Findings {...found} />
        ) : (
          <Alert message={`There is no paper called "${id.slice(0, 60)}". Choose one from the list.`} />
        )}
      </div>
    </main>
  );
}
