import { defineConfig } from '@playwright/test';
import { CHROMIUM_FLAGS, findChromium } from './scripts/chromium.js';

const port = Number(process.env.CORNERLAB_PORT ?? 4317);
const site = JSON.stringify(process.env.CORNERLAB_SITE ?? 'dist/site');
const url = `http://127.0.0.1:${port}`;
const sharedSpecs = '**/*.shared.spec.ts';

export default defineConfig({
  testDir: 'e2e',
  outputDir: `test-results/${port}`,
  forbidOnly: Boolean(process.env.CI),
  // A page plans on every core, so more browsers would only slow each other.
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 25_000 },
  reporter: 'list',
  use: {
    baseURL: url,
    viewport: { width: 1440, height: 900 },
    // It would fetch the whole site for every test. The offline tests allow it.
    serviceWorkers: 'block',
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: findChromium(), args: CHROMIUM_FLAGS },
  },
  projects: [
    { name: 'playground', testIgnore: sharedSpecs },
    // These read other people's programs from ../shared, which is not part of the project.
    ...(process.env.CORNERLAB_SHARED ? [{ name: 'shared', testMatch: sharedSpecs }] : []),
  ],
  webServer: {
    // To test a build that is served on the port already.
    reuseExistingServer: Boolean(process.env.CORNERLAB_REUSE),
    command: [
      `npx vite build --logLevel error --emptyOutDir --outDir ${site}`,
      `npx tsx e2e/serve.ts ${site} ${port}`,
    ].join(' && '),
    url,
    timeout: 180_000,
  },
});
