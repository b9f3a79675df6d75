import { expect, gcode, openPlayground, planned, test } from './playground.ts';
import { centreOf, expectColour, handle, openPart, pull } from './stage.ts';

const choosePanel = (page, name) =>
  page.getByLabel('Panel shown').getByRole('radio', { name }).click();

test('presenter mode magnifies the panels, and the pointer still lands where it points', async ({
  page,
}) => {
  await page.setViewportSize({ width: 1920, height: 1080 });
  await openPart(page);
  const heading = page.getByRole('heading', { name: 'Machine' });
  const before = (await heading.boundingBox()).height;
  await page.getByRole('button', { name: 'Present' }).click();
  await expect.poll(async () => (await heading.boundingBox()).height / before).toBeCloseTo(1.5, 1);
  await page.keyboard.press('PageDown');
  await page.keyboard.press('PageDown');
  await expect(page.getByTestId('loupe-title')).toContainText('Line 3');
  await page.keyboard.press('PageUp');
  await expect(page.getByTestId('loupe-title')).toContainText('Line 2');

  // Half way to the vertex halves the radius of the arc that passes 1 mm from it.
  const ring = page.getByTestId('fillet-handle-c1-0');
  const [from, vertex] = [await centreOf(ring), await centreOf(page.getByTestId('loupe-vertex'))];
  await pull(page, from, [(from[0] + vertex[0]) / 2, from[1]]);
  await page.mouse.up();
  await expect
    .poll(async () => Number(await ring.getAttribute('aria-valuenow')))
    .toBeCloseTo(0.5 / (Math.SQRT2 - 1), 1);

  // The path is 100 mm long.
  const plot = await page.getByTestId('plot-feed').getByRole('application').boundingBox();
  await page.mouse.move(plot.x + 0.3 * plot.width, plot.y + 20);
  await expect(page.getByTestId('plot-whereabouts')).toContainText(/· (29\.[789]|30\.[012])\d* mm/);

  const [x0, y0] = await centreOf(handle(page, 0));
  const scale = ((await centreOf(handle(page, 1)))[0] - x0) / 40;
  const at = (x, y): [number, number] => [x0 + x * scale, y0 - y * scale];
  await expectColour(page, at(10, 20), '--contenders-0');
  await page.mouse.click(...at(10, 20));
  await expect(page.locator('.cm-line').nth(4)).toHaveAttribute('data-selected');

  await pull(page, at(40, 20), at(35, 15));
  await page.mouse.up();
  await planned(page);
  const [x, y] = /X(\S+) Y(\S+) \(keep/.exec(await gcode(page)).slice(1);
  expect(Math.hypot(Number(x) - 35, Number(y) - 15) * scale).toBeLessThan(2);

  const start = await centreOf(handle(page, 0));
  await page.mouse.move(...start);
  await page.mouse.wheel(0, 300);
  await expect.poll(async () => (await centreOf(handle(page, 1)))[0]).toBeLessThan(at(30, 0)[0]);
  const after = await centreOf(handle(page, 0));
  expect(Math.hypot(after[0] - start[0], after[1] - start[1])).toBeLessThan(1);
});

test('on a small projector a lesson fits, and any panel can fill the window', async ({ page }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await openPlayground(page);
  await page.getByTestId('plot-feed').hover();
  await page.keyboard.press('m');
  await expect(page.getByTestId('stage')).toBeHidden();
  await page.keyboard.press('Escape');
  await expect(page.getByTestId('stage')).toBeVisible();

  await page.keyboard.press('p');
  await page.evaluate(() => (location.hash = 'lesson=tolerance'));
  await expect(page.getByTestId('lesson-task')).toBeVisible();
  await page.keyboard.press('PageDown');
  await expect(page).toHaveURL(/step=2/);
  for (const id of ['lesson-task', 'stage', 'cycle-time', 'plot-feed'])
    await expect(page.getByTestId(id)).toBeInViewport({ ratio: 0.99 });

  for (const [name, panel] of [
    ['Loupe', page.getByTestId('loupe')],
    ['Path', page.getByTestId('stage')],
    ['Scores', page.getByRole('table', { name: 'Scoreboard' })],
    ['Plots', page.getByTestId('plots')],
    ['G-code', page.locator('.cm-editor')],
  ] as const) {
    await choosePanel(page, name);
    await expect(panel).toBeVisible();
    expect((await panel.boundingBox()).width, name).toBeCloseTo(1024, -1);
    await expect(page.getByRole('heading', { name: 'Machine' })).toBeHidden();
  }
});
