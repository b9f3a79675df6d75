import type { Page } from '@playwright/test';
import { LESSONS } from '../src/ui/lessons/course/index.ts';
import {
  chooseUnit,
  drag,
  expect,
  gcode,
  openPlayground,
  openProgram,
  test,
} from './playground.ts';

const band = (page: Page) => page.getByRole('region', { name: 'Lesson' });
const task = (page: Page) => page.getByTestId('lesson-task');
const isNow = (page: Page, state: string) =>
  expect(task(page)).toHaveAttribute('data-state', state);
const press = (name: string) => (page: Page) =>
  page.getByRole('button', { name, exact: true }).click();
const choose = (name: string) => (page: Page) =>
  page.getByRole('radio', { name, exact: true }).click();

const enter = (name: string, text: string) => async (page: Page) => {
  await page.getByRole('textbox', { name, exact: true }).fill(text);
  await page.keyboard.press('Enter');
};

const pick = (name: string, option: string) => async (page: Page) => {
  await page.getByRole('combobox', { name, exact: true }).click();
  await page
    .getByRole('option', { name: new RegExp(`^${option}`) })
    .first()
    .click();
};

const inOptions = (action) => async (page: Page) => {
  await page.getByRole('button', { name: 'Methods and options' }).last().click();
  await action(page);
};

const method = (stage: string, name: string) => inOptions(pick(stage, name));

const limit = (name: string, text: string) => async (page: Page) => {
  await press('Limits')(page);
  await enter(name, text)(page);
  await page.keyboard.press('Escape');
};

/** The place on a plot that lies this share of the way across it. */
async function along(page: Page, plot: string, share: number) {
  const box = (await page.getByRole('application', { name: `${plot} plot` }).boundingBox())!;
  return [box.x + share * box.width, box.y + box.height / 2] as const;
}

/** Each step's task, as a student would do it. Few of these are the lesson's own answer. */
const TASKS = {
  'sharp-corner': [
    enter('Feed override', '1.5'),
    method('Feedrate', 'Trapezoid'),
    enter('Y of the selected point', '0.08'),
    method('Blend', 'Biclothoid'),
  ],
  continuity: [
    pick('Machine', 'Router'),
    method('Blend', 'Biclothoid'),
    method('Blend', '3D clothoid'),
    method('Feedrate', 'Time-optimal'),
  ],
  tolerance: [
    enter('Tolerance', '0.41'),
    enter('Tolerance', '1.6'),
    (page) => drag(page, page.getByRole('slider', { name: 'Tolerance' }), 80, 0),
    method('Blend', 'Tube'),
  ],
  profiles: [
    limit('X acceleration', '510'),
    method('Feedrate', 'S-curve'),
    limit('X jerk', '7000'),
    method('Feedrate', 'Quintic ramp'),
  ],
  'look-ahead': [
    async (page) => {
      await page.locator('.cm-line').nth(2).click();
      await page.keyboard.press('Shift+Home');
      await page.keyboard.insertText('G64');
    },
    async (page) => page.mouse.click(...(await along(page, 'Feed', 19.5 / 30))),
    enter('Feed override', '150'),
    enter('Tolerance', '0.2'),
  ],
  'phase-plane': [
    choose('Phase plane'),
    enter('Feed override', '200'),
    async (page) => page.mouse.move(...(await along(page, 'Phase plane', 33.5 / 70))),
    limit('Y acceleration', '2500'),
  ],
  'short-moves': [
    enter('X of the selected point', '8'),
    async (page) => {
      const [start, end] = await Promise.all(
        [0, 1].map((i) => page.getByTestId(`handle-${i}`).boundingBox()),
      );
      await drag(page, page.getByTestId('handle-1'), 0.8 * (start!.x - end!.x), 0);
    },
    enter('X of the selected point', '0.5'),
    limit('X jerk', '50000'),
  ],
  interpolation: [
    limit('Servo period', '12'),
    limit('Chord error', '0.001'),
    method('Interpolator', 'Taylor'),
    method('Interpolator', 'Newton chord'),
  ],
  servo: [
    (page) => page.getByRole('switch', { name: 'Simulate the drives' }).click(),
    enter('kP', '120'),
    async (page) => {
      await choose('Y')(page);
      await enter('kP', '30')(page);
    },
    inOptions(enter('Tracking error', '0.01')),
  ],
  'five-axes': [
    choose('Machine'),
    limit('Pivot Z', '-350'),
    limit('C velocity', '30000'),
    enter('Angular tolerance', '0.2'),
  ],
};

test('every task is open at first, and is done through the controls', async ({ page }) => {
  test.setTimeout(400_000);
  await page.goto(`/#lesson=${LESSONS[0].id}`);
  for (const { id, steps } of LESSONS) {
    for (const [i, { title }] of steps.entries()) {
      await test.step(`${id}: ${title}`, async () => {
        await expect(band(page).getByRole('heading')).toContainText(title);
        await isNow(page, 'open');
        await expect(task(page)).toContainText('Try it.');
        await (TASKS[id]?.[i] ?? press('Show me'))(page);
        await isNow(page, 'done');
        await expect(band(page)).not.toContainText('…');
        await page.keyboard.press('PageDown');
      });
    }
  }
  await press('Lessons')(page);
  await expect(page.getByRole('menuitem', { name: '✓' })).toHaveCount(LESSONS.length);
});

test('a lesson follows the user, survives a reload, and costs no work', async ({ page }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await openPlayground(page);
  await openProgram(page, 'G21\nG1 X77 F600', 'mine.ngc');
  await press('Lessons')(page);
  await page.getByRole('menuitem', { name: 'Tolerance against time' }).click();
  await isNow(page, 'open');
  await expect(page).toHaveURL(/#lesson=tolerance&step=1$/);
  await expect(band(page).locator('.katex-html')).toBeVisible();
  for (const panel of [
    page.getByRole('button', { name: 'Passes' }),
    page.getByTestId('plot-feed'),
    page.getByTestId('loupe'),
  ])
    await expect(panel).toBeInViewport({ ratio: 0.99 });

  // The radius is 0.1 mm / (√2 − 1).
  await expect(band(page)).toContainText('0.241 mm');
  await chooseUnit(page, 'inch');
  await expect(band(page)).toContainText('0.00950 in');
  await chooseUnit(page, 'mm');

  await enter('Tolerance', '0.2')(page);
  // √(1000 mm/s² × 0.483 mm), which is not yet twice the first speed.
  await expect(task(page)).toContainText('1318 mm/min');
  await isNow(page, 'open');
  await enter('Feed override', '50')(page);
  await expect(task(page)).toContainText('once you change the feed override');
  await press('Show me')(page);
  await isNow(page, 'done');
  await press('Start the step again')(page);
  await isNow(page, 'open');

  const undo = page.getByRole('button', { name: 'Undo' });
  while (await band(page).isVisible()) await undo.click();
  expect(await gcode(page)).toContain('X77');
  await expect(page).not.toHaveURL(/lesson/);

  await page.goto('/#lesson=nonsense');
  await expect(band(page).getByRole('alert')).toContainText('names no lesson');
  await page.goto('/#lesson=five-axes&step=4');
  await isNow(page, 'open');
  await page.keyboard.press('PageUp');
  await expect(page).toHaveURL(/step=3$/);
  await press('Show me')(page);
  await isNow(page, 'done');
  await page.reload();
  await isNow(page, 'done');
  await press('Leave the lesson')(page);
  await expect(band(page)).toBeHidden();
});
