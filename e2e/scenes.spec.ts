import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import {
  chooseFile,
  expect,
  gcode,
  openPlayground,
  openProgram,
  planned,
  scoreRows,
  test,
} from './playground.ts';
import { centreOf, handle, SQUARE } from './stage.ts';

const FIXTURE = readFileSync('src/state/format/fixtures/version-1.cornerlab.json', 'utf8');
const LINK = readFileSync('src/state/format/fixtures/version-1.link.txt', 'utf8').trim();
const MARKUP = '<img src=x onerror="document.title=1"><b id="made">&amp;';

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const fileName = (page: Page) => page.getByTestId('file-name');
const tolerance = (page: Page) => page.getByRole('textbox', { name: 'Tolerance', exact: true });
const recent = (page: Page) => page.getByRole('dialog', { name: 'Recent scenes' }).locator('li');
const linkTo = (json: string) => `#scene=${gzipSync(json).toString('base64url')}`;
const follow = (page: Page, fragment: string) =>
  page.evaluate((hash) => void (location.hash = hash), fragment);

async function setTolerance(page: Page, value: string) {
  await tolerance(page).fill(value);
  await tolerance(page).press('Enter');
}

async function savedScene(page: Page) {
  const download = page.waitForEvent('download');
  await button(page, 'Save scene file').click();
  return readFileSync(await (await download).path(), 'utf8');
}

test('a link, a file and an embed carry the scene, and markup stays text', async ({
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await openPlayground(page);
  await openProgram(page, SQUARE.replace('keep me', MARKUP), `${MARKUP}.ngc`);
  await setTolerance(page, '0.35');
  await page.getByTestId('stage').hover({ position: { x: 200, y: 200 } });
  await page.mouse.wheel(0, 200);
  await button(page, 'Share').click();
  await page.getByRole('textbox', { name: 'Notes' }).fill(MARKUP);
  await button(page, 'Copy link').click();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await button(page, 'Copy embed code').click();
  const code = await page.evaluate(() => navigator.clipboard.readText());
  const sent = await savedScene(page);
  expect(JSON.parse(sent).view.camera.zoom).toBeDefined();
  const place = await centreOf(handle(page, 1));

  await page.goto('about:blank');
  await page.goto(link);
  await planned(page);
  await expect(fileName(page)).toHaveText(`${MARKUP}.ngc`);
  await expect(page.getByTestId('notes')).toHaveText(MARKUP);
  await expect.poll(() => gcode(page)).toContain(MARKUP);
  await expect.poll(() => centreOf(handle(page, 1))).toEqual(place);
  await expect(page).toHaveURL(/\/$/);
  await button(page, 'Share').click();
  expect(await savedScene(page)).toBe(sent);
  await button(page, 'Recent').click();
  await expect(recent(page).first()).toContainText(MARKUP);
  await expect(page.locator('#made, img[src=x]')).toHaveCount(0);

  const dataTransfer = await page.evaluateHandle((json) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([json], 'renamed.txt'));
    return transfer;
  }, FIXTURE);
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await expect(fileName(page)).toHaveText('week-3.ngc');
  await button(page, 'Share').click();
  expect(JSON.parse(await savedScene(page))).toMatchObject(JSON.parse(FIXTURE));

  await context.addInitScript(() => {
    if (window === top) return;
    const tell = () => console.error('The embed used storage.');
    Object.assign(IDBFactory.prototype, { open: tell });
    Object.assign(Storage.prototype, { setItem: tell });
  });
  await page.route('**/course', (route) => route.fulfill({ contentType: 'text/html', body: code }));
  await page.goto('/course');
  const embed = page.frameLocator('iframe');
  await expect(page.locator('iframe')).toHaveAttribute('title', `Cornerlab: ${MARKUP}.ngc`);
  await expect(embed.getByTestId('notes')).toHaveText(MARKUP);
  await expect(embed.locator('table[aria-busy=false] tbody tr')).toHaveCount(3);
  await expect(embed.getByRole('button', { name: 'Share' })).toHaveCount(0);
  await embed.getByRole('button', { name: 'Tolerance', exact: true }).click();
  await embed.getByRole('textbox', { name: 'Tolerance', exact: true }).fill('0.7');
  await page.keyboard.press('Enter');
  const opened = context.waitForEvent('page');
  await embed.getByRole('link', { name: 'Open in Cornerlab' }).click();
  await expect(tolerance(await opened)).toHaveValue('0.7');
});

