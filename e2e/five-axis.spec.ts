import { drag, expect, gcode, openPlayground, planned, scoreRows, test } from './playground.ts';

/** The ends of the tool's holder on the screen. */
const holder = async (page) =>
  (await page.getByTestId('tool-holder').getAttribute('d')).match(/-?[\d.]+/g).map(Number);

test('a five-axis program is shown on the workpiece and on the machine', async ({ page }) => {
  await openPlayground(page);
  const frames = page.getByLabel('Coordinates', { exact: true });
  await expect(frames).toHaveCount(0);
  await page.getByRole('button', { name: 'Examples' }).click();
  await page.getByRole('menuitem', { name: /Five-axis dome/ }).click();
  await expect(page.getByTestId('tool-directions')).toHaveAttribute('d', /(M[^M]+){20}/);
  await planned(page, 60_000);
  await expect(page.getByTestId('plot-jerk-rotary')).toContainText('°/s³');
  await expect(page.getByTestId('plot-jerk')).toContainText('mm/s³');

  const verdict = scoreRows(page).last().getByRole('button', { name: 'Passes' });
  const audit = page.getByRole('dialog');
  const strayed = async () =>
    Number(/([\d.]+)°/.exec(await audit.getByText('Off the programmed').textContent())[1]);
  await verdict.click();
  await expect(audit).toContainText(/C at most.*°\/s³/);
  expect(await strayed()).toBeGreaterThan(0);
  expect(await strayed()).toBeLessThanOrEqual(0.1);
  await page.keyboard.press('Escape');
  await expect(verdict).toBeFocused();
  await page.getByLabel('Angular tolerance').fill('0');
  await page.keyboard.press('Enter');
  await verdict.click();
  await expect.poll(strayed).toBe(0);
  await page.keyboard.press('Escape');
  await planned(page);

  // The tool leans and swings round on the workpiece, and stands upright on the machine.
  await page.mouse.move(0, 0);
  await page.getByRole('button', { name: 'Play', exact: true }).click();
  const lean = async () => holder(page).then(([x0, , x1]) => x1 - x0);
  await expect.poll(lean, { intervals: [50] }).toBeGreaterThan(5);
  await expect.poll(lean, { intervals: [50] }).toBeLessThan(-5);
  await frames.getByText('Machine').click();
  await expect(page.getByTestId('table-top')).toBeAttached();
  await expect(page.getByTestId('tool-directions')).toHaveCount(0);
  await expect.poll(lean).toBeCloseTo(0, 0);

  const before = await gcode(page);
  const fixed = page.locator('[data-handle=point][data-fixed*="workpiece coordinates"]').first();
  await drag(page, fixed, 20, 20);
  expect(await gcode(page)).toBe(before);
});
