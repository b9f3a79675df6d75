import { describe, expect, test } from 'vitest';
import { readProgram } from '../core/gcode/read.ts';
import { auditPlan, planProgram } from '../core/pipeline/plan.ts';
import { evenMachine } from '../testing/run.ts';
import { contender, testSession } from '../testing/workers.ts';

/** Three stretches between dwells; `x` moves a corner of the second. */
const threeStretches = (x = 30) =>
  `G21 G90 F6000\nG1 X10\nY10\nG4 P0.0105\nX${x}\nX40 Y20\nG4 P0\nY40\nX0`;
const zigzag = (moves, between = '') =>
  `G21 G90 F6000\n${Array.from({ length: moves }, (_, i) => `G1 X${i + 1} Y${i % 2}${i % 300 === 299 ? between : ''}`).join('\n')}`;
const sectionsSent = (calls) => calls.splice(0).flatMap(({ input }) => input.sections);

describe('planning', () => {
  test('gives the report of the pipeline on one thread', async () => {
    const { plan, seen } = testSession();
    const text = zigzag(1000, '\nG4 P0.0004');
    await plan({ text });
    const setup = { machine: evenMachine(200, 1000, null), tolerance: 1 };
    const expected = planProgram(readProgram(text), setup, contender('arc', 'trapezoid'));
    expect(seen.contenders.a.outcome.report).toEqual(auditPlan(expected));
    expect(seen.contenders.a.outcome.duration).toBe(expected.duration);
  });

  test.each(['', 'G4 P1', 'G0 X5', 'G1 A90 F600'])('copes with the program "%s"', async (text) => {
    const { plan, look, seen } = testSession();
    look({ place: { axis: 'distance', value: 1 }, corner: { line: 1 } });
    await plan({ text });
    expect(seen.contenders.a).toMatchObject({ state: { status: 'done' }, cornerPass: null });
    expect(seen.contenders.a.tool.position.every(Number.isFinite)).toBe(true);
  });

  test('isolated lines are planned alone, and keep their numbers in the whole program', async () => {
    const { plan, seen } = testSession();
    await plan({ text: threeStretches(), isolated: { from: 8, to: 9 } });
    expect(seen.program.moveCount).toBe(6);
    expect([...seen.programmed.move]).toEqual([4, 4, 5]);
    expect([...seen.programmed.station]).toEqual([0, 20, 60]);
  });
});

describe('the cache', () => {
  test('an edit replans only its section, and undoing it or adding a comment replans nothing', async () => {
    const { plan, calls } = testSession();
    await plan({ text: threeStretches() });
    expect(sectionsSent(calls)).toHaveLength(3);
    await plan({ text: threeStretches(31) });
    expect(sectionsSent(calls).map(({ programmed }) => programmed.length[0])).toEqual([21]);
    await plan({ text: `(a comment)\n${threeStretches()}` });
    expect(calls).toEqual([]);
  });

  test('another feedrate method reuses the blend, and leaves other contenders alone', async () => {
    const { plan, calls, seen } = testSession();
    const a = contender('arc', 'trapezoid');
    await plan({ text: threeStretches() });
    const { outcome } = seen.contenders.a;
    sectionsSent(calls);
    await plan({ contenders: { a, b: contender('arc', 's-curve') } });
    expect(sectionsSent(calls).map((section) => 'programmed' in section)).toEqual([
      false,
      false,
      false,
    ]);
    expect(seen.contenders.a.outcome).toBe(outcome);
  });

  test("a change of machine, or of one corner's tolerance, is not served from it", async () => {
    const { plan, calls } = testSession();
    await plan({ text: threeStretches() });
    sectionsSent(calls);
    const setup = { machine: evenMachine(200, 500, null), tolerance: 1 };
    await plan({ setup });
    expect(sectionsSent(calls)).toHaveLength(3);
    await plan({ setup: { ...setup, cornerTolerances: [{ line: 2, tolerance: 0.1 }] } });
    expect(sectionsSent(calls)).toHaveLength(1);
  });
});

