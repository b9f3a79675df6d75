import { describe, expect, it } from 'vitest';
import { distanceTo, randomContour, tracesOf } from '../../testing/random-contour.ts';
import { planOf } from '../../testing/run.ts';
import { isolateLines } from '../gcode/isolate.ts';
import { measureProgram } from '../gcode/measure.ts';
import type { OffsetOptions } from '../gcode/options.ts';
import { MoveKind, type Program, programPoint } from '../gcode/program.ts';
import { readProgram } from '../gcode/read.ts';
import { distance } from '../math/vector.ts';
import { auditPlan } from '../pipeline/plan.ts';
import { offsetProgram } from './offset-program.ts';

function offset(text: string, toolRadius: number, side?: OffsetOptions['side']) {
  const options = { toolRadius, side };
  return offsetProgram(readProgram(text, options), options);
}

const lengthOf = (program: Program) => measureProgram(program).feedLengthMm;
const pointsOf = (program: Program) =>
  Array.from({ length: program.moveCount + 1 }, (_, i) =>
    programPoint(program, i).map((x) => +x.toFixed(6) + 0),
  );
const warningsOf = ({ warnings }: Program) => warnings.map((w) => `${w.line}: ${w.message}`);
const saying = (...starts: string[]) => starts.map((start) => expect.stringMatching(`^${start}`));

/** The least distance from a contour to the moves that are not above it. */
function clearance(program: Program, contour: string) {
  const distance = distanceTo(tracesOf(readProgram(contour)));
  const points = tracesOf(program, () => true).flatMap((trace) =>
    Array.from({ length: 21 }, (_, k) => trace(k / 20)),
  );
  return Math.min(...points.filter((point) => point[2] <= 0).map(distance));
}

const RECTANGLE = 'G1 X40 F3000\nY20\nX0\nY0';
const DUMBBELL = 'G1 X20 F3000\nY8\nX30\nY0\nX50\nY20\nX30\nY12\nX20\nY20\nX0\nY0';

describe('closed forms', () => {
  it('is the same program without a radius', () => {
    const program = readProgram(RECTANGLE);
    expect(offsetProgram(program, { side: 'left' })).toBe(program);
    expect(() => offsetProgram(program, { toolRadius: NaN })).toThrow(/tool radius/);
  });

  it('trims a rectangle inside, and fills it outside with exact arcs', () => {
    expect(pointsOf(offset(RECTANGLE, 3, 'left')).join(' ')).toBe(
      '3,3,0 37,3,0 37,17,0 3,17,0 3,3,0',
    );
    const outside = offset(RECTANGLE, 3, 'right');
    expect(lengthOf(outside)).toBeCloseTo(120 + 6 * Math.PI, 9);
    expect([...outside.kind]).toEqual([1, 2, 1, 2, 1, 2, 1, 2]);
    expect([...outside.line]).toEqual([1, 2, 2, 3, 3, 4, 4, 4]);
    expect(outside.warnings).toEqual([]);
  });

  it.each(['G2', 'G3'])('finds the inside and outside of a %s circle', (code) => {
    const circle = `${code} I10 F3000`;
    expect(lengthOf(offset(circle, 4, 'inside'))).toBeCloseTo(12 * Math.PI, 9);
    expect(lengthOf(offset(circle, 4, 'outside'))).toBeCloseTo(28 * Math.PI, 9);
    expect(offset(circle, 4, 'inside').moveCount).toBe(1);
  });

  it('lengthens a spline by the radius times its turn', () => {
    const spline = 'G5 X30 Y30 I20 J0 P0 Q-12 F3000';
    const gain = lengthOf(offset(spline, 5, 'right')) - lengthOf(readProgram(spline));
    expect(gain).toBeCloseTo((5 * Math.PI) / 2, 6);
  });

  it('cuts the loop from a parabola where its offset crosses the axis', () => {
    // y = x², whose offset by d meets itself at y = d² + 1/4.
    const inside = offset('G0 X-3 Y9\nG5.1 X3 Y9 I3 J-18 F3000', 2, 'left');
    expect(inside.moveCount).toBe(3);
    expect(distance(programPoint(inside, 2), [0, 4.25, 0])).toBeLessThan(1e-7);
    expect(inside.toolOffset!.discarded.length).toBeGreaterThan(0);
  });

  it('goes round a reversal, and down a slot as wide as the tool', () => {
    expect(lengthOf(offset('G1 X10 F3000\nX0', 2, 'left'))).toBeCloseTo(20 + 4 * Math.PI, 9);
    const slot = offset('G1 X20 F3000\nG3 Y6 J3\nG1 X0\nG3 Y0 J-3', 3, 'inside');
    expect(pointsOf(slot).join(' ')).toBe('0,3,0 20,3,0 0,3,0');
  });

  it('keeps the turns and the pitch of a helix, straight or tapered', () => {
    const helix = offset('G3 Z-6 I10 P3 F3000', 4, 'left');
    expect(lengthOf(helix)).toBeCloseTo(Math.hypot(36 * Math.PI, 6), 9);
    const turns = [1, 2, 3].map((k) => `G3 X${0.02 * k} Z${-2 * k} I${10 - 0.02 * (k - 1)}`);
    const tapered = offset(['F3000', ...turns].join('\n'), 4, 'left');
    expect(lengthOf(tapered)).toBeCloseTo(Math.hypot(6 * Math.PI * 5.97, 6), 2);
    expect(tapered.warnings).toEqual([]);
  });
});

