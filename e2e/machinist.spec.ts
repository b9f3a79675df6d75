import { readFileSync } from 'node:fs';
import { readProgram } from '../src/core/gcode/read.ts';
import { GRBL_DUMP } from '../src/testing/configurations.ts';
import { expect, openPlayground, openProgram, planned, scoreRows, test } from './playground.ts';

// Line 11 asks for twice the speed that the machine has.
const POCKET = `G21 G90 G64 P0.001
T1 M6
G0 X0 Y0
G1 X20 F3000
Y20
X0
Y0
T2 M6
G4 P0.5
G0 Y-10
G1 X100 F12000
M2
`;

test('a machinist opens a file, pastes a configuration, sweeps, picks a tolerance, finds the slowest line and exports', async ({
  page,
}) => {
  const answer = page.getByTestId('answer');
  const finished = (name: string) =>
    expect(page.getByRole('region', { name })).toHaveAttribute('aria-busy', 'false', {
      timeout: 60_000,
    });
  const show = (name: string) =>
    page
      .getByRole('radio', { name })
      .click()
      .then(() => finished(name));
  await openPlayground(page);
  await openProgram(page, POCKET, 'pocket.nc');
  await page.getByRole('button', { name: 'Import a machine' }).click();
  await page.getByRole('textbox', { name: 'Configuration' }).fill(GRBL_DUMP);
  await page.getByRole('button', { name: 'Use this machine' }).click();
  await planned(page);

  // Stop is pressed as it appears, before any machine could finish.
  await page.evaluate(() =>
    new MutationObserver((_, observer) => {
      const stop = [...document.querySelectorAll('button')].find((b) => b.textContent === 'Stop');
      if (stop) observer.disconnect();
      stop?.click();
    }).observe(document.body, { childList: true, subtree: true }),
  );
  await show('Tolerance cost');
  await expect(answer).toContainText('The sweep is unfinished');
  await page.getByRole('button', { name: 'Go on' }).click();
  await finished('Tolerance cost');
  await expect(answer).toContainText('grbl: The tolerance makes no difference');
  const arc = scoreRows(page).filter({ hasText: 'Arc + Trapezoid' });
  await arc.click();
  const swept = (mm: number) => page.getByRole('radio', { name: new RegExp(`^${mm} mm: `) });
  const timeAt = async (mm: number) => (await swept(mm).getAttribute('aria-label'))!.split(': ')[1];
  await expect(answer).toContainText('Arc + Trapezoid: Tolerance hardly matters');
  const [tight, loose] = [await timeAt(0.05), await timeAt(0.1)];
  expect(parseFloat(loose)).toBeLessThan(parseFloat(tight));

  const target = page.getByRole('textbox', { name: 'Target time' });
  await target.fill('0.1');
  await target.press('Enter');
  await expect(answer).toContainText('No swept tolerance meets 0.100 s');
  await target.fill(((parseFloat(tight) + parseFloat(loose)) / 2).toFixed(4));
  await target.press('Enter');
  await expect(answer).toContainText(`is 0.1 mm, with ${loose}`);

  // The scoreboard plans it anew, in place of the program's G64 P, and must agree.
  await swept(0.05).click();
  await expect(arc.getByTestId('cycle-time')).toHaveText(tight);
  await page.keyboard.press('ArrowRight');
  await expect(swept(0.1)).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(arc.getByTestId('cycle-time')).toHaveText(loose);
  await expect(swept(0.1)).toBeChecked();

  await scoreRows(page).filter({ hasText: 'grbl' }).click();
  await show('Why slow?');
  // Line 11 takes 100 mm at 100 mm/s and 500 mm/s², which is 1.2 s from rest to rest, for 0.5 s of cutting.
  const parts = page.getByRole('table', { name: 'Where the time goes' });
  await expect(parts).toContainText('Cutting at full feed2.100 s');
  await expect(parts).toContainText('Dwells0.500 s');
  await expect(parts).toContainText('Lost to velocity, mostly X0.400 s');
  await expect(page.getByRole('table', { name: 'Time per tool' })).toContainText(/T1.*T2/);
  await expect(page.getByRole('table', { name: 'What 10 % more would save' })).toContainText(
    /Junction deviation0\.00\d s/,
  );
  const slowest = page.getByRole('table', { name: 'Lines that lose most' }).locator('tbody tr');
  await expect(slowest.first()).toContainText('G1 X100 F12000');
  await slowest.first().getByRole('button').click();
  await expect(page.locator('.cm-line[data-selected]')).toHaveText('G1 X100 F12000');

  await arc.click();
  await page.getByRole('button', { name: 'Export' }).click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('menuitem', { name: 'Smoothed G-code' }).click(),
  ]);
  const exported = readFileSync(await download.path(), 'utf8');
  expect(exported).toMatch(/T1 M6[^]*T2 M6\s+G4 P0.5/);
  // An arc that passes ε from a right angle has the radius ε/(√2 − 1), and leaves the line as far before it.
  const { points } = readProgram(exported);
  const upTheSide = points.filter((_, i) => i % 3 === 1 && points[i - 1] === 20);
  const setback = 20 - Math.max(...upTheSide);
  expect(setback).toBeGreaterThan(0.05 / (Math.SQRT2 - 1));
  expect(setback).toBeLessThanOrEqual(0.1 / (Math.SQRT2 - 1) + 1e-3);
});
