import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../testing/random.ts';
import { planOf } from '../../testing/run.ts';
import { Audit } from '../audit/audit.ts';
import { programPoint } from '../gcode/program.ts';
import { readProgram } from '../gcode/read.ts';
import { createJet, D1, D2, D3 } from '../geometry/curves.ts';
import { mapJet, tableFor } from '../machine/kinematics.ts';
import { MACHINE_PRESETS } from '../machine/presets.ts';
import { machineFromJson } from '../machine/validate.ts';
import { DEGREE } from '../math/units.ts';
import { add, addScaled, angleBetween, distance, dot, subtract } from '../math/vector.ts';
import { auditPlan, setpointsOf } from './plan.ts';

const MILL = machineFromJson(
  { kinematics: { pivot: [3, -4, -25], tiltOffset: 2 } },
  MACHINE_PRESETS['five-axis'],
);
const { kinematics } = MILL;

/** The rotation (9) of Fan, Gao and Zhang. */
const rotation = (a, c) => [
  [Math.cos(c), Math.cos(a) * Math.sin(c), Math.sin(a) * Math.sin(c)],
  [-Math.sin(c), Math.cos(a) * Math.cos(c), Math.sin(a) * Math.cos(c)],
  [0, -Math.sin(a), Math.cos(a)],
];
const times = (matrix, vector) => matrix.map((row) => dot(row, vector));

/** From the point [3, −2, −25] on the A axis, which itself circles the pivot at 2 mm. */
function tipOf([x, y, z, a, c]) {
  const onTiltAxis = add([3, -4, -25], times(rotation(0, c), [0, 2, 0]));
  return add(onTiltAxis, times(rotation(a, c), subtract([x, y, z], [3, -2, -25])));
}
const shankOf = ([, , , a, c]) => times(rotation(a, c), [0, 0, 1]);

const plan = (text, settings = {}, options = {}) =>
  planOf(readProgram(text, { kinematics, ...options }), {
    machine: MILL,
    feedrate: 'optimal',
    tolerance: 0.05,
    ...settings,
  });

function setpoints(planned) {
  const all = [];
  for (const { position, count } of setpointsOf(planned))
    for (let k = 0; k < count; k++) all.push(Array.from(position.subarray(5 * k, 5 * k + 5)));
  return all;
}

describe('the kinematics', () => {
  it('carry three derivatives to the workpiece and back', () => {
    const start = [
      [10, -20, 5, 0.7, -2],
      [3, 1, -2, 0.4, 0.9],
      [-1, 2, 0.5, -0.6, 0.3],
      [2, -3, 1, 0.5, -0.8],
    ];
    const f = (u) =>
      tipOf(
        start.reduce(
          (sum, term, k) => addScaled(sum, term, u ** k / [1, 1, 2, 6][k]),
          [0, 0, 0, 0, 0],
        ),
      );
    const derivative = (g) => (u) => subtract(g(u + 1e-3), g(u - 1e-3)).map((x) => x / 2e-3);
    const jet = createJet();
    [0, D1, D2, D3].forEach((order, k) => jet.set(start[k], order));
    const [table, before] = [tableFor(kinematics, [...'XYZAC']), jet.slice()];
    mapJet(table, 'workpiece', jet);
    [0, D1, D2, D3].reduce((g, order) => {
      expect(distance(g(0), jet.subarray(order))).toBeLessThan(order ? 2e-3 : 1e-12);
      return derivative(g);
    }, f);
    mapJet(table, 'machine', jet);
    expect(distance(Array.from(jet), before)).toBeLessThan(1e-11);
  });

  it('are checked in a machine file, and survive JSON', () => {
    expect(JSON.parse(JSON.stringify(kinematics))).toEqual(kinematics);
    expect(machineFromJson({ kinematics: null }, MILL).kinematics).toBeUndefined();
    expect(() => machineFromJson({ kinematics: { pivot: [0, 0] } }, MILL)).toThrow(/pivot/);
    expect(() => machineFromJson({ kinematics: { type: 'head' } }, MILL)).toThrow(/table-ac/);
    expect(() => machineFromJson({ kinematics: { tiltOffset: '1' } }, MILL)).toThrow(/tiltOffset/);
  });
});

