import type { JSX } from "preact";
import { dark } from "../ui/media";
import { DASHES, inks, type Verdict } from "./paint";

const VERDICTS: [Verdict, string][] = [
  ["right", "right"],
  ["false", "false"],
  ["wrong-sign", "wrong sign"],
  ["missed", "missed"],
];

function Sample({
  colour,
  dashes = [],
  head,
  label,
}: {
  colour: string;
  dashes?: number[];
  head?: string;
  label: string;
}): JSX.Element {
  return (
    <li>
      <svg
        width="38"
        height="14"
        stroke={colour}
        fill={colour}
        stroke-width="2"
        stroke-linecap="round"
        aria-hidden="true"
      >
        <path d="M2 7H32" stroke-dasharray={dashes.join(" ")} />
        {head && <path d={head} />}
      </svg>
      {label}
    </li>
  );
}

export function EdgeKey({ hasTruth }: { hasTruth: boolean }): JSX.Element {
  const ink = inks(dark.value);
  return (
    <ul class="legend edge-key">
      <Sample colour={ink.up} head="M33 7 25 3.5v7z" label="activates" />
      <Sample colour={ink.down} head="M32 2v10" label="represses" />
      {hasTruth &&
        VERDICTS.map(([verdict, label]) => (
          <Sample
            key={verdict}
            colour={verdict === "missed" ? ink.faint : ink.ink}
            dashes={DASHES[verdict]}
            label={label}
          />
        ))}
    </ul>
  );
}
