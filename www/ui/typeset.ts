// Loaded on demand, so that the first visit does not wait for it.
import temml from "temml";
import "../styles/math.css";

/** Builds MathML nodes, never HTML text, so a formula cannot inject markup. */
export function typeset(tex: string, target: HTMLElement): void {
  temml.render(`\\displaystyle ${tex}`, target, { throwOnError: false, wrap: "tex" });
}
