// The marks that every part of the view shares.
import type { JSX } from "preact";
import { count, number } from "../ui/format";
import { type Beside, type Rerun, VERDICTS, type Verdict } from "./data";

export function figure(value: number | null | undefined, digits = 5): string {
  return value === null || value === undefined || Number.isNaN(value) ? "–" : number(value, digits);
}

export function Tally({ verdicts }: { verdicts: Verdict[] }): JSX.Element | null {
  if (verdicts.length === 0) return null;
  const counts = (Object.keys(VERDICTS) as Verdict[])
    .map((verdict) => ({ verdict, total: verdicts.filter((other) => other === verdict).length }))
    .filter(({ total }) => total > 0);
  return (
    <div class="tally">
      <div class="tally-bar" aria-hidden="true">
        {counts.map(({ verdict, total }) => (
          <i key={verdict} class={verdict} style={{ flexGrow: total }} />
        ))}
      </div>
      <p>
        {counts.map(({ verdict, total }) => (
          <span key={verdict}>
            <b class={verdict}>{VERDICTS[verdict].sign}</b> {count(total)} {VERDICTS[verdict].words}
          </span>
        ))}
      </p>
    </div>
  );
}

export function BesideCell({ cell }: { cell: Beside | null }): JSX.Element {
  if (!cell) return <td />;
  const { sign, words } = VERDICTS[cell.verdict];
  return (
    <td class="beside" title={words}>
      <span class="note">{cell.printed.replaceAll("-", "−")}</span>
      <span>
        {cell.ours === null ? "none feasible" : figure(cell.ours)}{" "}
        <b class={cell.verdict} role="img" aria-label={words}>
          {sign}
        </b>
      </span>
    </td>
  );
}

export function nameOf(algorithm: Rerun["algorithms"][number] | undefined): string {
  return `${algorithm?.label}${algorithm?.reconstructed ? " †" : ""}`;
}
