import { defineConfig } from "@playwright/test";

const PORT = Number(process.env.WATERHOLE_TEST_PORT ?? 4179);

export default defineConfig({
  testDir: "tests/browser",
  timeout: 90_000,
  expect: { timeout: 15_000 },
  fullyParallel: true,
  workers: 2,
  reporter: "list",
  use: {
    // Under a sub-path, as on a static host.
    baseURL: `http://127.0.0.1:${PORT}/lab/`,
    viewport: { width: 1366, height: 768 },
    // A test of failed downloads must see each request. The offline test allows them.
    serviceWorkers: "block",
    launchOptions: { executablePath: process.env.CHROMIUM_PATH, args: ["--disable-quic"] },
  },
  webServer: {
    command: `node node_modules/vite/bin/vite.js preview --base /lab/ --port ${PORT} --strictPort`,
    port: PORT,
  },
});
