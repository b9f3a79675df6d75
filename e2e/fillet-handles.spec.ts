import { drag, expect, openPlayground, planned, scoreRows, test } from './playground.ts';

/** Of the arc that passes 1 mm from the vertex of a right angle. */
const RADIUS = 1 / (Math.SQRT2 - 1);

const radiusOf = async (handle) => Number(await handle.getAttribute('aria-valuenow'));

async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2] as const;
}

test("dragging a fillet's end resizes it under a still view, and is one undo step", async ({
  page,
}) => {
  await openPlayground(page);
  await expect(page.getByTestId('loupe')).toContainText('Drag a ring');
  const end = page.getByTestId('fillet-handle-c1-0');
  const readout = page.getByTestId('reshape-readout');
  const before = await scoreRows(page).first().textContent();
  const vertex = await centreOf(page.getByTestId('loupe-vertex'));
  const [x, y] = await centreOf(end);

  // Half way to the vertex halves the radius, and so the deviation.
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move((x + vertex[0]) / 2, y + 15, { steps: 4 });
  await expect.poll(() => radiusOf(end)).toBeCloseTo(RADIUS / 2, 2);
  await expect(readout).toContainText(/Deviation 0\.(500|499)\d mm/);
  await expect(readout).toContainText(/Peak curvature 0\.82[89] \/mm/);
  await expect(readout).toContainText(/Change \+\d/);
  await page.mouse.up();
  await planned(page);
  expect(await centreOf(page.getByTestId('loupe-vertex'))).toEqual(vertex);

  // A larger fillet takes the corner's tolerance with it, until Escape.
  await page.mouse.move(...(await centreOf(end)));
  await page.mouse.down();
  await page.mouse.move(x - (vertex[0] - x) / 5, y, { steps: 4 });
  await expect(readout).toContainText(/Tolerance raised to 1\.21? mm/);
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await expect.poll(() => radiusOf(end)).toBeCloseTo(RADIUS / 2, 2);
  await expect(page.getByRole('textbox', { name: 'Corner tolerance' })).toHaveValue('');

  await page.getByRole('button', { name: 'Undo' }).click();
  await expect.poll(() => radiusOf(end)).toBeCloseTo(RADIUS, 6);
  await expect(page.getByRole('button', { name: 'Undo' })).toBeDisabled();
  await expect(scoreRows(page).first()).toHaveText(before);

  const loupe = page.getByTestId('loupe');
  await end.press('Shift+ArrowRight');
  await expect.poll(() => radiusOf(end)).toBeLessThan(RADIUS - 0.1);
  await loupe.getByRole('button', { name: 'Reset' }).click();
  await expect.poll(() => radiusOf(end)).toBeCloseTo(RADIUS, 6);

  await drag(page, end, 40, 0);
  await expect(readout).toHaveCount(1);
  await planned(page);
  await loupe.getByRole('button', { name: 'Apply to all' }).click();
  await planned(page);
  const radius = await radiusOf(end);
  expect(radius).toBeLessThan(RADIUS - 0.1);
  await page.getByRole('button', { name: 'Next corner' }).click();
  await expect(page.getByTestId('loupe-title')).toContainText('Line 4');
  await expect.poll(() => radiusOf(end)).toBeCloseTo(radius, 6);
});

test.describe(() => {
  test.use({ hasTouch: true });

  test('a finger drags a handle too', async ({ page }) => {
    await openPlayground(page);
    const end = page.getByTestId('fillet-handle-c1-0');
    const [x, y] = await centreOf(end);
    const [vertexX] = await centreOf(page.getByTestId('loupe-vertex'));
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) =>
      session.send('Input.dispatchTouchEvent', { type, touchPoints });
    await touch('touchStart', { x, y });
    for (const share of [0.25, 0.5]) await touch('touchMove', { x: x + share * (vertexX - x), y });
    await touch('touchEnd');
    await expect.poll(() => radiusOf(end)).toBeCloseTo(RADIUS / 2, 1);
  });
});
