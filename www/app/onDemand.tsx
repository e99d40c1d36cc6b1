import type { ComponentType, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../engine/fault";

/** A view whose code is fetched when it is first opened. */
export function onDemand(load: () => Promise<ComponentType>): ComponentType {
  let Loaded: ComponentType | undefined;
  return function OnDemand(): JSX.Element {
    const [state, setState] = useState<{ failure?: string }>({});
    useEffect(() => {
      load().then(
        (View) => {
          Loaded = View;
          setState({});
        },
        (error: unknown) => setState({ failure: messageOf(error) }),
      );
    }, []);
    if (Loaded) return <Loaded />;
    return (
      <main class="splash">
        {state.failure ? (
          <p role="alert">This view could not be loaded. {state.failure} Reload the page to try again.</p>
        ) : (
          "Loading…"
        )}
      </main>
    );
  };
}
