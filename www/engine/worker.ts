// What runs off the page's thread.
import { expose } from "comlink";
import { paintRelief } from "../map/relief";
import init from "./pkg/waterhole";

const services = {
  async start(module: WebAssembly.Module): Promise<void> {
    await init({ module_or_path: module });
  },
  paintRelief,
};

export type Services = typeof services;

expose(services);
