import type { Page } from '@playwright/test';
import { expect, openPlayground, openProgram, planned, test } from './playground.ts';

async function openPaper(page: Page, title: string) {
  await openPlayground(page);
  await page.getByRole('button', { name: 'Examples' }).click();
  await page.getByRole('menuitem', { name: 'From the papers' }).click();
  await page.getByRole('menuitem', { name: title }).click();
}

/** Moves the pointer to a share of a plot's width. */
async function pointAt(page: Page, plot: string, share: number) {
  const box = (await page.getByRole('application', { name: `${plot} plot` }).boundingBox())!;
  await page.mouse.move(box.x + share * box.width, box.y + box.height / 2);
}

const numbersIn = (text: string) =>
  text
    .replaceAll('−', '-')
    .replaceAll('\u202f', '')
    .match(/-?[\d.]+/g)
    ?.map(Number) ?? [];

test('the phase plane marks bang-bang’s switching points, and steps through its passes', async ({
  page,
}) => {
  await openPaper(page, 'Bang-bang on a quintic');
  const marked = (kind: string) => page.getByTestId('phase-points').locator(`[data-kind=${kind}]`);
  await expect(marked('intersection')).toHaveCount(3);
  await expect(marked('critical')).toHaveCount(1);
  await expect(marked('tangency')).toHaveCount(1);
  const legend = page.getByRole('list', { name: 'Phase plane legend' });
  await expect(legend).toContainText(/forbidden.*X acceleration.*Y acceleration/);

  const picture = () =>
    page
      .getByTestId('phase-plane')
      .locator('canvas')
      .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const pictures = new Set([await picture()]);
  for (const name of ['Limit curve', 'Forward', 'Backward']) {
    await page.getByRole('button', { name: 'Next step' }).click();
    await expect(page.getByRole('radio', { name })).toBeChecked();
    pictures.add(await picture());
  }
  expect(pictures.size).toBe(4);
  await expect(legend).toContainText('Full braking');

  await page.getByRole('radio', { name: 'Result' }).click();
  await pointAt(page, 'Phase plane', 0.5);
  await page.mouse.wheel(0, -500);
  await expect(marked('intersection')).toHaveCount(1);
  await expect(page.getByRole('button', { name: 'Show the whole program' })).toBeEnabled();
});

test('the feasible region follows the cursor for a method with no passes', async ({ page }) => {
  await openPlayground(page);
  await openProgram(page, 'G21 G90\nG1 X100 F3000\nM2');
  await page.getByRole('radio', { name: 'Phase plane' }).click();
  await expect(page.getByRole('list', { name: 'Phase plane legend' })).toContainText('feed');
  await expect(page.getByRole('button', { name: 'Next step' })).toHaveCount(0);
  await pointAt(page, 'Phase plane', 0.25);
  const reading = page.getByTestId('feasible-reading');
  await expect(reading).toHaveText(/^At 2[45]\.\d+ mm: 3000 mm\/min, 0 mm\/s²$/);
  await expect(page.getByTestId('feasible-polygon')).toBeVisible();
  await expect(page.getByTestId('plot-cursor')).toHaveCount(1);

  const height = async () => (await page.getByTestId('phase-plane').boundingBox())!.height;
  const before = await height();
  await page.getByRole('button', { name: 'Enlarge the plots' }).click();
  await expect.poll(height).toBeGreaterThan(before);
  await expect(page.getByTestId('plot-jerk')).toBeVisible();
});

test('the servo plots show a PD loop’s lag, and an unstable loop is named', async ({ page }) => {
  await openPlayground(page);
  await openProgram(page, 'G21 G90\nG1 X100 F3000\nY10\nM2');
  await page.getByRole('switch', { name: 'Simulate the drives' }).click();
  const type = async (name: string, value: string) => {
    await page.getByRole('textbox', { name, exact: true }).fill(value);
    await page.keyboard.press('Enter');
    await planned(page);
  };
  await type('kI', '0');
  await pointAt(page, 'Tracking error', 0.5);
  const valuesOf = async (id: string) =>
    numbersIn(await page.getByTestId(`plot-${id}`).getByTestId('plot-values').innerText());
  // At a steady feed it trails by B·v / (K·kP), in µm, and stays on the line.
  const lag = (1000 * 0.023569 * 50) / (6.5723 * 0.4769 * 1.5915 * 30);
  await expect.poll(async () => (await valuesOf('tracking-error'))[0]).toBeCloseTo(lag, 1);
  await expect.poll(async () => (await valuesOf('contour-error'))[0]).toBeCloseTo(0, 2);

  await page.getByTestId('handle-1').click();
  const simulated = page.getByTestId('loupe').getByTestId('simulated-path');
  await expect(simulated.locator('path')).toHaveAttribute('d', /L/);

  await type('kI', '100000');
  await expect(page.getByTestId('plot-tracking-error')).toContainText('Unstable loop: X, Y, Z');
  await expect(page.getByTestId('pole-plot')).toContainText('right half');
  await expect(simulated.locator('path')).toHaveCount(0);

  await page.getByRole('switch', { name: 'Simulate the drives' }).click();
  await expect(page.getByTestId('plot-tracking-error')).toHaveCount(0);
});

test('the state space shows greedy jerk’s arcs under their ceiling, and turns', async ({
  page,
}) => {
  await openPaper(page, 'Greedy jerk on a parabola');
  await page.getByRole('button', { name: 'Acceleration as a third axis' }).click();
  await expect(page.getByRole('list', { name: 'Phase plane legend' })).toContainText(
    /jerk ceiling.*X jerk.*Y jerk/,
  );
  const ceiling = page.getByTestId('jerk-ceiling');
  await expect(ceiling).toHaveAttribute('d', /^M[\d.,]+L/);
  const before = await ceiling.getAttribute('d');
  await page.getByRole('application', { name: 'State space' }).press('ArrowLeft');
  await expect(ceiling).not.toHaveAttribute('d', before);
});
