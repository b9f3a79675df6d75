import { expect, it } from 'vitest';
import { planOf } from '../../testing/run.ts';
import { readProgram } from '../gcode/read.ts';
import { distance } from '../math/vector.ts';
import { BOW_TIE, BUTTERFLY_51, nurbsGcode } from '../papers/scenes/curves.ts';
import { CurveKind } from './curves.ts';
import { pointAt } from './evaluate.ts';
import { parameterAtStation, stationAt } from './path.ts';

it.each([
  ['bow-tie', BOW_TIE],
  ['butterfly', BUTTERFLY_51],
])('puts stations at their distance along the rational spans of the %s', (_, curve) => {
  const program = readProgram(nurbsGcode(curve, 100), { start: curve.points[0] });
  const { path } = planOf(program, { feedrate: 'constant' }).sections[0];
  const rational = [...path.kind.keys()].filter((i) => path.kind[i] === CurveKind.Rational);
  expect(rational).not.toEqual([]);
  let [error, roundTrip] = [0, 0];
  for (const i of rational) {
    for (let k = 1, walked = 0; k <= 500; k++) {
      const u = k / 500;
      walked += distance(pointAt(path, i, (k - 1) / 500), pointAt(path, i, u));
      const station = stationAt(path, i, u);
      error = Math.max(error, Math.abs(station - path.station[i] - walked) / path.length[i]);
      roundTrip = Math.max(roundTrip, Math.abs(parameterAtStation(path, i, station) - u));
    }
  }
  expect(error).toBeLessThan(0.01);
  expect(roundTrip).toBeLessThan(1e-10);
});
