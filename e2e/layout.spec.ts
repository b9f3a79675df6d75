import { expect, openPlayground, openProgram, scoreRows, test } from './playground.ts';

test('the first screen teaches, and fits four sizes of window', async ({ page }) => {
  await openPlayground(page);
  await expect(scoreRows(page)).toHaveText([/Fails/, /Passes/, /Passes/]);
  await expect(page.getByTestId('loupe')).toBeVisible();
  for (const [width, height] of [
    [1440, 900],
    [1280, 720],
    [1920, 1080],
    [1024, 768],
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

test("examples and lessons bring their settings, which the user's own file does not inherit", async ({
  page,
}) => {
  await openPlayground(page);
  const tolerance = page.getByRole('textbox', { name: 'Tolerance', exact: true });
  await page.getByRole('button', { name: 'Examples' }).click();
  await page.getByRole('menuitem', { name: 'Helical bore' }).click();
  await expect(tolerance).toHaveValue('0.2');
  await expect(page.getByTestId('move-count')).toHaveText('5 moves');
  await openProgram(page, 'G21 G90 G1 X1 F600');
  await expect(tolerance).toHaveValue('0.05');

  await tolerance.fill('0.03');
  await tolerance.press('Enter');
  await page.getByRole('button', { name: 'Lessons' }).click();
  await page.getByRole('menuitem').first().click();
  await expect(scoreRows(page)).toHaveCount(1);
  await openProgram(page, 'G21 G90 G1 X2 F600', 'mine.nc');
  await expect(tolerance).toHaveValue('0.03');
  await expect(scoreRows(page)).toHaveCount(3);
  await expect(page.getByRole('combobox', { name: 'Machine' })).toHaveText('Router');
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
