import { defineConfig, type Plugin } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";

/** The offline file shares dist/ with the site, so it needs a name of its own. */
const nameOfflineFile: Plugin = {
  name: "name-offline-file",
  enforce: "post",
  generateBundle(_options, bundle) {
    const page = bundle["index.html"];
    if (page?.type !== "asset") return;
    this.emitFile({ type: "asset", fileName: "waterhole.html", source: page.source });
    delete bundle["index.html"];
  },
};

export default defineConfig(({ mode }) => ({
  base: "./",
  plugins: mode === "offline" ? [viteSingleFile(), nameOfflineFile] : [],
  build: { target: "es2022", emptyOutDir: mode !== "offline", assetsInlineLimit: 0, chunkSizeWarningLimit: 700 },
  server: { host: "127.0.0.1", watch: { ignored: ["**/target/**"] } },
  preview: { host: "127.0.0.1" },
}));
