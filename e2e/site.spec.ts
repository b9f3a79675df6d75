/** The build as a static site: its size, its policy, a sub-path, no network, and a new version. */
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { serveSite } from '../src/cli/serve.ts';
import { expect, gcode, openProgram, planned, scoreRows, test } from './playground.ts';

const SITE = process.env.CORNERLAB_SITE ?? 'dist/site';

test('the first screen needs at most 600 kB of gzipped script, workers included', async ({
  page,
  context,
}) => {
  const scripts = new Set<string>();
  context.on('request', (request) => scripts.add(new URL(request.url()).pathname));
  await page.goto('/');
  await planned(page);
  await expect(page.getByTestId('plot-jerk').locator('canvas')).toBeVisible();
  await expect(page.getByRole('button', { name: 'Compare all' })).toBeVisible();
  await expect(page.getByRole('list', { name: 'G-code' })).toContainText('G3 X19 Y20 R7');
  await page.waitForLoadState('networkidle');

  const files = [...scripts].filter((path) => path.endsWith('.js'));
  expect(files.filter((path) => /\.worker-|tube-|Viewport-/.test(path))).toHaveLength(4);
  const sizes = files.map((path) => gzipSync(readFileSync(join(SITE, path))).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(600_000);
});

test('the security policy stops an inline script', async ({ context }) => {
  const page = await context.newPage();
  await page.goto('/');
  const directive = await page.evaluate(
    () =>
      new Promise((resolve) => {
        addEventListener('securitypolicyviolation', (event) => resolve(event.effectiveDirective));
        const script = document.createElement('script');
        script.textContent = 'document.title = "changed"';
        document.head.append(script);
      }),
  );
  expect(directive).toBe('script-src-elem');
  await expect(page).toHaveTitle(/Cornerlab/);
});

test.describe('under a sub-path', () => {
  test.use({ serviceWorkers: 'allow' });

  test('it updates without losing work, and then runs with no server', async ({
    page,
    context,
  }) => {
    const root = mkdtempSync(join(tmpdir(), 'cornerlab-'));
    const folder = join(root, 'courses', 'cnc');
    cpSync(SITE, folder, { recursive: true });
    writeFileSync(join(root, 'index.html'), 'Another page');
    const rewrite = (name, from, to) =>
      writeFileSync(join(folder, name), readFileSync(join(folder, name), 'utf8').replace(from, to));
    const server = await serveSite(root, [0]);
    const url = `http://127.0.0.1:${server.address().port}/courses/cnc/`;
    const requests: string[] = [];
    context.on('request', (request) => requests.push(request.url()));

    try {
      await page.goto(url);
      await planned(page);
      await expect
        .poll(() => page.evaluate(() => navigator.serviceWorker.controller !== null))
        .toBe(true);
      await openProgram(page, 'G21 G1 X17 F900\nY23\n', 'mine.nc');

      rewrite('index.html', '<body>', '<body data-version="2">');
      rewrite('sw.js', /(url:"index\.html",revision:")/, '$1second');
      await page.evaluate(async () => void (await navigator.serviceWorker.ready).update());
      await page.getByRole('button', { name: 'Reload' }).click();
      await expect(page.locator('body')).toHaveAttribute('data-version', '2');
      await planned(page);
      await expect.poll(() => gcode(page)).toContain('X17');
    } finally {
      server.closeAllConnections();
      server.close();
      rmSync(root, { recursive: true });
    }

    await page.reload();
    await planned(page);
    await expect(page.getByTestId('file-name')).toHaveText('mine.nc');
    await expect(scoreRows(page).last()).toContainText('Passes');
    // Nothing has fetched this page, or most of the methods that it runs, but the cache.
    await page.getByRole('button', { name: 'Papers' }).click();
    await expect(page.getByRole('dialog').getByRole('table').first()).toBeVisible();
    expect(requests.filter((address) => !address.startsWith(url))).toEqual([]);
  });
});
