import { describe, expect, test } from 'vitest';
import { DEFAULT_DRIVE } from '../../core/machine/servo.ts';
import { evenMachine } from '../../testing/run.ts';
import { contender, testSession } from '../../testing/workers.ts';

/** Two sections of 10 mm along X, each too short to reach the feed at 1000 mm/s². */
const TWO_HOPS = 'G21 G90 F12000\nG1 X10\nG4 P0\nX20';
const CIRCLE = 'G21 G90 F1200\nG2 X0 Y0 I5 J0 P3';

describe('the phase picture', () => {
  test('lays the sections end to end, each with v² = 2as from its nearer end', async () => {
    const { plan, session } = testSession();
    await plan({ text: TWO_HOPS });
    const { result, passes, peak } = await session.phasePicture('a', null);
    const misses = result.station.map((s, i) =>
      Math.abs(result.speed2[i] - 2000 * Math.abs(s - 10 * Math.round(s / 10))),
    );
    expect(Math.max(...misses)).toBeLessThan(1);
    expect(result.station.at(-1)).toBeCloseTo(20, 6);
    expect(peak / 1e4).toBeCloseTo(1, 1);
    expect(passes).toEqual([]);
    const state = await session.phaseState('a', 17, 2e4);
    expect([state.speed2, state.acceleration].map(Math.round)).toEqual([6000, -1000]);
  });

  test('joins a method’s passes over the sections in view', async () => {
    const { plan, session } = testSession();
    await plan({ text: TWO_HOPS, contenders: { a: contender('arc', 'bang-bang') } });
    const switches = async (range) =>
      (await session.phasePicture('a', range)).passes
        .at(-1)
        .points.map(({ kind, station }) => `${kind} ${station.toFixed(3)}`);
    expect(await switches(null)).toEqual(['intersection 5.000', 'intersection 15.000']);
    expect(await switches([12, 18])).toEqual(['intersection 15.000']);
  });

  test('outlines a program of many sections, and gives the detail once zoomed in', async () => {
    const { plan, session } = testSession();
    await plan({ text: `G21 G91 G1 F12000\n${'X1\nG4 P0\n'.repeat(200)}` });
    const whole = await session.phasePicture('a', null);
    expect(whole.boundary).toBeNull();
    expect(Math.max(...whole.result.speed2) / 1000).toBeCloseTo(1, 1);
    expect((await session.phasePicture('a', [50, 60])).boundary).not.toBeNull();
  });
});

describe('the servo channels', () => {
  /** The error of a steady circle of radius r at ω rad/s, from the loop's transfer function. */
  function steadyError({ inertia: J, damping: B, gain: K, kP, kI, kD }, r, w) {
    const forcing = Math.hypot(J * w ** 3, B * w ** 2);
    return (r * forcing) / Math.hypot(K * kI - (B + K * kD) * w ** 2, K * kP * w - J * w ** 3);
  }

  test('agree with the closed form on a circle, at the cursor as in the plot', async () => {
    const { plan, look, seen, session, until } = testSession();
    look({
      window: { axis: 'time', range: [2, 4], columns: 400 },
      place: { axis: 'time', value: 3 },
    });
    await plan({ text: CIRCLE, extras: ['servo'] });
    await until(() => seen.contenders.a.tool);
    const expected = steadyError(DEFAULT_DRIVE, 5, 4);
    const { series, tool } = seen.contenders.a;
    const { trackingError0, trackingError1, contourError } = tool.values;
    expect(Math.hypot(trackingError0, trackingError1) / expected).toBeCloseTo(1, 2);
    expect(Math.max(...series.channels.trackingError0.max) / expected).toBeCloseTo(1, 2);

    const path = await session.simulatedPath('a', [60, 61], 10);
    const offCircle = Math.abs(Math.hypot(path[0] - 5, path[1]) - 5);
    expect(offCircle / (10 * contourError)).toBeCloseTo(1, 2);
  });

  test('are left out for an unstable loop, and the plan stands', async () => {
    const { plan, seen, session } = testSession();
    const servo = { Y: { ...DEFAULT_DRIVE, kI: 1e6 } };
    const setup = { machine: { ...evenMachine(200, 1000, null), servo }, tolerance: 1 };
    await plan({ text: TWO_HOPS, extras: ['servo'], setup });
    expect(seen.contenders.a.state.status).toBe('done');
    expect(seen.contenders.a.series.channels).not.toHaveProperty('contourError');
    expect(await session.simulatedPath('a', [0, 20], 1)).toBeNull();
  });
});
