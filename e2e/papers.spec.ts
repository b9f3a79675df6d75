import { PAPERS } from '../src/core/papers/index.ts';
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
  await openPaper(page, 'Bow-tie under curvature bands');
  await expect(page.getByTestId('plot-log-curvature')).toContainText('K₁');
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

test('the Papers page computes every figure, owns up to errors and opens an example', async ({
  page,
}) => {
  test.setTimeout(180_000);
  await page.goto('/#papers');
  await page.getByRole('dialog', { name: 'Papers' }).waitFor();
  const papers = page.getByRole('navigation', { name: 'Papers' }).getByRole('button');
  await expect(papers).toHaveCount(PAPERS.length);
  const total = page.getByTestId('papers-total');
  await expect(total).toHaveAttribute('aria-busy', 'false', { timeout: 150_000 });
  await expect(total).not.toContainText('missed');
  const counts = (await total.textContent()).match(/\d+/g).map(Number);
  expect(counts.reduce((a, b) => a + b)).toBe(PAPERS.flatMap(({ figures }) => figures).length);

  await papers.filter({ hasText: 'Belda' }).click();
  const sheet = page.getByRole('article');
  const row = (name) => sheet.getByRole('row', { name });
  await expect(row('d at zero offset').getByRole('cell')).toHaveText([
    '−0.875',
    '−0.875',
    'mm',
    '0',
    'Agrees',
  ]);
  await expect(row('Cube as printed: length saved')).toContainText(
    /Recomputed, not the paper’s.*Not as printed/,
  );
  await expect(sheet).toContainText('the path is shown only in a figure');

  await papers.filter({ hasText: 'Efficient Algorithm for Feedrate Planning' }).click();
  await sheet.getByRole('button', { name: 'Grid search on the butterfly' }).click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
  expect(page.url()).not.toContain('papers');
  await expect(page.getByTestId('caption')).toContainText('held only at the N grid points');
  await planned(page, 60_000);
  await expect(scoreRows(page).first()).toContainText(/Grid search.*Fails: acceleration/);
  const problems = page.getByRole('region', { name: 'Problems' });
  await expect(problems.getByRole('status')).not.toContainText('guess');

  // A plain example leaves nothing of the paper's behind.
  await page.getByRole('button', { name: 'Examples' }).click();
  await page.getByRole('menuitem', { name: 'One corner' }).click();
  await expect(scoreRows(page)).toHaveText([/^Arc/, /^Biclothoid/, /^Tube/]);
  await expect(page.getByRole('combobox', { name: 'Machine' })).toHaveText('Router');
  await expect(page.getByTestId('plot-jerk')).toBeVisible();
});