describe('where the tool does not fit', () => {
  it('lifts over a neck, and says where', () => {
    const split = offset(DUMBBELL, 3, 'inside');
    expect(clearance(split, DUMBBELL)).toBeGreaterThan(3 - 1e-6);
    expect(split.kind.filter((kind) => kind === MoveKind.Rapid)).toHaveLength(4);
    expect(warningsOf(split)).toEqual(
      saying('3: The tool is too large', '4: The offset splits.*Z = 3 mm'),
    );
    expect(offset(DUMBBELL, 1.9, 'inside').warnings).toEqual([]);
  });

  it('leaves out a pocket, plunge and all, and cuts the next', () => {
    const text = 'G0 Z5\nG0 X10\nG1 Z-2 F600\nG3 I2\nG0 Z5\nM8\nG0 X30\nG1 Z-2\nG3 I9\nG0 Z5';
    const program = offset(text, 3, 'inside');
    expect(warningsOf(program)).toEqual(saying('4: The offset vanishes'));
    expect(pointsOf(program).join(' ')).toBe('0,0,0 0,0,5 33,0,5 33,0,-2 33,0,-2 33,0,5');
    expect(program.events).toMatchObject([{ kind: 'coolant', beforeMove: 1 }]);
  });

  it('leaves a contour that is not planar as it is written', () => {
    const text = 'G1 X5 F600\nG18 G2 X9 I2\nG17 G1 Y5';
    expect(pointsOf(offset(text, 1, 'left'))).toEqual(pointsOf(readProgram(text)));
    expect(warningsOf(offset(text, 1, 'left'))).toEqual(saying('2: This move leaves'));
  });

  it('drills where the program says', () => {
    const program = offset('G0 Z5\nG1 Z-1 F600\nX10\nG0 Z5\nG81 X20 Z-4 R2\nG80', 2, 'left');
    expect(pointsOf(program)).toContainEqual([20, 0, -4]);
    expect(program.warnings).toEqual([]);
  });
});

