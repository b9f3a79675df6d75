import katex from 'katex';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { liveOf } from '../../testing/lessons.ts';
import { PLOTS } from '../plots/descriptors.ts';
import { judge, obstacleOf } from './check.ts';
import { LESSONS } from './course/index.ts';
import { contender } from './course/kit.ts';
import { cornerSpeed, cycleTime, given, plotPeak } from './figures.ts';
import { placeAt, placeBeside } from './navigation.ts';
import { printFigure } from './print-figure.ts';

const figuresOf = (...prose) => prose.flat().filter((part) => typeof part !== 'string');

function stepAt(id, number) {
  const { lesson, index } = placeAt(id, String(number));
  const step = lesson.steps[index];
  return { step, live: (isAnswered, change?) => liveOf(lesson, step, isAnswered, change) };
}

describe.each(LESSONS)('$id', (lesson) => {
  test('has three to five steps, an id of its own, and a link in the manual', () => {
    expect([3, 4, 5]).toContain(lesson.steps.length);
    expect(LESSONS.filter(({ id }) => id === lesson.id)).toHaveLength(1);
    expect(readFileSync('docs/lessons.md', 'utf8')).toContain(`\`#lesson=${lesson.id}\``);
  });

  test.each(lesson.steps)('$title: open at first, and done by its answer', async (step) => {
    if (step.formula) katex.renderToString(step.formula, { strict: true });
    expect(PLOTS.map(({ id }) => id)).toEqual(expect.arrayContaining(step.view.plots));
    for (const isAnswered of [false, true]) {
      const live = await liveOf(lesson, step, isAnswered);
      expect(obstacleOf(live.scene, live.results)).toBeNull();
      expect(live.results.program.warnings).toEqual([]);
      expect(judge(step, live)).toEqual({ state: isAnswered ? 'done' : 'open' });
      const shown = isAnswered ? [...step.finding, step.gauge[1]] : step.task;
      for (const figure of figuresOf(step.text, shown))
        expect(Number.isFinite(figure.read(live))).toBe(true);
    }
  });
});

describe('the formulas agree with the plans', () => {
  const [v, A, J] = [100, 1000, 20000];
  test.each([
    ['sharp-corner', 2, 40 / v + (2 * v) / A],
    ['tolerance', 1, Math.sqrt((A * 0.4) / (Math.SQRT2 - 1))],
    ['profiles', 1, 40 / v + v / 500],
    ['profiles', 3, Math.sqrt(v * 5000) / A],
    ['look-ahead', 3, Math.sqrt(A * 30) / (1.6 * 120)],
    ['phase-plane', 4, Math.sqrt(2000 * 8)],
    ['short-moves', 3, Math.cbrt((32 * 0.5) / J)],
    ['interpolation', 1, (35 * 0.01) ** 2 / (8 * 2.5)],
  ])('%s, step %i', async (id, number, expected) => {
    const { step, live } = stepAt(id, number);
    const figure = id === 'sharp-corner' ? cycleTime() : step.gauge[1];
    expect(figure.read(await live(true)) / expected).toBeCloseTo(1, 2);
  });
});

describe('a check', () => {
  test('waits for results that belong to the scene', async () => {
    const { scene, results } = await stepAt('profiles', 1).live(true);
    const [{ key }] = scene.contenders;
    const withRow = (patch) => ({
      ...results,
      contenders: { [key]: { ...results.contenders[key], ...patch } },
    });
    for (const early of [
      { ...results, isReading: true },
      { ...results, contenders: {} },
      withRow({ status: 'planning' }),
    ])
      expect(obstacleOf(scene, early)).toEqual({ state: 'planning' });
    for (const broken of [
      { ...results, readError: { line: 3, message: 'bad' } },
      withRow({ stale: true }),
      withRow({ status: 'cancelled' }),
    ])
      expect(obstacleOf(scene, broken)).toMatchObject({ state: 'open' });
  });

  test('takes any way of doing the task', async () => {
    const { step, live } = stepAt('sharp-corner', 4);
    const contenders = [contender('none', 'trapezoid'), contender('biclothoid', 'trapezoid')];
    expect(judge(step, await live(false, { contenders })).state).toBe('done');
  });

  test.each([1, 2])(
    'stays met when the finding’s advice is taken: Taylor of order %i',
    async (order) => {
      const { step, live } = stepAt('interpolation', 3);
      const [first, second] = step.answer.scene.contenders;
      const contenders = [first, { ...second, interpolator: { id: 'taylor', options: { order } } }];
      expect(judge(step, await live(true, { contenders })).state).toBe('done');
    },
  );

  test('is not met by moving the target', async () => {
    const { step, live } = stepAt('tolerance', 2);
    const slow = await live(false, { feedOverride: 0.25 });
    expect(step.goals.every((goal) => goal(slow))).toBe(true);
    expect(judge(step, slow)).toEqual({
      state: 'open',
      advice: expect.stringContaining('feed override'),
    });
  });

  test('lets points move where the task says so, but not the feed', async () => {
    const { step, live } = stepAt('short-moves', 1);
    const edited = (from, to) => live(false, { text: step.scene.text.replace(from, to) });
    expect(judge(step, await edited('X30', 'x7.5 (shorter)')).state).toBe('done');
    expect(judge(step, await edited('F6000', 'F60000')).advice).toContain('the program');
  });

  test('reads no peak from a zoomed plot, and no speed from another corner', async () => {
    const servo = await stepAt('servo', 2).live(false);
    const zoomed = { ...servo, view: { ...servo.view, plotWindow: [0.3, 0.4] } };
    expect(plotPeak('trackingError', 'trackingError0').read(zoomed)).toBeNaN();
    const corner = await stepAt('tolerance', 1).live(false);
    expect(
      cornerSpeed(3).read({ ...corner, view: { ...corner.view, selection: { line: 4 } } }),
    ).toBeNaN();
  });
});

test('figures are printed in the user’s units', () => {
  const print = (value, quantity, length, feedTime) =>
    printFigure(given(value, quantity), {}, { length, feedTime }).replace('\u00a0', ' ');
  expect(print(25.4, 'feed', 'in', 'min')).toBe('60 in/min');
  expect(print(25.4, 'feed', 'mm', 's')).toBe('25.4 mm/s');
  expect(print(0.0254, 'trackingError', 'in', 's')).toBe('1 thou');
  expect(print(NaN, 'length', 'mm', 's')).toBe('…');
});

test('a link finds the nearest step, and steps run on into the next lesson', () => {
  const indices = ['2', '99', '-1', 'x', null].map((step) => placeAt('servo', step).index);
  expect(indices).toEqual([1, 3, 0, 0, 0]);
  expect(placeAt('constructor', '1')).toBeNull();
  expect(placeBeside(placeAt('servo', '4'), 1)).toBe(placeAt('five-axes', '1'));
  expect(placeBeside(placeAt('sharp-corner', '1'), -1)).toBeNull();
});
