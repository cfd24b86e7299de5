import { defineConfig } from "@playwright/test";
import { chromiumPath } from "../build/browser.js";

export default defineConfig({
  testDir: "test",
  outputDir: "../test-results/web",
  // Each page starts a pool of workers as large as the machine.
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: {
    viewport: { width: 1400, height: 900 },
    serviceWorkers: "block",
    launchOptions: { executablePath: chromiumPath() },
  },
});
