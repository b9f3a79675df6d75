import { expect, openPlayground, openProgram, scoreRows, test } from './playground.ts';

/** A right angle and a turn of 60°, each with a tolerance of its own. */
const PART = [
  'G21 G90 F600',
  'G64 P0.05',
  'G1 X40',
  'G1 Y10',
  'G64 P0.2',
  'G1 Y20 F6000 (<b>fast</b>)',
  ...Array(200).fill('(out of the editor’s sight)'),
  'G1 X22.679492 Y30',
  'M2',
].join('\n');

test('a tolerance is checked by eye, and each violation leads to its line', async ({ page }) => {
  await openPlayground(page);
  await openProgram(page, PART);
  const legend = page.getByTestId('viewport-legend');
  const [plot, stage] = [page.getByTestId('plot-feed'), page.getByTestId('stage')];
  // In one look, as a handle leaves the page while the camera flies.
  const isInSight = (line) =>
    stage.evaluate((element, line) => {
      const box = element.getBoundingClientRect();
      const handles = element.querySelectorAll(`[data-testid^=handle-][data-line="${line}"]`);
      return [...handles]
        .map((handle) => handle.getBoundingClientRect())
        .some(({ x, y }) => x > box.left && x < box.right && y > box.top && y < box.bottom);
    }, line);

  await scoreRows(page).filter({ hasText: 'Arc + Trapezoid' }).getByRole('rowheader').click();
  await page.getByRole('tab', { name: 'Checks' }).click();
  const places = page.getByRole('list', { name: 'Worst places' }).getByRole('button');
  await expect(places).toHaveCount(2);
  // An arc is the tolerance from the vertex, and cos(turn/2) of that from the lines.
  for (const [rank, line, tolerance, turn] of [
    [0, 6, 0.2, Math.PI / 3],
    [1, 3, 0.05, Math.PI / 2],
  ]) {
    const cells = await places.nth(rank).locator('> *').allTextContents();
    const [named, fromVertex, fromLines] = cells.map(parseFloat);
    expect(named).toBe(line);
    expect(fromVertex / tolerance).toBeCloseTo(1, 1);
    expect(Math.abs(fromLines / tolerance - Math.cos(turn / 2))).toBeLessThan(0.08);
  }

  const plain = await stage.locator('canvas').screenshot();
  await page.getByRole('combobox', { name: 'Magnify deviation' }).click();
  await page.getByRole('option', { name: 'Magnified ×10', exact: true }).click();
  await expect(legend).toContainText(/0\s+0\.2\d* mm/);
  await expect
    .poll(async () => (await stage.locator('canvas').screenshot()).equals(plain))
    .toBe(false);

  const wholePlot = await plot.textContent();
  await places.first().click();
  await page.keyboard.press('ArrowDown');
  await expect(page.getByTestId('loupe-title')).toContainText('90.0° turn');
  await expect(page.getByTestId('dimensions')).toContainText(/0\.050\d mm from the vertex/);
  await expect(page.getByTestId('dimensions')).toContainText(/0\.03\d+ mm from the lines/);
  await expect.poll(async () => [await isInSight(3), await isInSight(6)]).toEqual([true, false]);
  await expect(plot).not.toHaveText(wholePlot);

  // A trapezoid steps its acceleration, which breaks the jerk limit wherever it changes speed.
  await page.getByRole('radio', { name: /^Violations \(\d+\)/ }).click();
  const lines = page.getByRole('list', { name: 'Violations by line' }).getByRole('listitem');
  const fast = lines.filter({ hasText: 'Line 6' });
  await expect(fast).toContainText('G1 Y20 F6000 (<b>fast</b>)');
  await lines
    .last()
    .getByRole('button', { name: /X jerk/ })
    .click();
  await expect.poll(() => isInSight(3)).toBe(false);
  await page.getByRole('tab', { name: 'G-code' }).click();
  await expect(page.locator('.cm-line[data-selected]')).toHaveText('G1 X22.679492 Y30');
  await expect(page.locator('.cm-line[data-selected]')).toBeInViewport();

  await scoreRows(page).last().getByRole('button', { name: 'Passes' }).click();
  await page.getByRole('button', { name: 'List where it strays most' }).click();
  await expect(page.getByRole('combobox', { name: 'Contender', exact: true })).toContainText(
    'Tube',
  );
  await expect(places.first()).toBeVisible();
});
