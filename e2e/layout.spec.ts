import { expect, openPlayground, planned, scoreRows, test } from './playground.ts';

test('the first screen teaches, and fits three sizes of window', async ({ page }) => {
  await openPlayground(page);
  await expect(scoreRows(page)).toHaveText([/Fails/, /Passes/, /Passes/]);
  await expect(page.getByTestId('loupe')).toBeVisible();
  for (const [width, height] of [
    [1440, 900],
    [1280, 720],
    [1920, 1080],
  ]) {
    await page.setViewportSize({ width, height });
    for (const id of ['viewport', 'plot-curvature', 'plot-feed', 'plot-acceleration', 'plot-jerk'])
      await expect(page.getByTestId(id)).toBeInViewport({ ratio: 0.99 });
    await expect(scoreRows(page).last().getByRole('button')).toBeInViewport({ ratio: 1 });
    const size = await page.evaluate(() => [
      document.documentElement.scrollWidth,
      document.documentElement.scrollHeight,
    ]);
    expect(size).toEqual([width, height]);
  }
});

test('every example plans without an error, and has a contender that passes', async ({ page }) => {
  await openPlayground(page);
  const menu = page.getByRole('button', { name: 'Examples' });
  await menu.click();
  const count = await page.getByRole('menuitem').count();
  expect(count).toBeGreaterThan(3);
  for (let i = count - 1; i >= 0; i--) {
    await page.getByRole('menuitem').nth(i).click();
    await planned(page, 60_000);
    await expect(page.getByRole('region', { name: 'Problems' }).getByRole('status')).not.toHaveText(
      /error|warning|guess/,
    );
    await expect(scoreRows(page).last()).toContainText('Passes');
    await expect(page.getByRole('heading', { name: /Corner at line/ })).toBeVisible();
    await menu.click();
  }
});

test('a panel that cannot load leaves the rest working', async ({ context }) => {
  // A page of its own, since the fixture's allows no errors.
  const page = await context.newPage();
  await page.route('**/assets/Viewport-*.js', (route) => route.abort());
  await openPlayground(page);
  await expect(page.getByRole('alert')).toContainText('The viewport stopped working');
  await expect(scoreRows(page).last()).toContainText('Passes');
  await expect(page.getByTestId('plot-feed')).toBeVisible();
});
