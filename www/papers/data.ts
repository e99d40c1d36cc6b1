// The papers' files, and the results that `waterhole papers` made from them.
import type { StudySpec } from "../engine/pkg/lab/waterhole";

export const VERDICTS = {
  matches: { sign: "✓", words: "matches" },
  better: { sign: "▲", words: "ours better" },
  worse: { sign: "▼", words: "ours worse" },
  impossible: { sign: "✗", words: "impossible as printed" },
  unreadable: { sign: "?", words: "unreadable" },
};
export type Verdict = keyof typeof VERDICTS;

export interface Beside {
  printed: string;
  ours: number | null;
  verdict: Verdict;
}

export interface Claim {
  claim: string;
  verdict: "holds" | "partly" | "fails" | "unsettled";
  finding: string;
}

export interface Paper {
  id: string;
  name: string;
  subject: string;
  citation: string;
  summary: string;
  claims: Claim[];
  experiments: { id: string; title: string; note: string; paper_runs: number | null }[];
}

export interface JudgedTable {
  table: string;
  figure: string;
  /** With one row for all the problems. */
  is_total: boolean;
  /** Indices of algorithms. */
  columns: number[];
  rows: (Beside | null)[][];
}

export interface Rerun {
  id: string;
  spec: StudySpec;
  algorithms: { label: string; reconstructed: boolean; mean_rank: number; record_of_first: number[] }[];
  problems: string[];
  cells: { mean: number | null; feasible: number }[][];
  tables: JudgedTable[];
}

export interface Results {
  experiments: Rerun[];
  designs: {
    design: { table: string; by: string; problem: string; x: string[]; printed: string };
    value: number | null;
    broken: { label: string; by: number }[];
    in_box: boolean;
    is_rounded: boolean;
    feasible_before_rounding: boolean;
  }[];
  networks: { algorithm: string; tp: number[]; fp: number[]; error: Beside; ipe: Beside }[];
}

const FILES = import.meta.glob<string>("../../papers/**/*.json", { query: "?raw", import: "default", eager: true });

function read<T>(name: string): T {
  return JSON.parse(FILES[`../../papers/${name}.json`] ?? "");
}

export const PAPERS = ["mandal", "tuba", "duan", "hakli", "sharma"].map((id) => ({
  paper: read<Paper>(id),
  results: read<Results>(`results/${id}`),
}));

export function verdictsOf(reruns: Rerun[]): Verdict[] {
  return reruns.flatMap(({ tables }) =>
    tables.flatMap(({ rows }) => rows.flat().flatMap((cell) => cell?.verdict ?? [])),
  );
}
