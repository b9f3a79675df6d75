import { describe, expect, test } from 'vitest';
import { evenMachine } from '../../testing/run.ts';
import { contender, testSession } from '../../testing/workers.ts';

const RIGHT_ANGLE = 'G21 G90 F6000\nG1 X50\nY50';
/** Of an arc that passes 1 mm from the vertex of a right angle. */
const RADIUS = 1 / (Math.SQRT2 - 1);

async function planned(text, patch = {}) {
  const session = testSession();
  session.look({});
  await session.plan({ text, ...patch });
  return { ...session, result: () => session.seen.contenders.a };
}

describe('extra channels', () => {
  const extras = ['frenet', 'deviation'];
  const peak = ({ max }) => Math.max(...max);

  test('they are sampled only while asked for', async () => {
    const { result, plan } = await planned(RIGHT_ANGLE);
    expect(result().series.channels.deviation).toBeUndefined();
    await plan({ extras });
    const { deviation, tolerance, curvatureStep, sharpness } = result().series.channels;
    // Setpoints at most 0.1 mm apart step over the pointed peak.
    const apex = RADIUS * (1 - Math.SQRT1_2);
    expect(peak(deviation)).toBeLessThanOrEqual(apex);
    expect(peak(deviation)).toBeGreaterThan(apex - 0.05 * Math.SQRT1_2);
    expect(peak(tolerance)).toBe(1);
    expect([...curvatureStep.max].filter(Boolean)).toEqual(
      [1, 1].map(() => Math.fround(1 / RADIUS)),
    );
    expect(peak(sharpness)).toBeCloseTo(0, 9);
  });

  test('a helix has the torsion c / (r² + c²)', async () => {
    const { channels } = (await planned('G21 G3 X0 Y0 I5 J0 Z10 F600', { extras })).result().series;
    const rise = 10 / (2 * Math.PI);
    expect(peak(channels.torsion)).toBeCloseTo(rise / (25 + rise ** 2), 6);
  });

  test("a biclothoid's sharpness is ± κ² / turn", async () => {
    const contenders = { a: contender('biclothoid', 'trapezoid') };
    const { series } = (await planned(RIGHT_ANGLE, { extras, contenders })).result();
    const { sharpness, curvature, curvatureStep } = series.channels;
    expect(peak(sharpness)).toBeCloseTo(peak(curvature) ** 2 / (Math.PI / 2), 2);
    expect(Math.min(...sharpness.min)).toBeCloseTo(-peak(sharpness), 6);
    expect(peak(curvatureStep)).toBe(0);
  });
});

describe('series', () => {
  test("a trapezoid's steps in acceleration are impulses of jerk, which are not held", async () => {
    const { channels } = (await planned('G21 G1 X100 F6000')).result().series;
    expect(Math.max(...channels.feed.max)).toBeCloseTo(100, 3);
    expect(Math.max(...channels.accelerationHeld.max)).toBeCloseTo(1000, 2);
    expect(Math.min(...channels.acceleration0.min)).toBeCloseTo(-1000, 2);
    // A step of 1000 mm/s² on a setpoint is shared by two third differences.
    expect(Math.max(...channels.jerk0.max)).toBeCloseTo(1000 / 0.001 / 2, 0);
    expect(Math.max(...channels.jerkHeld.max)).toBeLessThan(1);
  });

  test('a sudden stop at the very end shows', async () => {
    const contenders = { a: contender('none', 'constant') };
    const { channels } = (await planned('G21 G1 X100 F6000', { contenders })).result().series;
    expect(Math.min(...channels.acceleration0.min)).toBeCloseTo(-100 / 0.001, 0);
  });

  test('a sharp corner is a turn and not a curvature, and a rapid is no cutting feed', async () => {
    const contenders = { a: contender('none', 'trapezoid') };
    const { series, outcome } = (await planned(`${RIGHT_ANGLE}\nG0 X500`, { contenders })).result();
    const { turn, curvature, feed, cuttingFeed } = series.channels;
    expect([...turn.max].filter(Boolean)).toEqual([Math.fround(Math.PI / 2)]);
    expect(Math.max(...curvature.max)).toBe(0);
    expect([Math.max(...feed.max), Math.max(...cuttingFeed.max)]).toEqual([200, 100]);
    expect(outcome.sharpCorners).toBe(1);
  });

  test('a corner at a stop between sections is a turn too', async () => {
    const { series, outcome } = (await planned(`G61 ${RIGHT_ANGLE}`)).result();
    expect([...series.channels.turn.max].filter(Boolean)).toEqual([Math.fround(Math.PI / 2)]);
    expect(outcome.sharpCorners).toBe(0);
  });

  test('a close zoom on a long program gives its single setpoints', async () => {
    // 1 mm/s for 400 s, ending in a stop of 1 s.
    const setup = { machine: evenMachine(200, 1, null), tolerance: 1 };
    const { look, result } = await planned('G21 G1 X400 F60', { setup });
    expect(result().series.singleSetpoints).toBe(false);
    look({ window: { axis: 'time', range: [400.5, 400.52], columns: 100 } });
    const { x, channels, singleSetpoints } = result().series;
    expect(singleSetpoints).toBe(true);
    expect(x[0]).toBeLessThanOrEqual(400.5);
    expect(x.at(-1)).toBeGreaterThanOrEqual(400.52);
    x.forEach((time, i) => {
      expect(channels.feed.max[i]).toBeCloseTo(401 - time + 0.0005, 6);
      expect(channels.acceleration0.max[i]).toBeCloseTo(-1, 4);
    });
  });
});

