import { expect, it } from 'vitest';
import { accelerationsOf, projectionOf } from './state-space.ts';

it('reads a steady acceleration from v² = 2·a·s, and does not reach across a lifted pen', () => {
  const station = Float64Array.of(1, 2, 4, 0, 5, 6);
  const speed2 = Float64Array.of(600, 1200, 2400, NaN, 900, 700);
  const found = accelerationsOf({ station, speed2 }, 0.1);
  expect([...found.slice(0, 3), ...found.slice(4)]).toEqual([300, 300, 300, -100, -100]);
});

it('is the phase plane from the front, and hides the station from the side', () => {
  const box = { stations: [10, 30], reach: 500, top: 100 };
  const front = projectionOf(box, { yaw: 0, pitch: 0 }, 400, 200);
  expect(front(20, -500, 50)).toEqual([200, 100]);
  expect(front(20, 300, 50)).toEqual([200, 100]);
  const side = projectionOf(box, { yaw: Math.PI / 2, pitch: 0 }, 400, 200);
  expect(side(10, 0, 50)[0]).toBeCloseTo(200);
  expect(side(30, 0, 50)[0]).toBeCloseTo(200);
});
