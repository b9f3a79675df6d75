/** Opens a generated finishing pass of a million moves, and plans it with the default methods. */
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser } from '@playwright/test';
import { planned, withPlayground } from './browser.ts';
import { report } from './measure.ts';

const ROWS = 1000;
const STEP = 0.3;

/** A raster over rolling ground, with a retract after each row: a thousand moves a row. */
function relief(): string {
  const height = (x: number, y: number) =>
    (3 * Math.sin(x / 17) * Math.cos(y / 23) + Math.sin((x + y) / 7) - 5).toFixed(3);
  const lines = ['G21 G90 G17 G64 P0.01', 'F3000'];
  for (let row = 0; row < ROWS; row++) {
    const y = row * STEP;
    lines.push('G0 Z2', `G0 X0 Y${y.toFixed(3)}`, `G1 Z${height(0, y)}`);
    for (let i = 1; i <= 997; i++) lines.push(`X${(i * STEP).toFixed(3)} Z${height(i * STEP, y)}`);
  }
  return `${lines.join('\n')}\nG0 Z2\nM2\n`;
}

/** Runs in the page. */
function watchOpening() {
  const log = { visibleMs: NaN, longestScriptMs: 0, longestTaskMs: 0 };
  let chosen = NaN;
  window.addEventListener('change', () => (chosen = performance.now()), { capture: true });
  new PerformanceObserver((list) => {
    for (const entry of list.getEntries()) {
      if (entry.entryType === 'longtask')
        log.longestTaskMs = Math.max(log.longestTaskMs, entry.duration);
      for (const { duration } of (entry as { scripts?: PerformanceEntry[] }).scripts ?? []) {
        log.longestScriptMs = Math.max(log.longestScriptMs, duration);
      }
    }
  }).observe({ entryTypes: ['longtask', 'long-animation-frame'] });
  const drawn = new MutationObserver(() => {
    const moves = document.querySelector('[data-testid=move-count]')?.textContent ?? '';
    if (Number(moves.replace(/\D/g, '')) < 1e6) return;
    drawn.disconnect();
    // The second frame from now cannot start until this one is on the screen.
    requestAnimationFrame(() =>
      requestAnimationFrame(() => (log.visibleMs = performance.now() - chosen)),
    );
  });
  drawn.observe(document.querySelector('[data-testid=viewport]')!, {
    attributeFilter: ['data-revision'],
  });
  return log;
}

/** Samples the resident memory of the page's process, which its workers share, until told to stop. */
async function watchMemory(browser: Browser): Promise<() => number> {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const ids = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
  let peak = 0;
  const timer = setInterval(() => {
    const sizes = spawnSync('ps', ['-o', 'rss=', '-p', ids.join(',')], { encoding: 'utf8' }).stdout;
    peak = Math.max(
      peak,
      ...sizes
        .trim()
        .split(/\s+/)
        .map((kib) => 1024 * Number(kib)),
    );
  }, 250).unref();
  return () => (clearInterval(timer), peak);
}

await withPlayground(async (page, browser, folder) => {
  const file = join(folder, 'relief.ngc');
  writeFileSync(file, relief());
  // The default methods are the first screen's last contender.
  const remove = page.getByRole('button', { name: 'Remove' });
  while ((await remove.count()) > 1) await remove.first().click();

  const peakMemory = await watchMemory(browser);
  const watching = await page.evaluateHandle(watchOpening);
  const start = performance.now();
  await page.locator('input[type=file]').setInputFiles(file);
  await page.waitForFunction((log) => log.visibleMs > 0, watching, {
    timeout: 120e3,
    polling: 500,
  });
  const { visibleMs } = await watching.jsonValue();
  report({
    name: 'a million moves, from choosing the file to seeing them',
    value: visibleMs / 1000,
    unit: 's',
    atMost: 5,
  });

  await planned(page, 30 * 60e3);
  const seconds = (performance.now() - start) / 1000;
  const cycleTime = await page.getByTestId('cycle-time').textContent();
  if (!/\d/.test(cycleTime ?? '')) throw new Error('the program was not planned');
  const { longestScriptMs, longestTaskMs } = await watching.jsonValue();
  report({
    name: 'longest main-thread script task',
    value: longestScriptMs,
    unit: 'ms',
    atMost: 200,
  });
  report({
    name: 'longest main-thread task, rendering included',
    value: longestTaskMs,
    unit: 'ms',
  });
  report({ name: `planned and audited (cycle time ${cycleTime})`, value: seconds, unit: 's' });
  report({
    name: 'peak resident memory of the page and its workers',
    value: peakMemory() / 1e9,
    unit: 'GB',
    atMost: 1.5,
  });
});
