// What runs off the page's thread.
import { expose } from "comlink";
import { paintRelief } from "../map/relief";
import init, { provideData } from "./pkg/waterhole";

const services = {
  async start(module: WebAssembly.Module): Promise<void> {
    await init({ module_or_path: module });
  },
  provideData,
  paintRelief,
};

export type Services = typeof services;

expose(services);
