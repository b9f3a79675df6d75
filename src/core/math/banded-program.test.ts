import loadHighs from 'highs';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../testing/random.ts';
import { BandedProgram } from './banded-program.ts';

const sum = (terms, first = 0) =>
  terms.map((a, k) => `${a < 0 ? '-' : '+'} ${Math.abs(a)} x${first + k}`).join(' ');
const dot = (terms, x, first = 0) => terms.reduce((total, a, k) => total + a * x[first + k], 0);

describe('BandedProgram', () => {
  it('reaches the optimum that HiGHS finds, from an infeasible start', async () => {
    const highs = await loadHighs();
    const random = seededRandom(14);
    for (let round = 0; round < 9; round++) {
      const size = 5 + 6 * round;
      const width = 2 + (round % 3);
      const inside = Array.from({ length: size }, () => 20 * random() - 10);
      const gain = inside.map(() => 2 * random() - 1);
      const program = new BandedProgram(size, width);
      const rows = [];
      for (let i = 0; i < 3 * size; i++) {
        const first = i % (size - width + 1);
        const scale = 10 ** (4 * random() - 2);
        const terms = Array.from({ length: width }, () => scale * (2 * random() - 1));
        const upper = dot(terms, inside, first) + scale * random();
        program.addRow(first, terms, -Infinity, upper);
        rows.push({ first, terms, upper, scale });
      }
      inside.forEach((_, i) => program.addBounds(i, -12, 12));
      const oracle = highs.solve(
        [
          `Maximize\n gain: ${sum(gain)}\nSubject To`,
          ...rows.map((row, i) => ` r${i}: ${sum(row.terms, row.first)} <= ${row.upper}`),
          'Bounds',
          ...inside.map((_, i) => ` -12 <= x${i} <= 12`),
          'End',
        ].join('\n'),
      );
      const { x, status } = program.maximise(gain);
      expect([status, oracle.Status]).toEqual(['optimal', 'Optimal']);
      expect(dot(gain, x)).toBeCloseTo(oracle.ObjectiveValue, 4);
      const excess = rows.map((row) => (dot(row.terms, x, row.first) - row.upper) / row.scale);
      expect(Math.max(...excess)).toBeLessThan(1e-7);
    }
  });

  it('finds the parabola under a bound on second differences, with zeros beyond both ends', () => {
    const size = 999;
    const program = new BandedProgram(size, 3);
    for (let i = 0; i < size; i++) program.addRow(i - 1, [1, -2, 1], -2, 2);
    const { x, status, iterations } = program.maximise(new Float64Array(size).fill(1));
    expect(status).toBe('optimal');
    expect(iterations).toBeLessThan(30);
    for (const i of [1, 250, 500]) expect(x[i - 1] / (i * (1000 - i))).toBeCloseTo(1, 5);
  });

  it('holds an equality', () => {
    const program = new BandedProgram(2, 2);
    program.addRow(0, [1, 2], 4, 4);
    program.addBounds(1, 0.5, Infinity);
    const { x } = program.maximise([1, 1]);
    expect([...x]).toEqual([expect.closeTo(3, 6), expect.closeTo(0.5, 6)]);
  });

  it('minimises a convex cost', () => {
    // 1/x + 4/y under x + y ≤ 3 is least where y = 2x.
    const program = new BandedProgram(2, 2);
    program.addRow(0, [1, 1], -Infinity, 3);
    const cost = (x, slope, bend) =>
      [1, 4].forEach((w, i) => ([slope[i], bend[i]] = [-w / x[i] ** 2, (2 * w) / x[i] ** 3]));
    const { x } = program.minimise(cost, { start: [0.1, 0.1] });
    expect([...x]).toEqual([expect.closeTo(1, 5), expect.closeTo(2, 5)]);
  });

  it('tells an infeasible program and an unbounded one from a solved one', () => {
    const program = new BandedProgram(2, 2);
    program.addBounds(0, 1, Infinity);
    program.addBounds(1, 1, Infinity);
    expect(program.maximise([1, 1]).status).toBe('unsettled');
    program.addRow(0, [1, 1], -Infinity, 1);
    expect(program.maximise([1, 1]).status).toBe('infeasible');
  });
});
