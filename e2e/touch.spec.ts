import { expect, gcode, openPlayground, planned, scoreRows, test } from './playground.ts';
import { centreOf, handle, openPart } from './stage.ts';

type Point = readonly [x: number, y: number];

/** Moves each finger from its first point to its second, as real touches that the browser may scroll for. */
async function swipe(page, ...fingers: [from: Point, to: Point][]) {
  const session = await page.context().newCDPSession(page);
  const send = (type, share) =>
    session.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: fingers.map(([[x0, y0], [x1, y1]], id) => ({
        id,
        x: x0 + share * (x1 - x0),
        y: y0 + share * (y1 - y0),
      })),
    });
  await send('touchStart', 0);
  for (const share of [1 / 3, 2 / 3, 1]) await send('touchMove', share);
  await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await session.detach();
}

const scrolled = (page) => page.evaluate(() => scrollY);

test.use({ hasTouch: true, isMobile: true });

for (const [name, viewport] of Object.entries({
  upright: { width: 820, height: 1180 },
  'on its side': { width: 1180, height: 820 },
})) {
  test.describe(`a tablet ${name}`, () => {
    test.use({ viewport });

    test('fingers drag, scrub, pinch and orbit, and the page holds still', async ({ page }) => {
      const { at, scale } = await openPart(page);
      await page.touchscreen.tap(...at(40, 0));
      await expect(page.getByTestId('loupe-title')).toContainText('Line 2');

      // The ring on the line that leads up from the corner: half way down halves the radius.
      const ring = page.getByTestId('fillet-handle-c1-1');
      const from = await centreOf(ring);
      const vertex = await centreOf(page.getByTestId('loupe-vertex'));
      await swipe(page, [from, [from[0], (from[1] + vertex[1]) / 2]]);
      await expect
        .poll(async () => Number(await ring.getAttribute('aria-valuenow')))
        .toBeCloseTo(0.5 / (Math.SQRT2 - 1), 1);

      // The path is 100 mm long.
      const feed = page.getByTestId('plot-feed');
      const box = await feed.getByRole('application').boundingBox();
      const along = (mm): Point => [box.x + (mm / 100) * box.width, box.y + 30];
      await swipe(page, [along(60), along(20)]);
      const [cursor] = await centreOf(feed.getByTestId('plot-cursor'));
      expect(Math.abs(cursor - along(20)[0])).toBeLessThan(2);
      await swipe(page, [along(40), along(10)], [along(60), along(90)]);
      const ticks = feed.locator('.recharts-xAxis-tick-labels text');
      await expect(ticks.first()).toHaveText('40');
      await expect(ticks.last()).toHaveText('60');

      await swipe(page, [at(20, 20), at(20, 26)]);
      await planned(page);
      const y = Number(/X20 Y(\S+)/.exec(await gcode(page))[1]);
      expect(Math.abs(y - 26) * scale).toBeLessThan(2);

      // Two fingers halve the scale about the point between them, and carry it up.
      await swipe(page, [at(8, 8), at(14, 14)], [at(32, 8), at(26, 14)]);
      await expect
        .poll(async () => {
          const [x, y] = await centreOf(handle(page, 0));
          return Math.hypot(x - at(10, 10)[0], y - at(10, 10)[1]);
        })
        .toBeLessThan(2);

      const iso = page.getByRole('radio', { name: 'Iso' });
      await iso.tap();
      await expect(iso).toBeChecked();
      const stage = await page.getByTestId('stage').boundingBox();
      const low = stage.y + stage.height - 20;
      await swipe(page, [
        [stage.x + 20, low],
        [stage.x + 140, low - 30],
      ]);
      await expect(iso).not.toBeChecked();
      expect(await scrolled(page)).toBe(0);
    });
  });
}

test.describe('a phone', () => {
  test.use({ viewport: { width: 390, height: 844 } });

  test('the panels stack, and the page scrolls only up and down', async ({ page }) => {
    await openPlayground(page);
    const expectNoneWider = async () => {
      const excess = await page.evaluate(() =>
        [...document.querySelectorAll('html, header, [data-pane], [data-pane] > *')].map(
          (element) => element.scrollWidth - 390,
        ),
      );
      expect(Math.max(...excess)).toBeLessThanOrEqual(0);
    };
    await expectNoneWider();

    // A finger going up over the picture is the page's, and leaves the camera alone.
    const [x, y] = await centreOf(page.getByTestId('stage'));
    const placed = await handle(page, 1).getAttribute('transform');
    await swipe(page, [
      [x, y],
      [x, y - 120],
    ]);
    await expect.poll(() => scrolled(page)).toBeGreaterThan(50);
    await expect(handle(page, 1)).toHaveAttribute('transform', placed);

    await scoreRows(page).first().getByRole('button', { name: /Fails/ }).click();
    await page.getByRole('button', { name: 'List them by line' }).click();
    await expect(page.getByRole('tab', { name: 'Checks' })).toBeInViewport();

    await page.evaluate(() => (location.hash = 'lesson=tolerance'));
    await expect(page.getByTestId('file-name')).toHaveText('lesson-tolerance.ngc');
    await page.getByRole('navigation', { name: 'Panels' }).getByText('Settings').tap();
    const tolerance = page.getByRole('textbox', { name: 'Tolerance', exact: true });
    await expect(tolerance).toBeInViewport({ ratio: 1 });
    await tolerance.fill('0.4');
    await tolerance.press('Enter');
    await expect(page.getByTestId('lesson-task')).toHaveAttribute('data-state', 'done');
    await expect(page.getByTestId('lesson-task')).toBeInViewport({ ratio: 1 });
    await expectNoneWider();
  });
});
