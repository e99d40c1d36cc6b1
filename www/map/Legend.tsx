import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { AlgorithmInfo } from "../engine/pkg/waterhole";
import { prepare } from "../ui/canvas";
import { pixelRatio } from "../ui/media";
import { type Mark, Stamp, widthOf } from "./glyphs";
import { colourOf, groupColour } from "./palette";

const SIZE = { width: 33, height: 28 };
const MOST_GROUPS = 10;

export function Entry({
  mark,
  colour,
  label,
  help,
}: {
  mark: Mark;
  colour?: string;
  label: string;
  help?: string;
}): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const ratio = pixelRatio.value;
  useLayoutEffect(() => {
    const context = prepare(canvas.current as HTMLCanvasElement, SIZE, ratio);
    const crowned = mark === "queen" || mark === "matriarch";
    new Stamp(context, ratio, Math.min(0.9, 23 / widthOf(mark))).put(mark, 15, crowned ? 18 : 14, colour);
  }, [mark, colour, ratio]);
  return (
    <li title={help}>
      <canvas ref={canvas} role="img" aria-label="Its mark" />
      {label}
    </li>
  );
}

export function RoleEntries({ info }: { info: AlgorithmInfo }): JSX.Element {
  return (
    <>
      {info.roles.map((role, roleIndex) => (
        <Entry
          key={role.label}
          mark={role.glyph}
          colour={colourOf({ info }, { roleIndex, group: undefined })}
          label={role.label}
          help={role.help}
        />
      ))}
    </>
  );
}

export function GroupSwatches({ noun, count }: { noun: string; count: number }): JSX.Element {
  return (
    <p class="swatches">
      {noun}
      {Array.from({ length: Math.min(count, MOST_GROUPS) }, (_, group) => (
        <b key={group} style={{ background: groupColour(group) }}>
          {group + 1}
        </b>
      ))}
      {count > MOST_GROUPS && "…"}
    </p>
  );
}
