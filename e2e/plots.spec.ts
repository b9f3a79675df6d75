import { expect, openPlayground, openProgram, scoreRows, test } from './playground.ts';

const area = (page, id) => page.getByTestId(`plot-${id}`).getByRole('application');
const values = (page, id) =>
  page.getByTestId(`plot-${id}`).getByTestId('plot-values').locator('> span');
const ticks = (page, id, axis) =>
  page.getByTestId(`plot-${id}`).locator(`.recharts-${axis}Axis-tick-labels text`);
const numbers = async (texts) =>
  (await texts.allTextContents()).map((text) => Number(text.replace('−', '-').replace('k', 'e3')));

/** The point at a share of a plot's width. */
async function at(page, id, share): Promise<[number, number]> {
  const { x, y, width, height } = await area(page, id).boundingBox();
  return [x + share * width, y + height / 2];
}

/** 100 mm in all, so that a share of the width is a distance. */
const RIGHT_ANGLE = 'G21 G90 G64 P1 F3000\nG1 X50\nG1 Y50\n';

test('the plots share a cursor that reads values, and a click selects the line', async ({
  page,
}) => {
  await openPlayground(page);
  await openProgram(page, RIGHT_ANGLE);
  await page.mouse.move(...(await at(page, 'jerk', 0.2)));
  await expect(page.getByTestId('plot-cursor')).toHaveCount(4);
  await expect(values(page, 'feed').first()).toHaveText('3000');
  await expect(page.getByTestId('plot-whereabouts')).toContainText(/line 2 · (19|20)\.\d+ mm/);

  // An arc 1 mm from the vertex of a right angle has a curvature of √2 − 1.
  await page.mouse.move(...(await at(page, 'feed', 0.5)));
  await expect(values(page, 'curvature').first()).toHaveText('0.414');

  await page.mouse.click(...(await at(page, 'feed', 0.25)));
  await expect(page.getByTestId('loupe')).toContainText('Line 2');
});

test('zoom is shared, reaches single setpoints, and is undone by a double click', async ({
  page,
}) => {
  await openPlayground(page);
  await openProgram(page, 'G21 G90 F60\nG1 X100\n');
  await page.mouse.move(...(await at(page, 'feed', 0.4)));
  await page.mouse.down();
  await page.mouse.move(...(await at(page, 'feed', 0.6)), { steps: 3 });
  await page.mouse.up();
  await expect(ticks(page, 'jerk', 'x')).toContainText(['45', '50', '55']);

  const canvas = page.getByTestId('plot-jerk').locator('canvas');
  await expect(canvas).toHaveAttribute('data-setpoints', 'false');
  await page.mouse.wheel(0, -2500);
  await expect(canvas).toHaveAttribute('data-setpoints', 'true');

  await area(page, 'curvature').dblclick();
  await expect(ticks(page, 'jerk', 'x').last()).toHaveText('100');
});

test('neither impulses nor rapids flatten a plot', async ({ page }) => {
  await openPlayground(page);
  await openProgram(page, 'G21 G90 G61\nG0 X200\nG1 Y20 F1200\nG1 X180\n');
  await scoreRows(page).first().click();
  await expect(page.getByLabel('Axis jerk legend')).toContainText('impulse');
  await expect(page.getByLabel('Curvature legend')).toContainText('sharp corner');
  const top = async (id) => Math.max(...(await numbers(ticks(page, id, 'y'))));
  await expect.poll(() => top('feed')).toBeLessThan(2000);
  // The impulses reach half a million.
  await expect.poll(() => top('jerk')).toBeLessThan(50e3);
});

test('a drag repaints the series and leaves the axes alone', async ({ page }) => {
  await openPlayground(page);
  const labels = () => page.getByTestId('plots').locator('svg text').allTextContents();
  const canvas = page.getByTestId('plot-feed').locator('canvas');
  await page.getByTestId('handle-2').hover();
  const before = await labels();
  const editedAt = await canvas.getAttribute('data-edited-at');
  const { x, y } = await page.getByTestId('handle-2').boundingBox();
  await page.mouse.down();
  await page.mouse.move(x + 40, y + 20, { steps: 4 });
  await expect(canvas).not.toHaveAttribute('data-edited-at', editedAt);
  expect(await labels()).toEqual(before);
});

test('playback runs to the end, and scrubbing moves the tools', async ({ page }) => {
  await openPlayground(page);
  await openProgram(page, RIGHT_ANGLE);
  await page.getByRole('radio', { name: 'Time' }).click();
  await page.getByRole('button', { name: 'Play', exact: true }).click();
  await expect(page.getByRole('button', { name: 'Pause' })).toBeVisible();
  await expect(page.getByTestId('playback-time')).toHaveText(/^(2\.\d+ s) \/ \1$/);
  await expect(page.getByTestId('plot-whereabouts')).toContainText('line 3 · 100.00 mm');
  await expect(values(page, 'feed')).toHaveText(['0', '0', '0']);

  await page.getByRole('slider', { name: 'Playback time' }).focus();
  for (const key of ['Home', 'PageUp', 'PageUp']) await page.keyboard.press(key);
  await expect(page.getByTestId('playback-time')).toContainText(/^0\.04\d s/);
  await expect(page.getByTestId('plot-whereabouts')).toContainText('line 2');
});
