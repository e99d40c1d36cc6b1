import { useEffect, useState } from "preact/hooks";

/** Makes something once for a component, and disposes of it when the component goes. */
export function useOwned<T extends { dispose: () => void }>(make: () => T): T {
  const [owned] = useState(make);
  useEffect(() => () => owned.dispose(), [owned]);
  return owned;
}