describe('G41 and G42', () => {
  it('asks for a radius, or for a side', () => {
    expect(warningsOf(readProgram('G21\nG41 G1 X5 F60\nY5'))).toEqual(saying('2: .*--tool-radius'));
    expect(warningsOf(offset(RECTANGLE, 1))).toEqual(saying('1: .*no G41 or G42'));
  });

  it('leads in and out, and plunges within the contour', () => {
    const text = 'G0 X10 Y10\nG41 G1 Y0 F600\nZ-1\nX20\nZ-2\nY20\nG40 X10\nG0 Z5';
    const program = offset(text, 2);
    expect(pointsOf(program).slice(1).join(' ')).toBe(
      '10,10,0 10,2,0 10,2,-1 18,2,-1 18,2,-2 18,20,-2 10,20,-2 10,20,5',
    );
    expect([...program.line]).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
    expect(program.warnings).toEqual([]);
    expect(pointsOf(isolateLines(program, 6, 6)).join(' ')).toBe('18,2,-2 18,20,-2');
  });

  it('takes G42 to the right, in any plane, and swaps sides in a mirror', () => {
    const cut = (before: string, [u, v]: string) =>
      pointsOf(offset(`${before}\nG0 ${v}-5\nG42 G1 ${v}0 F600\n${u}9`, 2)).at(-1);
    expect(cut('G17', 'XY')).toEqual([9, -2, 0]);
    expect(cut('G18', 'ZX')).toEqual([-2, 0, 9]);
    expect(cut('G19', 'YZ')).toEqual([0, 9, -2]);
    expect(cut('G51.1 X0', 'XY')).toEqual([-9, -2, 0]);
  });

  it('goes round the first and last corners when a straight lead would clip them', () => {
    const program = offset('G0 X-10\nG41 G1 X0 F600\nX20\nG40 X30', 6);
    const arc = 6 * Math.asin(0.6);
    expect(lengthOf(program)).toBeCloseTo(8 + arc + 20 + arc + 8, 9);
  });

  it('does not take lead arcs or an overlap for the part', () => {
    const text =
      'G0 X20 Y10\nG41 G1 X15 Y5 F600\nG3 X20 Y0 I5\nG1 X40\nY20\nX0\nY0\nX22\nG3 X27 Y5 J5\nG40 G1 X20 Y10';
    const program = offset(text, 2);
    expect(program.warnings).toEqual([]);
    expect(lengthOf(program)).toBeCloseTo(
      Math.hypot(3, 5) + 3 * Math.PI + 104 + 2 + Math.hypot(5, 5),
      7,
    );
  });

  it('runs past the corner where the first and last walls are extended', () => {
    const text = 'G0 X-10 Y-10\nG41 G1 X0 F600\nY20\nX40\nY0\nX-10\nG40 Y-10';
    const program = offset(text, 2);
    expect(program.warnings).toEqual([]);
    expect(pointsOf(program)).toContainEqual([-10, -2, 0]);
    expect(lengthOf(program)).toBeCloseTo(8 + 30 + 40 + 20 + 50 + 3 * Math.PI + 8, 7);
  });

  it('cuts each depth of a stepped wall', () => {
    const lap = (z: number) => `Z${z}\nX40\nY20\nX0\nY0\nX20`;
    const program = offset(
      `G0 X20 Y10\nG41 G1 Y0 F600\n${[-1, -2, -3].map(lap).join('\n')}\nG40 Y10`,
      2,
    );
    expect(lengthOf(program)).toBeCloseTo(8 + 3 * (1 + 104) + 8, 7);
    expect(program.warnings).toEqual([]);
  });

  it('warns of a lead that is shorter than the radius, or missing', () => {
    expect(warningsOf(offset('G0 Y1\nG41 G1 Y0 F600\nX9\nG40 Y9', 2))).toEqual(
      saying('2: This lead passes'),
    );
    expect(warningsOf(offset('G41 G3 X9 Y9 J9 F600\nG40 G3 X0 Y18 I-9', 2))).toEqual(
      saying('1: No straight move leads to', '2: No straight move leads away'),
    );
  });

  it('follows a faceted helix with a true circle', () => {
    const facets = Array.from({ length: 90 }, (_, k) => {
      const angle = ((k + 1) * Math.PI) / 30;
      return `X${(8 * Math.cos(angle)).toFixed(3)} Y${(8 * Math.sin(angle)).toFixed(3)} Z${-(k + 1) / 10}`;
    });
    const text = ['G41 G1 X8 F600', ...facets, 'G3 I8', 'G3 X0 Y-8 I8', 'G40 G1 X0 Y0'].join('\n');
    expect(offset(text, 2).warnings).toEqual([]);
  });

  it('lifts a lead that the trimming would send through a wall', () => {
    // The first two moves are in a slot too narrow for the tool, whose far side is in the way.
    const text = 'G0 X-10 Y10\nG41 G1 X0 Y0 F600\nX20\nY3\nX-30\nG40 Y-10';
    const program = offset(text, 2);
    expect(warningsOf(program)[0]).toMatch(/^2: The offset is trimmed/);
    expect(pointsOf(program).filter(([, , z]) => z > 0)).toHaveLength(2);
  });

  it('is what the audit measures against', () => {
    const plan = planOf(offset('G0 Y9\nG41 G1 Y0 F3000\nX20\nY-9\nG40 X30', 2), {
      blend: 'biclothoid',
    });
    expect(plan.toolpath.length).toBeCloseTo(9 + 7 + 20 + Math.PI + 9 + 8, 9);
    expect(auditPlan(plan).violations.filter(({ kind }) => kind === 'tolerance')).toEqual([]);
  });
});

