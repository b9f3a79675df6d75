import { readFile } from 'node:fs/promises';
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

const SQUARE = 'G21 G90\nG1 X10 F600\nG1 Y10\nG1 X0\nG1 Y0\n';
const line = (page, number) => page.locator('.cm-line').nth(number - 1);
const problems = (page) => page.getByRole('region', { name: 'Problems' });
const cycleTime = (page) => scoreRows(page).last().getByTestId('cycle-time');
const seconds = async (page) => parseFloat(await cycleTime(page).textContent());

test.beforeEach(({ page }) => openPlayground(page));

test('an error keeps the last result, and text and settings share one history', async ({
  page,
}) => {
  const [text, time] = [await gcode(page), await cycleTime(page).textContent()];
  await line(page, 4).click();
  await page.keyboard.insertText(' X1.2.3');
  await expect(problems(page).getByRole('listitem')).toHaveText(/Line 4/);
  await expect(line(page, 4).locator('.cm-lintRange-error').first()).toBeVisible();
  await expect(cycleTime(page)).toHaveText(time);
  await expect(scoreRows(page).last()).toHaveAttribute('data-stale', 'true');

  await line(page, 8).click();
  await problems(page)
    .getByRole('button', { name: /Line 4/ })
    .click();
  await expect(line(page, 4)).toHaveAttribute('data-selected');

  const tolerance = page.getByRole('textbox', { name: 'Tolerance', exact: true });
  const before = await tolerance.inputValue();
  await tolerance.fill('0.3');
  await line(page, 2).click();
  await page.keyboard.press('Control+z');
  await expect(tolerance).toHaveValue(before);
  await page.keyboard.press('Control+z');
  expect(await gcode(page)).toBe(text);
  await expect(problems(page).getByRole('status')).not.toHaveText(/error/);
  await page.keyboard.press('Control+Shift+z');
  await expect(line(page, 4)).toHaveText(/X1\.2\.3/);
});

test('the editor, the viewport and the plots mark the same place', async ({ page }) => {
  await page.getByTestId('handle-5').click();
  await expect(line(page, 7)).toHaveAttribute('data-selected');
  await line(page, 4).click();
  await expect(page.getByRole('heading', { name: 'Corner at line 4' })).toBeVisible();
  await line(page, 5).hover();
  await expect(page.getByTestId('plot-whereabouts')).toContainText(/line 5/i);
  const { width, height } = await page.getByTestId('plot-feed').boundingBox();
  await page.getByTestId('plot-feed').hover({ position: { x: width / 4, y: height / 2 } });
  await expect(line(page, 3)).toHaveAttribute('data-pointed');
});

test('a file opens, saves and is undone, and a refused one loses nothing', async ({ page }) => {
  const first = await gcode(page);
  const text = `(<b>Größe</b>)\n${SQUARE}`;
  await openProgram(page, Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'), 'a.nc');
  await expect.poll(() => gcode(page)).toBe(text);

  await chooseFile(page, 'b.3mf', 'PK\x03\x04 and so on');
  await expect(page.getByRole('alert')).toHaveText(/b\.3mf was not opened.*binary/);
  const saving = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Export' }).click();
  await page.getByRole('menuitem', { name: /^Program/ }).click();
  const saved = await saving;
  expect([saved.suggestedFilename(), await readFile(await saved.path(), 'utf8')]).toEqual([
    'a.nc',
    text,
  ]);

  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], 'dropped.ngc'));
    return transfer;
  }, SQUARE);
  await page.locator('.cm-content').dispatchEvent('drop', { dataTransfer });
  await expect.poll(() => gcode(page)).toBe(SQUARE);

  await page.getByRole('button', { name: 'Undo' }).click({ clickCount: 2 });
  await expect.poll(() => gcode(page)).toBe(first);
  await expect(page.getByTestId('file-name')).toHaveText('bracket.ngc');
});

test('a guess has its switch, and lines can be isolated', async ({ page }) => {
  // 40 units at 600 a minute take 4 s, and a little more for the corners.
  await openProgram(page, SQUARE.replace('G21 ', ''));
  await expect.poll(() => seconds(page)).toBeCloseTo(4, 0);
  await line(page, 3).click({ position: { x: 1, y: 8 } });
  await line(page, 4).click({ modifiers: ['Shift'] });
  await page.getByRole('button', { name: 'Isolate' }).click();
  await expect(page.getByText('Only lines 3–4')).toBeVisible();
  await expect.poll(() => seconds(page)).toBeCloseTo(2, 0);
  await page.getByRole('button', { name: 'Show all' }).click();
  await expect.poll(() => seconds(page)).toBeCloseTo(4, 0);

  await problems(page).getByRole('combobox', { name: 'Units' }).click();
  await page.getByRole('option', { name: 'Inches' }).click();
  await page.getByRole('tab', { name: 'Points' }).click();
  await expect(page.getByLabel('X of line 2')).toHaveValue('254.000');
});

test('a typed coordinate rewrites the text, and a computed one says why not', async ({ page }) => {
  await openProgram(page, 'G21 G91\nG1 X10 F600 (in)\nG1 X5 Y5\nG90 G1 Y9\nG1 X[2*20]\n');
  await page.getByRole('tab', { name: 'Points' }).click();
  await page.getByLabel('X of line 2').fill('12');
  await page.keyboard.press('Enter');
  await expect.poll(() => gcode(page)).toContain('G1 X12 F600 (in)\nG1 X3 Y5');
  await planned(page);
  await page.getByLabel('X of line 5').fill('1');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toHaveText(/expression|computed/);
  expect(await gcode(page)).toContain('X[2*20]');
});

test('a long program loads in slices, can be cancelled, and is edited at its end', async ({
  page,
}) => {
  // The comments make the text long, and the slow feed the audit, while little has to be drawn.
  const count = 10_000;
  const comment = `(${'padding '.repeat(12)})`;
  const moves = Array.from({ length: count }, (_, i) => `X${i} Y${i % 2} ${comment}`);
  await chooseFile(page, 'long.ngc', `G21 G90 G1 F15\n${moves.slice(1).join('\n')}\nX-5 Y-5`);
  await expect(page.getByTestId('move-count')).toHaveText(/10.000 moves/);
  await scoreRows(page).last().getByRole('button', { name: 'Cancel', exact: true }).click();
  await expect(scoreRows(page).last()).toContainText('Cancelled');
  await page.getByRole('tab', { name: 'Points' }).click();
  const table = page.getByRole('table', { name: 'Points' });
  await table.evaluate((element) => element.parentElement.scrollTo(0, 1e9));
  expect(await table.getByRole('row').count()).toBeLessThan(40);
  const last = page.getByLabel(`X of line ${count + 1}`);
  await expect(last).toBeInViewport({ ratio: 1 });
  await last.fill('-7');
  await page.keyboard.press('Enter');
  await page.getByRole('tab', { name: 'G-code' }).click();
  await expect(page.locator('.cm-line[data-selected]')).toHaveText('X-7 Y-5');
});
