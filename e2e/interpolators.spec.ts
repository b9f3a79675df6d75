import { expect, openPlayground, planned, scoreRows, test } from './playground.ts';

test('interpolators are compared by their feed error, their cost and their setpoints', async ({
  page,
}) => {
  await openPlayground(page);
  const figures = page.getByLabel('Figures', { exact: true });
  await expect(figures).toHaveCount(0);
  await page.getByRole('button', { name: 'Examples' }).click();
  await page.getByRole('menuitem', { name: /^Interpolators/ }).click();
  await expect(scoreRows(page)).toHaveCount(6);
  await planned(page);

  const row = (name) => scoreRows(page).filter({ has: page.getByRole('rowheader', { name }) });
  const errors = [];
  for (const name of [/^Proportional/, /^Taylor, Order 1/, /^Taylor, Order 2/, /^Newton/]) {
    const cell = row(name).getByTestId('fluctuation');
    await expect(cell).toContainText('%');
    errors.push(parseFloat(await cell.textContent()));
  }
  for (let i = 1; i < errors.length; i++) expect(errors[i]).toBeLessThan(errors[i - 1] / 10);
  // Its corrector stops once the feed is within 0.1 %.
  await expect(row(/^Predictor/).getByTestId('fluctuation')).toHaveText(/^0\.(09\d+|100) %/);
  // One evaluation for the first rate, and one for each of three samples ahead.
  await expect(row(/^Richardson/).getByTestId('evaluations')).toHaveText(/^4\.0\d/);
  await expect(row(/^Taylor, Order 1/).getByTestId('iterations')).toHaveText('0.00 / 0');
  await expect(row(/^Newton/)).toContainText('Passes');
  await expect(row(/^Proportional/)).toContainText('Fails');

  await expect(page.getByTestId('plot-fluctuation')).toContainText(/1e−8.*1e−6.*1e−4/);
  await expect(page.getByTestId('plot-chord-error')).toContainText(/0\.001.*0\.01.*0\.1/);
  await page.getByTestId('plot-fluctuation').hover();
  await expect(page.getByTestId('plot-fluctuation').getByTitle(/^Taylor, Order 2/)).toHaveText(
    /\d/,
  );

  const dots = page.getByTestId('viewport-setpoints');
  await expect(dots).toHaveCount(0);
  await page.getByTestId('handle-0').hover();
  for (let notch = 0; notch < 20 && (await dots.count()) === 0; notch++)
    await page.mouse.wheel(0, -300);
  await expect(dots.locator('path').first()).toHaveAttribute('d', /(M[^M]+){10}/);

  await figures.getByRole('radio', { name: 'Motion' }).click();
  await expect(row(/^Newton/).getByTestId('gap')).toHaveText('best');
});
