/** What the autosave costs the page: during a drag, and with a program of 50 MB. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser, Page } from '@playwright/test';
import { planned, withPlayground } from './browser.ts';
import { report } from './measure.ts';

/** Runs in the page. */
function watchStorage() {
  const log = { puts: 0, textPuts: 0 };
  const { put } = IDBObjectStore.prototype;
  IDBObjectStore.prototype.put = function (value, key) {
    log.puts++;
    if (String(key).startsWith('text/')) log.textPuts++;
    return put.call(this, value, key);
  };
  return log;
}

/** Runs in the page. The next autosave must then write the program again. */
function emptyStorage() {
  return new Promise((done) => {
    const opening = indexedDB.open('cornerlab');
    opening.onsuccess = () => {
      const store = opening.result.transaction('scenes', 'readwrite').objectStore('scenes');
      store.clear().onsuccess = () => done(null);
    };
  });
}

interface TraceEvent {
  name: string;
  tid: number;
  tdur?: number;
  args: { name?: string };
}

/** The processor time of the longest task on the page's thread, in ms. */
async function longestTask(page: Page, browser: Browser, during: () => Promise<unknown>) {
  await browser.startTracing(page, { categories: ['toplevel'] });
  await during();
  const events: TraceEvent[] = JSON.parse(String(await browser.stopTracing())).traceEvents;
  const main = events.filter(({ args }) => args?.name === 'CrRendererMain').map(({ tid }) => tid);
  const tasks = events.filter(({ tid }) => main.includes(tid));
  if (tasks.length === 0) throw new Error('the trace has no tasks');
  return tasks.reduce((longest, { tdur = 0 }) => Math.max(longest, tdur / 1000), 0);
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

async function withLongProgram(page: Page, browser: Browser, folder: string) {
  // Comments, so that planning does not compete with what is measured.
  const file = join(folder, 'long.ngc');
  writeFileSync(file, `G1 X9 F600\nG1 Y9\n${`(${'a comment '.repeat(20)})\n`.repeat(246_306)}`);
  const log = await page.evaluateHandle(watchStorage);
  await page.locator('input[type=file]').setInputFiles(file);
  await page.waitForFunction((seen) => seen.textPuts > 0, log, { timeout: 120e3 });
  await planned(page);
  const first = await log.jsonValue();

  await page.getByRole('slider', { name: 'Tolerance' }).press('ArrowRight');
  await page.waitForFunction(([seen, puts]) => seen.puts > puts, [log, first.puts] as const);
  const value = (await log.jsonValue()).textPuts - first.textPuts;
  report({ name: 'writes of the program when a setting changes', value, unit: '', atMost: 0 });

  await planned(page);
  await page.evaluate(emptyStorage);
  await page.getByRole('button', { name: 'Units: mm' }).click();
  const taskMs = await longestTask(page, browser, async () => {
    await page.getByRole('radio', { name: 'per s' }).click();
    await page.waitForFunction((seen) => seen.textPuts > 1, log, { timeout: 120e3, polling: 200 });
  });
  report({ name: 'longest task while storing 50 MB', value: taskMs, unit: 'ms', atMost: 50 });

  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'Recent' }).click();
  await page.getByRole('dialog').getByText('long.ngc').waitFor();
  const start = performance.now();
  await page.reload();
  await page.getByTestId('file-name').getByText('long.ngc').waitFor({ timeout: 120e3 });
  report({ name: 'reload to the restored scene', value: performance.now() - start, unit: 'ms' });
}

await withPlayground(duringDrag, withLongProgram);
