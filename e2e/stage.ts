/** Finding one's way about the viewport in a browser test. */
import type { Locator, Page } from '@playwright/test';
import { expect, openPlayground, openProgram } from './playground.ts';

/** Handle i is the end of line i + 1. */
export const SQUARE = [
  'G21 G90 G17 G64 P1',
  'G1 X40 Y0 F6000',
  'G1 X40 Y20 (keep me)',
  'G1 X20 Y20',
  'G1 X0 Y20',
  'M2',
].join('\n');

export async function centreOf(target: Locator): Promise<[number, number]> {
  const box = (await target.boundingBox())!;
  return [box.x + box.width / 2, box.y + box.height / 2];
}

export const handle = (page: Page, index: number) => page.getByTestId(`handle-${index}`);

/** Opens a program that starts at the origin and goes first to X40, and maps its X and Y to the page. */
export async function openPart(page: Page, text = SQUARE) {
  await openPlayground(page);
  await openProgram(page, text);
  await expect(handle(page, 1)).toHaveAttribute('data-line', '2');
  const [x0, y0] = await centreOf(handle(page, 0));
  const scale = ((await centreOf(handle(page, 1)))[0] - x0) / 40;
  return {
    scale,
    at: (x: number, y: number): [number, number] => [x0 + x * scale, y0 - y * scale],
  };
}

/** Presses and moves, and leaves the button down. */
export async function pull(page: Page, from: [number, number], to: [number, number]) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 2 });
}

/** The colours of a place and of the pixels just above and below it, as red, green and blue. */
async function coloursAt(page: Page, [x, y]: [number, number]): Promise<number[][]> {
  const picture = await page.screenshot({
    clip: { x: Math.floor(x), y: Math.floor(y) - 1, width: 1, height: 3 },
  });
  return page.evaluate(
    async (bytes) => {
      const context = new OffscreenCanvas(1, 3).getContext('2d')!;
      context.drawImage(await createImageBitmap(new Blob([new Uint8Array(bytes)])), 0, 0);
      return [0, 1, 2].map((row) => [...context.getImageData(0, row, 1, 1).data.subarray(0, 3)]);
    },
    [...picture],
  );
}

/** Waits until a place has the colour of one of the theme's variables, or a tint of it on the stage. */
export async function expectColour(
  page: Page,
  pixel: [number, number],
  variable: string,
  tint = 1,
) {
  const [stage, colour] = await page.evaluate(
    (names) =>
      names.map((name) => getComputedStyle(document.documentElement).getPropertyValue(name)),
    ['--stage', variable],
  );
  const channel = (hex: string, i: number) => parseInt(hex.slice(1 + 2 * i, 3 + 2 * i), 16);
  const gapOf = (seen: number[]) =>
    Math.max(
      ...seen.map((value, i) =>
        Math.abs(value - tint * channel(colour, i) - (1 - tint) * channel(stage, i)),
      ),
    );
  await expect
    .poll(async () => Math.min(...(await coloursAt(page, pixel)).map(gapOf)), variable)
    .toBeLessThan(4);
}
