import { describe, expect, it } from 'vitest';
import { randomCurve } from '../../testing/random-curve.ts';
import { evenMachine, planOf, type Run } from '../../testing/run.ts';
import { bindingKind } from '../feedrate/binding.ts';
import { planScene } from '../papers/scenes/scene.ts';
import { timarBangBang } from '../papers/time-optimal/timar-bang-bang.ts';
import { explainPhasePlane, phaseStateAt } from './phase-plane.ts';
import { FEEDRATES } from '../pipeline/registry.ts';

const CIRCLE = 'G3 I-10 F12000';

function explain(source: Parameters<typeof planOf>[0], run: Run, window?: [number, number]) {
  const { sections, limits } = planOf(source, run);
  return explainPhasePlane(
    sections[0],
    limits,
    { id: run.feedrate ?? 'trapezoid', options: run.feedrateOptions },
    window,
  );
}

describe('the phase plane', () => {
  it('draws a trapezoid as straight lines under its feed', () => {
    const { result, cap, boundary, passes } = explain('G1 X30 F6000', {});
    result.station.forEach((s, k) => {
      expect(result.speed2[k]).toBeCloseTo(Math.min(2000 * s, 1e4, 2000 * (30 - s)), 0);
    });
    expect(bindingKind(result.binding[result.binding.length >> 1])).toBe('feed');
    expect(cap.speed2.every((speed2) => Math.abs(speed2 - 1e4) < 1e-6)).toBe(true);
    expect(new Set(boundary.speed2)).toEqual(new Set([Infinity]));
    expect(passes).toEqual([]);
  });

  it('bounds a circle by A·r·(|cos θ| + |sin θ|)', () => {
    const { boundary } = explain(CIRCLE, {});
    boundary.station.forEach((s, k) => {
      expect(boundary.speed2[k]).toBeCloseTo(
        1e4 * (Math.abs(Math.cos(s / 10)) + Math.abs(Math.sin(s / 10))),
        5,
      );
    });
  });

  it('gives the feasible region at 45° on a circle as a triangle, with the motion on its edge', () => {
    const { sections, limits } = planOf(CIRCLE, { feedrate: 'bang-bang' });
    const { polygon, strips, speed2, acceleration } = phaseStateAt(
      sections[0],
      limits,
      2.5 * Math.PI,
      1e5,
    );
    const rounded = polygon.map((point) => point.map((x) => Math.round(x) + 0).join());
    expect(new Set(rounded)).toEqual(new Set(['0,-1414', '14142,0', '0,1414']));
    const loads = strips.map(
      ({ tangent, bend, limit }) => Math.abs(tangent * acceleration + bend * speed2) / limit,
    );
    expect(Math.max(...loads)).toBeCloseTo(1, 2);
  });

  it('marks the quintic’s switching points, and rejects three of its four turning points', () => {
    const [example] = timarBangBang.examples;
    const { sections, limits } = planScene(example, example.contenders[0]);
    const { passes } = explainPhasePlane(sections[0], limits, { id: 'bang-bang' });
    expect(passes.map(({ name }) => name)).toEqual([
      'Limit curve',
      'Forward',
      'Backward',
      'Lower envelope',
    ]);
    const turning = passes[0].points.filter(
      ({ kind }) => kind === 'critical' || kind === 'rejected',
    );
    const length = sections[0].path.station[1];
    expect(turning.map(({ kind, station }) => `${kind} ${(station / length).toFixed(4)}`)).toEqual([
      'critical 0.2081',
      'rejected 0.3747',
      'rejected 0.6934',
      'rejected 0.8822',
    ]);
    expect(passes[3].points.map(({ kind }) => kind)).toEqual([
      'intersection',
      'transition',
      'critical',
      'intersection',
      'tangency',
      'intersection',
    ]);
  });

  it('stays small on a long program, and keeps to a window', () => {
    const text = `F3000\n${Array.from({ length: 1500 }, (_, k) => `G1 X${k + 1} Y${k % 2}`).join('\n')}`;
    for (const window of [undefined, [100, 110] as [number, number]]) {
      const { passes, result, boundary } = explain(text, { feedrate: 'bang-bang' }, window);
      for (const { station } of [result, boundary, ...passes.flatMap(({ curves }) => curves)]) {
        expect(station.length).toBeLessThan(3100);
        expect(station.at(-1)).toBeGreaterThan(window ? 108 : 2100);
        if (window) expect(station.filter((s) => s < 100 || s > 110).length).toBeLessThan(8);
      }
    }
  });

  it.each(FEEDRATES.filter(({ sketches }) => sketches).map(({ id }) => id))(
    '%s ends on the profile that it planned',
    (feedrate) => {
      const { passes, result } = explain(randomCurve(2), {
        feedrate,
        machine: evenMachine(200, 1000, 50_000),
      });
      const profile = passes
        .flatMap(({ curves }) => curves)
        .findLast(({ role }) => role === 'profile');
      // A scheduler draws its profile in named parts, which make up its last pass.
      const drawn = profile
        ? [profile]
        : passes.at(-1).curves.filter(({ role }) => role === 'trial');
      const top = (values: Float64Array) => Math.max(...values.filter(Number.isFinite));
      expect(Math.max(...drawn.map(({ speed2 }) => top(speed2))) / top(result.speed2)).toBeCloseTo(
        1,
        1,
      );
    },
  );
});
