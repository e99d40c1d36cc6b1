import { defineConfig } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";
import { securedPage, serviceWorker } from "./scripts/plugins.mjs";

export default defineConfig(({ mode }) => ({
  base: "./",
  plugins:
    mode === "offline"
      ? [viteSingleFile(), securedPage("waterhole.html")]
      : [securedPage("index.html"), serviceWorker()],
  build: { target: "es2022", emptyOutDir: mode !== "offline", assetsInlineLimit: 0, chunkSizeWarningLimit: 700 },
  server: { host: "127.0.0.1", watch: { ignored: ["**/target/**"] } },
  preview: { host: "127.0.0.1" },
}));