test('work survives a reload, another tab and whatever is opened', async ({ page, context }) => {
  await openPlayground(page);
  await openProgram(page, SQUARE, 'mine.ngc');
  await page.addInitScript(() => {
    new MutationObserver(() => {
      if (document.body?.textContent.includes('bracket.ngc'))
        console.error('The first scene showed.');
    }).observe(document, { childList: true, subtree: true });
  });
  // At once, so that the autosave has had no pause to work in.
  await setTolerance(page, '0.11');
  await page.reload();
  await expect(tolerance(page)).toHaveValue('0.11');
  await expect.poll(() => gcode(page)).toBe(SQUARE);

  const other = await context.newPage();
  await other.goto('/');
  await expect(tolerance(other)).toHaveValue('0.11');
  await setTolerance(other, '0.22');
  await other.reload();
  await expect(tolerance(other)).toHaveValue('0.22');
  await other.close();
  await page.reload();
  await expect(tolerance(page)).toHaveValue('0.11');

  await setTolerance(page, '0.33');
  await follow(page, LINK);
  await expect(scoreRows(page)).toHaveCount(2);
  await button(page, 'Recent').click();
  await expect(recent(page)).toHaveText([/week-3.ngc/, /mine.ngc.*edited/, /mine.ngc.*edited/]);
  await recent(page).nth(2).getByRole('button', { name: 'Delete' }).click();
  await button(page, 'Delete for good').click();
  await expect(recent(page)).toHaveCount(2);
  await recent(page).nth(1).getByText('mine.ngc').click();
  await expect(page.getByRole('button', { name: 'Units: mm/' })).toBeVisible();
  await expect(tolerance(page)).toHaveValue('0.33');
});

test('damaged links and files are refused and lose nothing', async ({ page }) => {
  const long = `${SQUARE}\n${`(${'😀 '.repeat(30)})\n`.repeat(25_000)}`;
  await openPlayground(page);
  await openProgram(page, long, 'long.ngc');
  await button(page, 'Recent').click();
  await expect(recent(page)).toHaveCount(1);
  await page.goto('about:blank');
  await page.goto(`/${LINK.slice(0, 400)}`);
  await expect(page.getByRole('alert')).toContainText('The link was not opened. It is cut short');

  for (const [fragment, message] of [
    [LINK.replace(/.(?=.{7}$)/, (c) => (c === 'A' ? 'B' : 'A')), 'It is damaged'],
    [linkTo(FIXTURE.replace('"version": 1', '"version": 7')), 'newer Cornerlab'],
    [linkTo(FIXTURE.replace('"arc"', '"spiral"')), 'blend method “spiral”'],
    [linkTo(' '.repeat(5e6)), 'unpacks to more than 2 MB'],
  ]) {
    await follow(page, fragment);
    await expect(page.getByRole('alert')).toContainText(message);
  }
  await chooseFile(page, 'cut.cornerlab.json', FIXTURE.slice(0, 500));
  await expect(page.getByRole('alert')).toContainText('damaged or cut short');
  await button(page, 'Dismiss').click();

  await button(page, 'Share').click();
  await expect(page.getByRole('dialog')).toContainText('too large for a link');
  expect(JSON.parse(await savedScene(page)).program.text === long).toBe(true);
});

test('full and blocked storage are reported', async ({ page }) => {
  await page.addInitScript(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (...item) {
      if (document.title === 'full') throw new DOMException('', 'QuotaExceededError');
      return put.apply(this, item);
    };
  });
  await page.goto('/');
  await page.evaluate(() => (document.title = 'full'));
  await setTolerance(page, '0.4');
  await expect(page.getByRole('alert')).toContainText('storage is full');
  expect(JSON.parse(await savedScene(page)).settings.tolerance).toBe(0.4);
  await page.evaluate(() => (document.title = ''));
  await setTolerance(page, '0.5');
  await expect(page.getByRole('alert')).toHaveCount(0);

  await page.addInitScript(() => {
    for (const name of ['indexedDB', 'localStorage', 'sessionStorage']) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException('', 'SecurityError');
        },
      });
    }
  });
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('storage is blocked');
  await follow(page, LINK);
  await expect(fileName(page)).toHaveText('week-3.ngc');
  await planned(page);
  expect(page.url()).toContain(LINK);
});
