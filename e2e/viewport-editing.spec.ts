import { expect, gcode, planned, test } from './playground.ts';
import { centreOf, handle, openPart, pull, SQUARE } from './stage.ts';

const line = (page, number) => expect.poll(async () => (await gcode(page)).split('\n')[number - 1]);

/** The words of a line as numbers, by letter. */
const words = (page, number) =>
  expect.poll(async () => {
    const text = (await gcode(page)).split('\n')[number - 1];
    return Object.fromEntries(
      [...text.matchAll(/([A-Z])(-?[\d.]+)/g)].map(([, letter, value]) => [letter, Number(value)]),
    );
  });

/** Within a pixel or two. */
const about = (value) => expect.closeTo(value, 0.4);

async function undoAll(page, steps = 1) {
  for (let i = 0; i < steps; i++) await page.keyboard.press('Control+z');
  await expect.poll(() => gcode(page)).toBe(SQUARE);
  await planned(page);
}

test('a point is dragged in the plane, along an axis, or onto the grid, and Escape cancels', async ({
  page,
}) => {
  const { at } = await openPart(page);

  await pull(page, at(40, 20), at(35, 14));
  await expect(page.getByTestId('viewport-readout')).toContainText(
    /X 3[45]\.\d+ mm −[45]\.\d+Y 1[34]\.\d+ mm/,
  );
  await words(page, 3).toEqual({ G: 1, X: about(35), Y: about(14) });
  await page.keyboard.press('Escape');
  await page.mouse.move(...at(30, 10));
  await page.mouse.up();
  await expect.poll(() => gcode(page)).toBe(SQUARE);
  await planned(page);

  await pull(page, at(40, 20), at(35, 14));
  await page.keyboard.press('x');
  await page.mouse.up();
  await words(page, 3).toEqual({ G: 1, X: about(35), Y: 20 });
  await line(page, 3).toContain('(keep me)');
  await undoAll(page);

  const [x, y] = await centreOf(page.getByTestId('arrow-Y'));
  await pull(page, [x, y], [x - 40, y + at(0, 0)[1] - at(0, 5)[1]]);
  await page.mouse.up();
  await words(page, 3).toEqual({ G: 1, X: 40, Y: about(15) });
  await undoAll(page);

  await page.getByRole('button', { name: /^Snap/ }).click();
  await pull(page, at(20, 20), at(39.7, 9.8));
  await expect(page.getByTestId('snap-guide')).toHaveCount(1);
  await page.mouse.up();
  await line(page, 4).toBe('G1 X40 Y10');
  await undoAll(page);

  await page.getByRole('radio', { name: 'Front' }).click();
  const front = await centreOf(handle(page, 3));
  await pull(page, front, [front[0], front[1] - 50]);
  await page.mouse.up();
  await line(page, 4).toMatch(/^G1 X20 Y20 Z[1-9]/);
  await words(page, 5).toEqual({ G: 1, X: 0, Y: 20, Z: 0 });
});

test('points are nudged, typed, added and deleted, and lines are bent', async ({ page }) => {
  const { at } = await openPart(page);

  await handle(page, 2).click();
  for (const key of ['ArrowRight', 'ArrowRight', 'Shift+ArrowDown']) await page.keyboard.press(key);
  await line(page, 3).toBe('G1 X40.2 Y19 (keep me)');
  for (const [axis, value] of [
    ['X', '40'],
    ['Y', '20'],
  ]) {
    await page.getByLabel(`${axis} of the selected point`).fill(value);
    await page.keyboard.press('Enter');
  }
  await expect.poll(() => gcode(page)).toBe(SQUARE);

  await page.getByRole('button', { name: /^Add a point/ }).click();
  await words(page, 3).toMatchObject({ X: 40, Y: 10 });
  await expect(page.getByLabel('Y of the selected point')).toHaveValue('10');
  await page.getByRole('button', { name: 'Delete this point' }).click();
  await words(page, 3).toMatchObject({ X: 40, Y: 20 });
  await undoAll(page, 2);

  await page.mouse.dblclick(...at(10, 0));
  await words(page, 2).toMatchObject({ X: about(10), Y: 0, F: 6000 });
  await undoAll(page);

  await page.mouse.click(...at(30, 0));
  await page.keyboard.press('a');
  await words(page, 2).toEqual({ G: 3, X: 40, Y: 0, I: 20, J: 20, F: 6000 });
  await planned(page);
  // Through (20, 10), the centre is 15 below the chord.
  await pull(page, await centreOf(page.getByTestId('bulge-0')), at(20, 10));
  await page.mouse.up();
  await words(page, 2).toMatchObject({ G: 2, X: 40, Y: 0, I: 20, J: expect.closeTo(-15, 0) });
  await page.getByRole('button', { name: 'Turn this arc into a line' }).click();
  await expect.poll(() => gcode(page)).toBe(SQUARE);
});

test('a point that cannot be dragged says why, as does a program with an error', async ({
  page,
}) => {
  const text = SQUARE.replace('X20 Y20', 'X[4 * 5] Y20');
  const { at } = await openPart(page, text);
  const hint = page.getByTestId('viewport-hint');

  await expect(handle(page, 3)).toHaveAttribute('data-fixed', /expression/);
  await pull(page, at(20, 20), at(20, 10));
  await page.mouse.up();
  await expect(hint).toHaveText(/line 4 is computed by an expression/);
  expect(await gcode(page)).toBe(text);

  await page.locator('.cm-line').nth(4).click();
  await page.keyboard.type(' X');
  await expect(page.getByRole('region', { name: 'Problems' })).toContainText('Line 5');
  await pull(page, at(40, 0), at(30, 5));
  await page.mouse.up();
  await expect(hint).toHaveText(/error on line 5/);
  await line(page, 2).toBe('G1 X40 Y0 F6000');
});

test('the keys reach every handle, bend an arc and move a control point', async ({ page }) => {
  await openPart(page, 'G21 G90 G17\nG1 X40 Y0 F6000\nG3 X40 Y10 I-1 J5\nG5 X0 Y20 I-9 J0 P9 Q0');
  const chosen = page.locator('[data-handle][aria-pressed=true]');
  const step = async (key, id) => {
    await page.getByTestId('stage').press(key);
    await expect(chosen).toHaveAttribute('data-testid', id);
  };
  const order = ['handle-1', 'bulge-1', 'handle-2', 'control-2-1', 'control-2-2', 'handle-3'];
  for (const id of [...order, order[0]]) await step('.', id);
  for (const id of order.slice(3).reverse()) await step(',', id);
  await page.keyboard.press('ArrowUp');
  await expect.poll(() => gcode(page)).toMatch(/G5 X0 Y20 I-9 J0\.\d+ P9 Q0/);

  await step(',', 'handle-2');
  await step(',', 'bulge-1');
  const radius = page.getByLabel('Radius of the selected arc');
  await radius.fill('4');
  await radius.press('Enter');
  await expect(page.getByTestId('viewport-hint')).toContainText('at least half the distance');
  await radius.fill('13');
  await radius.press('Enter');
  await words(page, 3).toEqual({ G: 3, X: 40, Y: 10, I: -12, J: 5 });

  // The bulge is at X41. A millimetre more makes the radius (5² + 2²) / (2 · 2).
  await page.getByTestId('stage').press('Shift+ArrowRight');
  await expect(radius).toHaveValue('7.25');
  await words(page, 3).toEqual({ G: 3, X: 40, Y: 10, I: -5.25, J: 5 });
});
