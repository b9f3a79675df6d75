/** What the autosave costs the page: during a drag, and with a program of 50 MB. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { planned, withPlayground } from './browser.ts';
import { report } from './measure.ts';

/** Runs in the page. Building a Blob and putting a value are where the autosave copies. */
function watchStorage() {
  const log = { puts: 0, textPuts: 0, longestMs: 0, totalMs: 0 };
  function timed<Result>(run: () => Result): Result {
    const start = performance.now();
    const result = run();
    const spent = performance.now() - start;
    log.longestMs = Math.max(log.longestMs, spent);
    log.totalMs += spent;
    return result;
  }
  const { put } = IDBObjectStore.prototype;
  IDBObjectStore.prototype.put = function (value, key) {
    log.puts++;
    if (String(key).startsWith('text/')) log.textPuts++;
    return timed(() => put.call(this, value, key));
  };
  globalThis.Blob = new Proxy(Blob, {
    construct: (Type, parts) => timed(() => new Type(...parts)),
  });
  return log;
}

async function duringDrag(page: Page) {
  const log = await page.evaluateHandle(watchStorage);
  await page.getByTestId('handle-2').hover();
  await page.mouse.down();
  for (let step = 1; step <= 4; step++) {
    await page.mouse.move(600 + 10 * step, 300, { steps: 3 });
    await page.waitForTimeout(600);
  }
  const { puts } = await log.jsonValue();
  report({ name: 'writes during a drag with pauses', value: puts, unit: '', atMost: 0 });
  await page.mouse.up();
  await page.waitForFunction((seen) => seen.puts > 0, log);
}

async function withLongProgram(page: Page, _: unknown, folder: string) {
  // Comments, so that planning does not compete with what is measured.
  const file = join(folder, 'long.ngc');
  writeFileSync(file, `G1 X9 F600\nG1 Y9\n${`(${'a comment '.repeat(20)})\n`.repeat(246_306)}`);
  const log = await page.evaluateHandle(watchStorage);
  await page.locator('input[type=file]').setInputFiles(file);
  await page.waitForFunction((seen) => seen.textPuts > 0, log, { timeout: 120e3 });
  await planned(page);
  const first = await log.jsonValue();
  report({ name: 'storing 50 MB: longest copy', value: first.longestMs, unit: 'ms', atMost: 50 });
  report({ name: 'storing 50 MB: all copies', value: first.totalMs, unit: 'ms' });

  await page.getByRole('slider', { name: 'Tolerance' }).press('ArrowRight');
  await page.waitForFunction(([seen, puts]) => seen.puts > puts, [log, first.puts] as const);
  const value = (await log.jsonValue()).textPuts - first.textPuts;
  report({ name: 'writes of the program when a setting changes', value, unit: '', atMost: 0 });

  const start = performance.now();
  await page.reload();
  await page.getByTestId('file-name').getByText('long.ngc').waitFor({ timeout: 120e3 });
  report({ name: 'reload to the restored scene', value: performance.now() - start, unit: 'ms' });
}

await withPlayground(duringDrag, withLongProgram);
