// What the build adds to Vite's own work.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import path from "node:path";
import { transformWithOxc } from "vite";
import { root } from "./shell.mjs";

/** @param {string} text */
const digest = (text) => createHash("sha256").update(text).digest("base64");

/**
 * Allows the page's own scripts and nothing from another origin.
 * @param {string} html
 * @returns {string}
 */
function withPolicy(html) {
  const inline = [...html.matchAll(/<script[^>]*>(.*?)<\/script>/gs)].flatMap(([, code]) => code || []);
  const policy = [
    "default-src 'self' data: blob:",
    ["script-src 'self' 'wasm-unsafe-eval'", ...inline.map((code) => `'sha256-${digest(code)}'`)].join(" "),
    "worker-src 'self' blob:",
    // Typeset formulas carry style attributes.
    "style-src 'self' 'unsafe-inline'",
    "object-src 'none'",
    "frame-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  return html.replace("<title>", `<meta http-equiv="Content-Security-Policy" content="${policy}" />\n    <title>`);
}

/**
 * The offline file shares dist/ with the site, so each page has a name of its own.
 * @param {string} fileName
 * @returns {import("vite").Plugin}
 */
export function securedPage(fileName) {
  return {
    name: "secured-page",
    enforce: "post",
    generateBundle: {
      // The policy holds the digests of scripts, so they must be inlined first.
      order: "post",
      handler(_options, bundle) {
        const page = bundle["index.html"];
        if (page?.type !== "asset") return this.error("the build made no page");
        page.source = withPolicy(String(page.source));
        if (fileName === page.fileName) return;
        this.emitFile({ type: "asset", fileName, source: page.source });
        delete bundle["index.html"];
      },
    },
  };
}

/** @returns {import("vite").Plugin} */
export function serviceWorker() {
  return {
    name: "service-worker",
    enforce: "post",
    async generateBundle(_options, bundle) {
      const files = ["./", ...Object.keys(bundle).filter((name) => name.startsWith("assets/"))].sort();
      const page = bundle["index.html"];
      const release = { id: digest(files.join() + (page?.type === "asset" ? page.source : "")), files };
      const file = path.join(root, "www", "offline", "service-worker.ts");
      const { code } = await transformWithOxc(readFileSync(file, "utf8"), file);
      // It is no module, which Firefox would not take.
      const source = `const RELEASE = ${JSON.stringify(release)};\n${code.replace("export {};", "")}`;
      this.emitFile({ type: "asset", fileName: "service-worker.js", source });
    },
  };
}