describe('tool-centre-point control', () => {
  it.each([
    ['M428', 'M429'],
    ['G43.4 H1', 'G49'],
    ['TRAORI', 'TRAFOOF'],
  ])('goes on and off by %s and %s without a jump', (on, off) => {
    const planned = plan(`G21 G1 X10 A30 C40 F3000\n${on}\nG91 X5 C20\n${off}\nZ7`);
    const first = [10, 0, 0, 30 * DEGREE, 40 * DEGREE];
    const last = setpoints(planned).at(-1);
    const beforeLift = addScaled(last, [0, 0, 1, 0, 0], -7);
    expect(distance(tipOf(beforeLift), add(tipOf(first), [5, 0, 0]))).toBeLessThan(1e-8);
    expect(auditPlan(planned).violations).toEqual([]);
  });

  it('holds the tip still while only the table moves, at F in degrees', () => {
    const planned = plan(
      'G21 G1 A30 C40 F600',
      {},
      { coordinates: 'workpiece', start: [20, 5, 0] },
    );
    for (const point of setpoints(planned))
      expect(distance(tipOf(point), [20, 5, 0])).toBeLessThan(1e-6);
    expect(planned.duration).toBeCloseTo(50 / 10, 1);
  });

  it('outlasts G49 under M428, and takes G53 on the machine', () => {
    const planned = plan('G21 M428\nG49 G0 X10 A30 C40\nG53 G0 Z50');
    const last = setpoints(planned).at(-1);
    expect(last[2]).toBeCloseTo(50, 8);
    expect(auditPlan(planned).violations).toEqual([]);
    expect(planned.toolpath.sections.map(({ path }) => path.frame)).toEqual([
      'workpiece',
      'machine',
    ]);
  });

  it('keeps arcs and splines exact on a tilted table', () => {
    const planned = plan(
      'G21 M428\nG0 A30 C40\nG2 X10 I5 F3000\nG5 X20 I2 J3 P-2 Q3\nG3 X30 I5 C90',
    );
    expect(auditPlan(planned)).toMatchObject({ violations: [], deviation: expect.closeTo(0, 2) });
    expect(distance(tipOf(setpoints(planned).at(-1)), [30, 0, 0])).toBeLessThan(1e-8);
  });

  it('is left out, with a note, on a machine without kinematics', () => {
    const planned = planOf('G21 M428\nG1 X10 A30 C40 F3000');
    expect(planned.notes).toMatchObject([
      { line: 2, message: expect.stringContaining('as written') },
    ]);
    expect(setpoints(planned).at(-1)[0]).toBeCloseTo(10);
  });

  it('refuses a program that was read for another machine, where it would jump', () => {
    expect(() => planOf('G1 X10 A30 F3000\nM428\nX20', { machine: MILL })).toThrow(/kinematics/);
  });
});

describe('on the workpiece', () => {
  it('the chord error bounds a turn of the table under a tool at rest', () => {
    // The tip circles at 40 mm, where a sag of δ allows √(8·40·δ)/T.
    const machine = { ...MILL, chordError: 1e-5 };
    const report = auditPlan(plan('G21 G1 C180 F99999', { machine }, { start: [43, -4, 0] }));
    expect(report.violations).toEqual([]);
    expect(report.peaks.feed / (Math.sqrt(8 * 40 * 1e-5) / 0.001)).toBeCloseTo(1, 2);
  });

  it.each(['optimal', 's-curve'])('%s keeps a chord error that grows along a line', (feedrate) => {
    const machine = { ...MILL, chordError: 5e-6 };
    const report = auditPlan(plan('G21 G1 X60 A20 C90 F9000', { machine, feedrate }));
    expect(report.violations).toEqual([]);
    expect(report.load['chord-error']).toBeGreaterThan(0.8);
  });

  const CORNER = 'G21 M428\nG1 X10 A20 C10 F3000\nX10 Y10 A0 C50';

  it('optimal is no slower through sharp corners than if it were told to stop at each', () => {
    const spiral = Array.from({ length: 24 }, (_, i) => {
      const turn = 15 * i * DEGREE;
      return `X${(15 + 20 * Math.sin(turn)).toFixed(3)} Y${(20 * Math.cos(turn)).toFixed(3)} A${60 - i} C${15 * i}`;
    });
    const timeUnder = (mode) => plan(`G21 M428\n${mode} G1 F1800\n${spiral.join('\n')}`).duration;
    expect(timeUnder('G64')).toBeLessThan(1.001 * timeUnder('G61.1'));
  });

  it('a fillet leaves a turning corner sharp, and says so', () => {
    const planned = plan(CORNER, { blend: 'arc' });
    expect(planned.notes).toMatchObject([{ line: 2, message: expect.stringContaining('rotary') }]);
    expect(auditPlan(planned).toolToPath).toBeLessThan(1e-6);
  });

  it('the audit catches a direction that strays while the tip does not', () => {
    const loose = plan(CORNER, { blend: 'tube', tolerance: 0.5, angularTolerance: 2 * DEGREE });
    const strict = plan(CORNER, { tolerance: 0.5, angularTolerance: 0.01 * DEGREE });
    const audit = new Audit(strict.toolpath, strict.limits);
    for (const block of setpointsOf(loose)) audit.add(block);
    expect(new Set(audit.finish().violations.map(({ kind }) => kind))).toEqual(
      new Set(['direction']),
    );
  });
});

