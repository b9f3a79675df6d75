/** What every browser test shares. Import `test` and `expect` from here. */
import { test as base, expect, type Locator, type Page } from '@playwright/test';

export { expect };

/** Fails on any uncaught exception or logged error. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
    page.on('console', (message) => {
      if (message.type() === 'error') errors.push(message.text());
    });
    await use(page);
    expect(errors, 'errors on the page').toEqual([]);
  },
});

/** Waits until every contender's result belongs to the scene as it now is. */
export async function planned(page: Page, timeout?: number) {
  await expect(page.getByRole('table', { name: 'Scoreboard' })).toHaveAttribute(
    'aria-busy',
    'false',
    { timeout },
  );
}

/** The editor is fetched at the first sign of a user. */
const showUp = (page: Page) => page.locator('main').dispatchEvent('focusin');

export async function openPlayground(page: Page) {
  await page.goto('/');
  await showUp(page);
  await planned(page);
}

/** Opens a file as the Open button does. Follow it with `planned` to wait for the results. */
export async function chooseFile(page: Page, name: string, content: string | Buffer) {
  await page
    .locator('input[type=file]')
    .setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(content) });
}

/** Opens a program and waits for its results. */
export async function openProgram(page: Page, content: string | Buffer, name = 'test.ngc') {
  await chooseFile(page, name, content);
  await expect(page.getByTestId('file-name')).toHaveText(name);
  await planned(page, 60_000);
}

/** The lines in the editor, which for a long program are only those near the view. */
export async function gcode(page: Page) {
  await showUp(page);
  await page.locator('.cm-line').first().waitFor({ state: 'attached' });
  return (await page.locator('.cm-line').allTextContents()).join('\n');
}

export const scoreRows = (page: Page) =>
  page.getByRole('table', { name: 'Scoreboard' }).locator('tbody tr');

export const workersOf = (page: Page, kind: string) =>
  page.workers().filter((worker) => worker.url().includes(`${kind}.worker`));

export async function chooseUnit(page: Page, name: 'mm' | 'inch') {
  await page.getByRole('button', { name: 'Units: ' }).click();
  await page.getByRole('radio', { name, exact: true }).click();
  await page.keyboard.press('Escape');
}

/** Drags from an element's centre by so many pixels. */
export async function drag(page: Page, target: Locator, dx: number, dy: number) {
  await target.waitFor();
  const box = (await target.boundingBox())!;
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + dx, y + dy, { steps: 5 });
  await page.mouse.up();
}
