import { expect, gcode, openPlayground, planned, scoreRows, test } from './playground.ts';

async function openPaper(page, name) {
  await page.getByRole('button', { name: 'Examples' }).click();
  await page.getByRole('menuitem', { name: 'From the papers' }).click();
  await page.getByRole('menuitem', { name }).click();
  await planned(page, 60_000);
}

test("papers' examples open whole, explain themselves and can be undone", async ({ page }) => {
  await openPlayground(page);
  const first = await gcode(page);
  const loupe = page.getByTestId('loupe');

  await openPaper(page, 'Li et al. 2012: A corner turned in one period');
  await expect(page.getByTestId('caption')).toContainText('acceleration box');
  await expect(scoreRows(page).first()).toContainText('Discrete corner');
  // The turn is right only if the machine starts where the paper's does.
  await expect(page.getByTestId('loupe-title')).toContainText('10.0° turn');
  await expect(loupe.getByTestId('loupe-arrow')).toHaveCount(3);
  await expect(loupe.locator('text', { hasText: 'Acceleration box' })).toBeVisible();

  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(page.getByTestId('caption')).toHaveCount(0);
  await expect(scoreRows(page).last()).toContainText('Tube');
  await expect.poll(() => gcode(page)).toBe(first);

  await openPaper(page, 'Three feed laws');
  await expect(page.getByTestId('loupe-setpoints')).toContainText('A dot every');
  await openPaper(page, 'clothoids between planes');
  await expect(page.getByTestId('plot-torsion')).toBeVisible();
});

test('sharpness, torsion and deviation can be switched on, and read at the cursor', async ({
  page,
}) => {
  await openPlayground(page);
  await expect(page.getByTestId('plot-deviation')).toHaveCount(0);
  await page.getByRole('button', { name: 'Plots', exact: true }).click();
  for (const name of [/^Sharpness/, /^Torsion/, /^Deviation/])
    await page.getByRole('menuitemcheckbox', { name }).click();
  await page.keyboard.press('Escape');
  await planned(page);
  await expect(page.getByTestId('plot-sharpness')).toContainText('step');

  // At the first corner the arc is 1/√2 of the tolerance from the lines, and nothing twists.
  await page.getByTestId('handle-1').hover();
  const reading = (id) => page.getByTestId(`plot-${id}`).getByTitle('Arc + Trapezoid');
  await expect
    .poll(async () => Number(await reading('deviation').textContent()))
    .toBeCloseTo(Math.SQRT1_2, 1);
  await expect(reading('torsion')).toHaveText('0');
});
