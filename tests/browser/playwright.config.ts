import { defineConfig } from "@playwright/test";

export default defineConfig({
  outputDir: "../../test-results",
  reporter: "list",
  timeout: 240_000,
  expect: { timeout: 120_000 },
  workers: 2,
  forbidOnly: true,
  // If the page does not start at all, every test would wait out its time.
  maxFailures: 8,
  use: {
    actionTimeout: 30_000,
    viewport: { width: 1280, height: 900 },
    launchOptions: { executablePath: process.env.CHROMIUM },
  },
});
