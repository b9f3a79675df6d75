import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { distanceBetween } from '../src/testing/path-distance.ts';
import { chooseUnit, expect, openPlayground, openProgram, test } from './playground.ts';

const PART = 'G21 G64 P0.5\nG0 X0 Y0\nG1 X30 F6000\nY20\nX0\nM2\n';
const NAME = `a) <b>&'.nc`;

async function choose(page: Page, name: string) {
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  await page.getByRole('menuitem', { name }).click();
}

async function exported(page: Page, name: string, ending: string) {
  const saving = page.waitForEvent('download');
  await choose(page, name);
  const file = await saving;
  expect(file.suggestedFilename().slice(-ending.length)).toBe(ending);
  return readFile(await file.path());
}

const rowsOf = (csv: Buffer) =>
  String(csv)
    .trim()
    .split('\n')
    .map((row) => row.split(','));

/** What a browser makes of a picture: its size, the share of it in a colour, and an SVG's words. */
const opened = (page: Page, bytes: Buffer, type: string, colour: number[]) =>
  page.evaluate(
    async ([base64, type, colour]) => {
      const image = new Image();
      image.src = `data:${type};base64,${base64}`;
      await image.decode();
      const { width, height } = image;
      const context = new OffscreenCanvas(width, height).getContext('2d')!;
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, width, height);
      let pixels = 0;
      for (let i = 0; i < data.length; i += 4)
        if (colour.every((part, c) => Math.abs(data[i + c] - part) < 24)) pixels++;
      return { width, pixels };
    },
    [bytes.toString('base64'), type, colour] as const,
  );

const GREEN = [0x00, 0x9a, 0x70];

test('every export holds what is on the screen', async ({ page }) => {
  await openPlayground(page);
  await openProgram(page, PART, NAME);

  const smoothed = String(await exported(page, 'Smoothed G-code', '-smoothed.nc'));
  expect(smoothed).toContain('SIMULATE THIS PROGRAM BEFORE CUTTING.)\n(Source: a_ _b___.nc)\n');
  const measured = distanceBetween(PART, smoothed, 0.5);
  expect(measured).toBeGreaterThan(0.3);
  expect(measured).toBeLessThan(0.5);
  await expect(page.getByTestId('export-notice')).toContainText(/Simulate it.*in place of 3\./);

  const setpoints = rowsOf(await exported(page, 'Setpoints as CSV', '-setpoints.csv'));
  expect(setpoints[0]).toEqual(['t', 'x', 'y', 'z', 'line']);
  expect(setpoints.at(-1)!.map(Number)).toEqual(
    [(setpoints.length - 2) / 1000, 0, 20, 0, 5].map((value) => expect.closeTo(value, 9)),
  );

  const { fillets } = JSON.parse(String(await exported(page, 'Fillets as JSON', '-fillets.json')));
  expect(fillets).toMatchObject([{ vertex: [30, 0, 0] }, { vertex: [30, 20, 0] }]);

  await chooseUnit(page, 'inch');
  const [headings, ...rows] = rowsOf(await exported(page, 'Plot data as CSV', '-plots.csv'));
  const feeds = rows.map((row) => Number(row[headings.indexOf('"feed (in/min)"')]));
  expect(Math.max(...feeds)).toBeCloseTo(6000 / 25.4, 2);
  expect(new Set(rows.map(([contender]) => contender)).size).toBe(3);
  expect(rows.filter(([name]) => name.includes('Tube'))).toHaveLength(setpoints.length - 1);

  for (const [subject, words] of [
    ['Plots', ['(in/min)', 'programmed distance (in)', 'Axis jerk']],
    ['Viewport', ['X (in)', 'Y (in)', 'tolerance']],
  ] as const) {
    const svg = await exported(page, `${subject} as SVG`, '.svg');
    for (const word of [...words, 'Tube + Time-optimal', 'a) &#60;b&#62;&#38;'])
      expect(String(svg)).toContain(word);
    expect(String(svg)).not.toMatch(/<image|NaN|undefined|var\(/);
    const vector = await opened(page, svg, 'image/svg+xml', GREEN);
    const png = await exported(page, `${subject} as PNG`, '.png');
    const raster = await opened(page, png, 'image/png', GREEN);
    expect(vector.pixels).toBeGreaterThan(800);
    expect(raster.width).toBe(2 * vector.width);
    expect(raster.pixels).toBeGreaterThan(3 * vector.pixels);
  }
});

test('a refusal says where and why, and a long export can be cancelled', async ({ page }) => {
  const downloads: string[] = [];
  page.on('download', (file) => downloads.push(file.suggestedFilename()));
  await openPlayground(page);
  await openProgram(page, PART.replace('Y20', 'G41 Y20').replace('M2', 'G4 P600.\nM2'));

  await choose(page, 'Smoothed G-code');
  const notice = page.getByTestId('export-notice');
  await expect(notice).toHaveRole('alert');
  await expect(notice).toContainText(/cannot be exported.*Line 4 Under cutter compensation/);

  await choose(page, 'Plot data as CSV');
  await expect(notice.getByRole('progressbar')).toHaveAttribute('value', /^0\.\d/);
  await notice.getByRole('button', { name: 'Cancel export' }).click();
  await expect(notice).toBeHidden();

  expect(String(await exported(page, 'The G-code as edited', 'test.ngc'))).toContain('G41 Y20');
  expect(downloads).toEqual(['test.ngc']);
});
