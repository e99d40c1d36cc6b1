import { say } from "./shell.mjs";
import { buildSite } from "./site.mjs";

buildSite();
const { preview } = await import("vite");
const server = await preview();
say(`open ${server.resolvedUrls?.local[0]} (Ctrl+C stops the server)`);
