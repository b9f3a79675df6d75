import { expect, openPlayground, planned, scoreRows, test } from './playground.ts';

test('"Compare all" measures, sorts, adds a contender, sweeps, and says what does not apply', async ({
  page,
}) => {
  await openPlayground(page);
  const table = page.getByRole('table', { name: 'Blends compared' });
  const cell = (blend, measure) =>
    page.getByTestId(`compare-${blend}`).locator(`[data-measure=${measure}]`);
  await page.getByRole('button', { name: 'Compare all' }).click();
  await expect(table).toHaveAttribute('aria-busy', 'false', { timeout: 60_000 });
  await expect(cell('arc', 'continuity')).toHaveText('G1');
  await expect(cell('arc', 'setback')).toHaveText((1 + Math.SQRT2).toFixed(3));
  await expect(cell('arc', 'curvature')).toHaveText((Math.SQRT2 - 1).toFixed(4));
  await expect(cell('clothoid-3d', 'continuity')).toHaveText('G3');
  await expect(cell('none', 'speed')).toHaveText('0');

  await table.getByRole('button', { name: 'Time lost' }).click();
  const times = await table.locator('[data-measure=time]').allTextContents();
  const values = times.map((text) => Number(text.replace('−', '-')));
  expect(values.length).toBeGreaterThanOrEqual(13);
  expect(values).toEqual(values.toSorted((a, b) => a - b));

  await page.getByTestId('compare-ph-quintic').click();
  await expect(page.getByTestId('compare-ph-quintic').getByRole('button')).toHaveAttribute(
    'aria-pressed',
    'true',
  );

  // An arc that passes ε from the vertex of a turn θ has the setback ε / tan(θ / 4).
  await page.getByRole('radio', { name: 'Sweep' }).click();
  await page.getByRole('checkbox', { name: 'Tube' }).uncheck();
  await page.getByRole('combobox', { name: 'Measure' }).click();
  await page.getByRole('option', { name: 'Setback' }).click();
  const sweep = page.getByTestId('sweep');
  await expect(sweep).toHaveAttribute('aria-busy', 'false', { timeout: 60_000 });
  await expect(sweep.locator('.recharts-line')).toHaveCount(3);
  await sweep
    .locator('.recharts-line-dots')
    .first()
    .locator('circle')
    .nth(11)
    .hover({ force: true });
  await expect(sweep).toContainText('120°');
  await expect(sweep).toContainText(`Arc: ${Math.sqrt(3).toFixed(3)} mm`);

  await page.keyboard.press('Escape');
  await planned(page);
  await expect(scoreRows(page)).toHaveCount(4);
  await expect(scoreRows(page).last()).toContainText('PH quintic');

  // Line 5 runs into an arc.
  await page.getByRole('button', { name: 'Next corner' }).click();
  await page.getByRole('button', { name: 'Next corner' }).click();
  await expect(page.getByTestId('loupe-title')).toContainText('Line 5');
  await page.getByRole('button', { name: 'Compare all' }).click();
  await expect(page.getByRole('region', { name: 'Blends that do not apply' })).toContainText(
    'PH quintic joins only straight moves',
  );
});
