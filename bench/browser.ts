/** The production build in Chromium, for the benchmarks that need a page. */
import { mkdtempSync, rmSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Browser, chromium, type Page } from '@playwright/test';
import { build } from 'vite';
import { CHROMIUM_FLAGS, findChromium } from '../scripts/chromium.js';
import { HOST, serveSite } from '../src/cli/serve.ts';

export const planned = (page: Page, timeout = 60e3) =>
  page.locator('table[aria-label=Scoreboard][aria-busy=false]').waitFor({ timeout });

async function serveBuild(folder: string) {
  await build({ logLevel: 'error', build: { outDir: folder, emptyOutDir: true } });
  return serveSite(folder, [0]);
}

/**
 * Calls each of `uses` with a fresh browser on the first screen, and a folder for its files.
 * With CORNERLAB_REUSE set, it measures what is already served at CORNERLAB_PORT.
 */
export async function withPlayground(
  ...uses: ((page: Page, browser: Browser, folder: string) => Promise<void>)[]
): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'cornerlab-bench-'));
  const server = process.env.CORNERLAB_REUSE ? null : await serveBuild(join(folder, 'site'));
  const port = (server?.address() as AddressInfo | undefined)?.port ?? process.env.CORNERLAB_PORT;
  try {
    for (const use of uses) {
      const browser = await chromium.launch({
        executablePath: findChromium(),
        args: CHROMIUM_FLAGS,
      });
      try {
        const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
        await page.goto(`http://${HOST}:${port}/`);
        await planned(page);
        await use(page, browser, folder);
      } finally {
        await browser.close();
      }
    }
  } finally {
    server?.close();
    rmSync(folder, { recursive: true });
  }
}