describe('while work is under way', () => {
  test('a stuck contender does not hold up another', async () => {
    const { edit, until, seen } = testSession(({ feedrate }) => feedrate.id === 's-curve');
    const contenders = { slow: contender('arc', 's-curve'), a: contender('arc', 'trapezoid') };
    edit({ text: zigzag(1200, '\nG4 P0'), contenders });
    await until(() => seen.contenders.a.state.status === 'done');
    expect(seen.contenders.slow.state.status).toBe('planning');
  });

  test('a program fills in, can be cancelled, and resumes where it was', async () => {
    let sent = 0;
    const { edit, until, settled, seen, session, calls } = testSession(() => ++sent === 2);
    edit({ text: zigzag(600, '\nG4 P0') });
    await until(() => seen.contenders.a.outcome?.drawing.position.at(-3) > 299.999);
    const { outcome, state } = seen.contenders.a;
    expect(outcome.report).toBeNull();
    expect(outcome.drawing.position.at(-3)).toBeCloseTo(300, 2);
    expect(state.progress).toBeCloseTo(0.5, 2);

    session.control('cancel');
    expect(seen.contenders.a.state.status).toBe('cancelled');
    session.control('resume');
    await settled();
    expect(calls).toHaveLength(3);
    expect(seen.contenders.a.outcome.report.arrived).toBe(true);
  });

  test('a long first section shows its opening moves first', async () => {
    const { edit, until, seen } = testSession(
      ({ sections }) => sections[0].programmed.count > 1000,
    );
    edit({ text: zigzag(3000) });
    await until(() => seen.contenders.a.outcome);
    expect(seen.contenders.a.outcome.report).toBeNull();
    expect(seen.contenders.a.outcome.drawing.position.at(-3)).toBeGreaterThan(100);
  });

  test('the last result stays, stale, after an edit, but not after another program is opened', async () => {
    let isStuck = false;
    const { plan, edit, seen, until } = testSession(() => isStuck);
    await plan({ text: threeStretches() });
    const { outcome } = seen.contenders.a;
    isStuck = true;
    edit({ text: threeStretches(31) });
    await until(() => 'readError' in seen);
    expect(seen.contenders.a).toMatchObject({ outcome, state: { stale: true } });
    edit({ text: 'G1 X5 F600', document: 1 });
    expect(seen.contenders.a).toMatchObject({ outcome: null, series: null });
  });
});

describe('errors', () => {
  test('after a read error, settings still apply to the last good program', async () => {
    const { plan, seen } = testSession();
    await plan({ text: 'G21 G1 X100 F6000' });
    await plan({ text: 'G21\nG2 X100 R1 F6000' });
    await plan({ setup: { machine: evenMachine(200, 500, null), tolerance: 1 } });
    expect(seen.readError.line).toBe(2);
    expect(seen.contenders.a.outcome.duration).toBeCloseTo(100 / 100 + 100 / 500, 9);
  });

  test('moves that keep killing their worker fail with their line', async () => {
    const { edit, until, settled, seen, calls } = testSession(() => true);
    edit({ text: threeStretches() });
    for (const attempt of [0, 1]) {
      await until(() => calls[attempt]);
      calls[attempt].worker.die('boom');
    }
    await settled();
    expect(seen.contenders.a.state.error).toEqual({
      line: 2,
      message: expect.stringContaining('boom'),
    });
  });

  test('an endless cycle fails with its line, and an unknown method fails alone', async () => {
    const { plan, seen } = testSession();
    await plan({ text: 'G21\nG1 X1000 F0.01' });
    expect(seen.contenders.a.state).toMatchObject({ status: 'failed', error: { line: 2 } });
    const contenders = { a: contender('arc', 'trapezoid'), b: contender('oval', 'trapezoid') };
    await plan({ text: 'G1 X1 F600', contenders });
    expect(seen.contenders.a.state.status).toBe('done');
    expect(seen.contenders.b.state.error.message).toMatch(/no blend "oval"/);
  });
});
