import { chooseUnit, drag, expect, gcode, openProgram, planned, test } from './playground.ts';
import { centreOf, expectColour, handle, openPart, pull, SQUARE } from './stage.ts';

const BAND_TINT = 0.17;
const near = (pixel) => pixel.map((value) => expect.closeTo(value, -0.5));

test('the camera turns, pans, zooms to the pointer down to micrometres, and fits', async ({
  page,
}) => {
  const { at } = await openPart(page);
  const fitted = await centreOf(handle(page, 1));
  expect(fitted[0]).toBeLessThan((await page.getByTestId('loupe').boundingBox()).x - 20);

  const slopeOfX = async () => {
    const [[x0, y0], [x1, y1]] = [await centreOf(handle(page, 0)), await centreOf(handle(page, 1))];
    return (y1 - y0) / (x1 - x0);
  };
  await page.getByRole('radio', { name: 'Iso' }).click();
  await expect.poll(slopeOfX).toBeCloseTo(Math.tan(Math.PI / 6), 2);
  await pull(page, at(-2, 24), at(4, 24));
  await page.mouse.up();
  await expect(page.getByRole('radio', { name: 'Iso' })).not.toBeChecked();
  await expect.poll(slopeOfX).toBeLessThan(0.4);
  await page.keyboard.press('1');
  await page.keyboard.press('f');
  await expect.poll(() => centreOf(handle(page, 1))).toEqual(near(fitted));

  await pull(page, at(20, 10), at(15, 12));
  await page.mouse.up();
  await expect.poll(() => centreOf(handle(page, 1))).toEqual(near(at(35, 2)));

  for (let i = 0; i < 3; i++) {
    const target = (await centreOf(handle(page, 1))).map(Math.round);
    const before = await page.getByTestId('viewport-scale').textContent();
    await page.mouse.move(...target);
    await page.mouse.wheel(0, -1200);
    await expect(page.getByTestId('viewport-scale')).not.toHaveText(before);
    const [x, y] = await centreOf(handle(page, 1));
    expect(Math.hypot(x - target[0], y - target[1])).toBeLessThan(9);
  }
  await expect(page.getByTestId('viewport-scale')).toHaveText(/^[25] µm$/);
  await expectColour(
    page,
    [(await centreOf(handle(page, 1)))[0] - 90, (await centreOf(handle(page, 1)))[1] - 90],
    '--band',
    BAND_TINT,
  );
  await page.getByTestId('view-fit').click();
  await expect.poll(() => centreOf(handle(page, 1))).toEqual(near(fitted));
  await chooseUnit(page, 'inch');
  await expect(page.getByTestId('viewport-scale')).toHaveText('0.2 in');
});

test('hovering and picking go both ways, and the tools race', async ({ page }) => {
  const { at } = await openPart(page);
  const cursor = page.getByTestId('viewport-cursor');

  await page.mouse.move(...at(40, 10));
  await expect(cursor).toHaveAttribute('data-line', '3');
  await expect(page.getByTestId('plot-whereabouts')).toContainText(/(49\.9|50\.0)\d* mm/);
  await page.mouse.click(...at(30, 20));
  await expect(page.locator('.cm-line[data-selected]')).toHaveText('G1 X20 Y20');

  await page.locator('.cm-line').nth(1).click();
  await expect(handle(page, 1)).toHaveAttribute('aria-pressed', 'true');
  await page.locator('.cm-line').nth(2).hover();
  await expect(cursor).toHaveAttribute('data-line', '3');
  await expect.poll(async () => (await centreOf(cursor))[0]).toBeCloseTo(at(40, 0)[0], 0);

  await page.getByRole('button', { name: 'Play', exact: true }).click();
  const tools = page.getByTestId('stage').getByTestId(/^tool-/);
  await expect(tools).toHaveCount(3);
  for (const tool of await tools.all())
    await expect.poll(() => centreOf(tool)).toEqual(near(at(0, 20)));
});

test('the path is coloured by contender, speed, curvature and limit, in a band of true width', async ({
  page,
}) => {
  const { at } = await openPart(page, 'G21 G61\nG1 X40 F600\nG64 P2\nG1 Y20\nM2');
  const legend = page.getByTestId('viewport-legend');
  const colourBy = async (name) => {
    await page.getByRole('combobox', { name: 'Colour by' }).click();
    await page.getByRole('option', { name }).click();
  };

  await expectColour(page, at(25, 0), '--contenders-2');
  await expectColour(page, at(38.2, 13), '--band', BAND_TINT);
  await expectColour(page, at(37.7, 13), '--stage');

  await colourBy(/^Speed/);
  await expect(legend).toContainText('600 mm/min');
  await expectColour(page, at(25, 0), '--ramp-4');
  await colourBy(/^Curvature/);
  await expect(legend).toContainText('/mm');
  await expectColour(page, at(25, 0), '--ramp-0');
  await colourBy(/^Limit/);
  await expect(legend).toContainText('feed');
  await expectColour(page, at(25, 0), '--limits-feed');
});