function randomCase(seed) {
  const random = seededRandom(seed);
  const about = (size) => size * (2 * random() - 1);
  const start = [about(30), about(30), about(10), about(1), about(3)];
  const stride = [0.5, 3, 8][seed % 3];
  const lines = Array.from({ length: 7 }, (_, k) => {
    const linear =
      k === 0 || random() < 0.9 ? [...'XYZ'].map((axis) => axis + about(stride).toFixed(3)) : [];
    const turns = k === 0 || linear.length === 0 || random() < 0.8;
    return [
      ...linear,
      ...(turns ? [...'AC'].map((axis) => axis + about(2 * stride).toFixed(3)) : []),
    ].join(' ');
  });
  const feed = 600 + Math.round(4000 * random());
  const jerk = seed % 5 === 4 ? { jerk: null } : {};
  return {
    text: `G21 G91 G1 F${feed}\n${lines.join('\n')}`,
    feed: feed / 60,
    options: {
      start: [...start.slice(0, 4), 0, start[4]],
      coordinates: seed % 2 ? 'machine' : 'workpiece',
    },
    settings: {
      tolerance: 0.01 + 0.2 * random(),
      angularTolerance: (0.05 + 0.5 * random()) * DEGREE,
      machine: machineFromJson(
        {
          axes: Object.fromEntries([...'XYZAC'].map((axis) => [axis, jerk])),
          chordError: seed % 7 < 2 ? 1e-3 : null,
        },
        MILL,
      ),
    },
  };
}

// RANDOM_PROGRAMS=1000 runs the full set.
const seeds = Array.from({ length: Number(process.env.RANDOM_PROGRAMS ?? 12) }, (_, seed) => seed);

it.each(seeds)('the tube holds both tolerances and every limit: five-axis program %d', (seed) => {
  const { text, feed, options, settings } = randomCase(seed);
  const planned = plan(text, { ...settings, blend: 'tube' }, options);
  expect(auditPlan(planned).violations).toEqual([]);
  expect(planned.duration).toBeLessThanOrEqual(plan(text, settings, options).duration);

  const { program } = planned.toolpath;
  const written = (pose) => (options.coordinates === 'machine' ? tipOf(pose) : pose.slice(0, 3));
  /** How far a setpoint is from the nearest pose of a move, in tolerances. */
  function offsetFrom(move, point) {
    const [from, to] = [move, move + 1].map((index) => programPoint(program, index));
    const [tip, shank] = [tipOf(point), shankOf(point)];
    const offset = (share) => {
      const pose = addScaled(from, subtract(to, from), share);
      return Math.max(
        distance(written(pose), tip) / settings.tolerance,
        angleBetween(shankOf(pose), shank) / settings.angularTolerance,
      );
    };
    let [low, high] = [0, 1];
    while (high - low > 1e-5) {
      const third = (high - low) / 3;
      if (offset(low + third) < offset(high - third)) high -= third;
      else low += third;
    }
    return offset(low);
  }
  const points = setpoints(planned);
  const moves = [...program.kind.keys()];
  for (let k = 1, move = 0; k < points.length; k += Math.ceil(points.length / 100)) {
    move = [...moves.slice(move), ...moves].find((i) => offsetFrom(i, points[k]) <= 1.001);
    expect(move, `setpoint ${k} is near a move`).toBeDefined();
    const fed = options.coordinates === 'machine' ? (point) => point.slice(0, 3) : tipOf;
    expect(distance(fed(points[k]), fed(points[k - 1])) / planned.period).toBeLessThan(
      1.001 * feed,
    );
  }
});
