import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";

export function Formula({ tex }: { tex: string }): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const target = element.current as HTMLElement;
    import("./typeset").then(
      ({ typeset }) => typeset(tex, target),
      () => target.replaceChildren(tex),
    );
  }, [tex]);
  return <div class="formula" ref={element} />;
}