describe('random contours', () => {
  const seeds = Array.from(
    { length: Number(process.env.RANDOM_PROGRAMS ?? 28) },
    (_, seed) => seed,
  );

  it.each(seeds.filter((seed) => seed % 5 < 4))(
    'keeps it from polygon %i under G41 or G42',
    (seed) => {
      const [start, ...sides] = randomContour(seed).split('\n');
      const walls = sides.map((line) => line.replace(/^G\d (\S+ \S+).*/, 'G1 $1')).join('\n');
      const lead = start.replace('G0', `G${seed % 2 ? 41 : 42} G1`);
      const radius = 0.5 + (seed % 3);
      const program = offset(`${lead}\n${walls}\nG40 X0 Y0`, radius);
      const toContour = distanceTo(tracesOf(readProgram(`${start}\n${walls}`)), 60);
      const cuts = tracesOf(program, (move) => {
        const line = program.line[move];
        return line > 1 && line <= sides.length + 1 && program.kind[move] !== MoveKind.Rapid;
      });
      const distances = cuts.flatMap((trace) => [0, 0.5, 1].map(trace).map(toContour));
      expect(Math.min(...distances)).toBeGreaterThan(radius - 1e-6);
      expect(cuts.length > 0 || /vanishes/.test(warningsOf(program).join())).toBe(true);
    },
  );

  it.each(seeds)('keeps the radius from contour %i, and trims no more than that', (seed) => {
    const text = randomContour(seed);
    const radius = [0.3, 1, 2.5, 6, 12, 4, 0.05][seed % 7];
    const sign = seed % 4 < 2 ? -1 : 1;
    const program = offset(text, radius, sign < 0 ? 'left' : 'right');
    const contour = tracesOf(readProgram(text));
    const toContour = distanceTo(contour);
    const cuts = tracesOf(program);
    const distances = cuts.flatMap((trace) => [0, 0.13, 0.5, 0.87, 1].map(trace).map(toContour));
    expect(Math.min(...distances)).toBeGreaterThan(radius - 1e-6);
    expect(Math.max(radius, ...distances)).toBeLessThan(radius + 1e-6);

    const toCut = distanceTo(cuts, 40);
    for (const trace of contour) {
      const [[x0, y0], [x, y], [x1, y1]] = [0.3 - 1e-5, 0.3, 0.3 + 1e-5].map(trace);
      const reach = (sign * radius) / Math.hypot(x1 - x0, y1 - y0);
      const raw = [x + reach * (y1 - y0), y - reach * (x1 - x0)];
      if (toContour(raw) > radius - 1e-8) expect(toCut(raw)).toBeLessThan(1e-4);
    }
  });
});