test('the loupe measures a corner, holds still in a drag, and steps through every kind', async ({
  page,
}) => {
  const { at } = await openPart(page);
  const title = page.getByTestId('loupe-title');
  const scale = page.getByTestId('loupe-scale').locator('i');
  await handle(page, 1).click();
  await expect(title).toHaveText('Line 2 90.0° turn · XY plane');
  await expect(page.getByTestId(/^loupe-curve-/)).toHaveCount(3);

  // An arc that cuts a right angle by 1 mm has a radius of 1 + √2.
  await page.getByTestId('loupe-row-c1').click();
  await expect(page.getByTestId('loupe-deviation')).toHaveText('1.000 mm');
  await expect(page.getByTestId('loupe-row-c1')).toContainText((Math.SQRT2 - 1).toFixed(3));
  await expect(page.getByTestId('loupe-comb')).toBeVisible();
  await expect(page.getByTestId('loupe-polygon')).toBeVisible();

  const picture = async () => [
    ...(await centreOf(page.getByTestId('loupe-vertex'))),
    (await scale.boundingBox()).width,
  ];
  const before = await picture();
  await pull(page, at(40, 0), at(35, 2));
  await expect(title).not.toContainText('90.0°');
  expect(await picture()).toEqual(near(before));
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await expect(title).toContainText('90.0°');

  await page.getByTestId('loupe-vertex').hover({ force: true });
  await page.mouse.wheel(0, -1200);
  await expect(page.getByTestId('loupe-scale')).toHaveText(/0\.[12] mm/);
  await page.getByRole('button', { name: 'Enlarge the loupe' }).click();
  await expect(page.getByTestId('loupe')).toContainText('Programmed path ± 1 mm');
  await page.getByRole('button', { name: 'Close the loupe' }).click();
  await expect(page.getByTestId('loupe')).toHaveCount(0);
  await page.keyboard.press('l');

  await openProgram(page, 'G1 X10 F600\nG3 X15 Y5 R5\nG1 Z-5\nZ0\nG64 P0\nX20\nY9', 'kinds.ngc');
  for (const expected of [
    '1 tangent join · XY',
    '2 90.0° turn · YZ',
    '3 reversal, full stop',
    '4 90.0° turn',
    '6 90.0° turn, no tolerance',
  ]) {
    await page.getByRole('button', { name: 'Next corner' }).click();
    await expect(title).toContainText(`Line ${expected}`);
    await expect(page.getByTestId('loupe-deviation')).toHaveText(/^[\d.]+ mm$/);
  }
});

test('zoomed in to micrometres, a contender still lies on its arc', async ({ page }) => {
  await openPart(page, 'G21 G61\nG1 X40 F6000\nG3 X10 Y0 R15 F300');
  const bulge = page.getByTestId('bulge-1');
  for (let i = 0; i < 3; i++) {
    const before = await page.getByTestId('viewport-scale').textContent();
    await page.mouse.move(...(await centreOf(bulge)));
    await page.mouse.wheel(0, -1200);
    await expect(page.getByTestId('viewport-scale')).not.toHaveText(before);
  }
  const [x, y] = await centreOf(bulge);
  await expectColour(page, [x - 40, y], '--contenders-2');
});

test('a lost context is reported and recovered from', async ({ page }) => {
  const { at } = await openPart(page, 'G21 G61\nG1 X40 F600\nG1 Y20');
  const context = await page
    .getByTestId('stage')
    .locator('canvas')
    .evaluateHandle((canvas) => canvas.getContext('webgl2').getExtension('WEBGL_lose_context'));
  await context.evaluate((extension) => extension.loseContext());
  await expect(page.getByTestId('no-webgl')).toContainText('lost');
  await context.evaluate((extension) => extension.restoreContext());
  await expect(page.getByTestId('no-webgl')).toHaveCount(0);
  await expectColour(page, at(25, 0), '--contenders-2');
});

test('without WebGL the viewport says so, and editing and the loupe work', async ({ page }) => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind.startsWith('webgl') ? null : getContext.call(this, kind, ...rest);
    };
  });
  await openPart(page);
  await expect(page.getByTestId('no-webgl')).toContainText('WebGL is not available');
  await drag(page, handle(page, 1), -30, -20);
  await planned(page);
  await expect.poll(() => gcode(page)).not.toBe(SQUARE);
  await expect(page.getByTestId(/^loupe-curve-/)).toHaveCount(3);
});
