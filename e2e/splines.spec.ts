import { drag, expect, gcode, planned, test } from './playground.ts';
import { centreOf, handle, openPart } from './stage.ts';

const NURBS = [
  'G21 G90 G17',
  'G1 X40. Y0. F6000',
  'G06.2 P3 K0 X40. Y0.',
  'K0 X60. Y10. R2. (keep me)',
  'K0 X40. Y20.',
  'K1',
  'K1',
  'K1',
  'M2',
].join('\n');

test('a NURBS control point is dragged, typed, nudged and weighted, and each is undone', async ({
  page,
}) => {
  const { scale } = await openPart(page, NURBS);
  const control = page.getByTestId('control-1-1');
  const line = async () => (await gcode(page)).split('\n')[3];
  const cycleTime = async () => {
    await planned(page);
    return (await page.getByRole('table', { name: 'Scoreboard' }).innerText()).match(
      /[\d.]+ s/,
    )![0];
  };
  const before = await cycleTime();
  await expect(page.getByTestId('control-polygon-1')).toHaveAttribute('d', /^M[^L]+L[^L]+L[^L]+$/);

  await drag(page, control, -10 * scale, 0);
  await expect.poll(async () => Number(/X([\d.]+)/.exec(await line())![1])).toBeCloseTo(50, 0);
  await expect.poll(cycleTime).not.toBe(before);
  await page.keyboard.press('Control+z');
  await expect.poll(() => gcode(page)).toBe(NURBS);

  await page.getByLabel('Y of the selected point').fill('12.5');
  await page.keyboard.press('Enter');
  await page.getByLabel('Weight of the selected point').fill('0');
  await page.keyboard.press('Enter');
  await expect(page.getByLabel('Weight of the selected point')).toHaveAttribute(
    'aria-invalid',
    'true',
  );
  await page.getByLabel('Weight of the selected point').fill('0.5');
  await page.keyboard.press('Enter');
  const typed = NURBS.replace('Y10. R2.', 'Y12.5 R0.5');
  await expect.poll(() => gcode(page)).toBe(typed);

  await planned(page);
  await drag(page, page.getByRole('slider', { name: 'Weight' }), 100, 0);
  await expect.poll(line).toBe('K0 X60. Y12.5 R10. (keep me)');
  await page.keyboard.press('Control+z');
  await expect.poll(() => gcode(page)).toBe(typed);

  await control.click();
  await page.keyboard.press('ArrowRight');
  await expect.poll(line).toMatch(/^K0 X60\.\d+ Y12\.5 /);

  await page.locator('.cm-line').nth(1).click();
  await expect(control).toHaveAttribute('aria-pressed', 'false');
  await page.locator('.cm-line').nth(3).click();
  await expect(control).toHaveAttribute('aria-pressed', 'true');
});

test('a Bézier’s handle is dragged, and goes along with its end', async ({ page }) => {
  const text = 'G21 G90 G17\nG1 X40 Y0 F6000\nG5 X40 Y20 I10 J0 P10 Q0\nM2';
  const { scale, at } = await openPart(page, text);
  await drag(page, page.getByTestId('control-1-1'), 0, -5 * scale);
  await expect.poll(() => gcode(page)).toMatch(/G5 X40 Y20 I10 J(5|4\.9|5\.\d)\d* P10 Q0/);
  await expect(page.getByLabel('Weight of the selected point')).toHaveCount(0);
  await planned(page);
  await drag(page, handle(page, 2), -20 * scale, 0);
  await expect
    .poll(async () =>
      Math.abs((await centreOf(page.getByTestId('control-1-2')))[0] - at(30, 20)[0]),
    )
    .toBeLessThan(2);
});