test('a tool is found by time or by distance, under its limit curves, and rests at the end', async () => {
  const { look, result } = await planned(RIGHT_ANGLE);
  look({ place: { axis: 'time', value: 0.05 } });
  expect(result().tool.position[0]).toBeCloseTo(0.5 * 1000 * 0.05 ** 2, 9);
  look({ place: { axis: 'distance', value: 50 } });
  const { values } = result().tool;
  expect(values.curvature).toBeCloseTo(1 / RADIUS, 6);
  expect(values.velocityLimit / (200 * Math.SQRT2)).toBeCloseTo(1, 1);
  expect(values.accelerationLimit / Math.sqrt(1000 * RADIUS * Math.SQRT2)).toBeCloseTo(1, 1);
  look({ place: { axis: 'time', value: result().outcome.duration } });
  expect(result().tool).toMatchObject({ line: 3, values: { feed: 0 } });
  expect(result().tool.position[1]).toBeCloseTo(50, 9);
});

describe('the corner', () => {
  test('an arc fillet is measured as its closed form says', async () => {
    const { look, result, seen } = await planned(RIGHT_ANGLE);
    look({ corner: { line: 2 } });
    expect(seen.corner).toMatchObject({
      station: 50,
      vertex: [50, 0, 0],
      tolerance: 1,
      stops: false,
    });
    expect(seen.corner.turn).toBeCloseTo(Math.PI / 2, 12);
    const { deviation, peakCurvature, speed, blendSpan, nearest } = result().cornerPass;
    expect(deviation).toBeCloseTo(1, 6);
    expect(peakCurvature).toBeCloseTo(1 / RADIUS, 6);
    expect(speed).toBeCloseTo(Math.sqrt(1000 * RADIUS), 2);
    expect(blendSpan[0]).toBeCloseTo(50 - RADIUS, 5);
    expect(nearest[1]).toBeCloseTo(Math.SQRT1_2, 5);
  });

  test('a stop between sections is a corner at rest, and the last move has none', async () => {
    const { look, result, seen } = await planned(`${RIGHT_ANGLE}\nG0 Z5`);
    look({ corner: { line: 3 } });
    expect(seen.corner).toMatchObject({ stops: true, outgoing: [0, 0, 1] });
    expect(result().cornerPass).toMatchObject({ speed: 0, deviation: 0 });
    expect(result().cornerPass.curve.position.at(-1)).toBe(5);
    look({ corner: { line: 4 } });
    expect([seen.corner, result().cornerPass]).toEqual([null, null]);
  });
});

describe('the drawing', () => {
  const worstSag = ({ position, count }, radius) => {
    const middle = (i, a) => (position[3 * i + a] + position[3 * i + 3 + a]) / 2;
    const sags = Array.from(
      { length: count - 1 },
      (_, i) => radius - Math.hypot(middle(i, 0) - radius, middle(i, 1)),
    );
    return Math.max(...sags);
  };

  test('keeps to its stated sag with far fewer vertices than setpoints, and a close-up to less', async () => {
    const { result, session } = await planned('G21 G2 I10 F120');
    const { drawing, report } = result().outcome;
    expect(worstSag(drawing, 10)).toBeLessThan(drawing.sag);
    expect(drawing.count).toBeLessThan(report.setpointCount / 50);
    const [close] = await session.closeUp('a', [[10, 12]], 1e-5);
    expect(worstSag(close, 10)).toBeLessThan(1e-5);
  });

  test('stays bounded when every setpoint bends the path', async () => {
    const contenders = { a: contender('none', 'constant') };
    const { drawing, report } = (await planned('G21 G2 I1 P8000 F6000', { contenders })).result()
      .outcome;
    expect(report.setpointCount).toBeGreaterThan(500e3);
    expect(drawing.count).toBeLessThan(170e3);
  });
});

describe('the corner laboratory', () => {
  const corner = { line: 2 };

  test('a sharp corner has no finite curvature, and a stop there no speed', async () => {
    const contenders = { a: contender('none', 'trapezoid') };
    const { result, look, until } = await planned(RIGHT_ANGLE, { contenders });
    look({ corner });
    await until(() => result().cornerPass);
    expect(result().cornerPass).toMatchObject({ peakCurvature: Infinity, speed: 0 });
    expect(result().cornerPass.setpoints).toBeUndefined();
  });

  test('setpoints come when asked for, a period of travel apart', async () => {
    const contenders = { a: contender('arc', 'constant') };
    const { result, look, until } = await planned(RIGHT_ANGLE, { contenders });
    look({ corner });
    look({ corner, setpoints: true });
    await until(() => result().cornerPass?.setpoints);
    const { setpoints: p } = result().cornerPass;
    expect(p.length / 3).toBeGreaterThan(900);
    for (let i = 3; i < p.length - 3; i += 3)
      expect(Math.hypot(p[i] - p[i - 3], p[i + 1] - p[i - 2])).toBeCloseTo(0.1, 4);
  });

  test("a sweep at the corner's own angle agrees with the corner, and a trial can be given up", async () => {
    const { session, look } = await planned(`${RIGHT_ANGLE}\nX45`);
    const request = {
      ...contender('biclothoid', 'trapezoid'),
      machine: evenMachine(200, 1000, null),
    };
    expect(await session.tryBlend(request)).toEqual({
      applies: false,
      reason: 'there is no corner here to round',
    });
    look({ corner });
    const own = await session.tryBlend(request);
    const swept = await session.tryBlend({ ...request, turn: Math.PI / 2 });
    expect(own.vertexDeviation).toBeCloseTo(1, 6);
    expect(swept.timeLost).toBeCloseTo(own.timeLost, 6);
    const unwanted = session.tryBlend(request);
    session.stopTrials();
    expect((await unwanted).applies).toBe(false);
  });
});
