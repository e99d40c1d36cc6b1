import { expose } from "comlink";

export interface BasicServices {
  provideData(name: string, bytes: Uint8Array): void;
}

export interface Startable {
  start(module: WebAssembly.Module): Promise<void>;
}

/** A worker's side of a `Helper`. */
export function serve(
  services: BasicServices,
  init: (options: { module_or_path: WebAssembly.Module }) => Promise<unknown>,
): void {
  const start = async (module: WebAssembly.Module): Promise<void> => void (await init({ module_or_path: module }));
  expose({ ...services, start });
}
