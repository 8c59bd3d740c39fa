import { defineConfig } from "@playwright/test";

export default defineConfig({
  outputDir: "../../test-results",
  reporter: "list",
  timeout: 120_000,
  expect: { timeout: 60_000 },
  // The page itself uses every core.
  workers: 1,
  forbidOnly: true,
  use: {
    viewport: { width: 1280, height: 900 },
    launchOptions: { executablePath: process.env.CHROMIUM },
  },
});
