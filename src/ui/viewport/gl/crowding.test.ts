import { expect, it } from 'vitest';
import { buildChain } from '../space/chain.ts';
import { Polyline } from '../space/polyline.ts';
import { crowdingOf, reliefOf } from './crowding.ts';

function hatching(passes, gap) {
  const line = new Polyline();
  for (let i = 0; i < passes; i++) line.addSegment(0, i * gap, i, 400, i * gap, i + 0.5);
  return line;
}

it('calls close passes crowded, and a lone line or none not', () => {
  expect(
    [hatching(100, 2), hatching(10, 40), hatching(1, 0), hatching(0, 0)].map(crowdingOf),
  ).toEqual([1, 0, 0, 0]);
});

it('lights a slope alike whichever way it is cut, and the opposite slope differently', () => {
  const points = Float64Array.of(
    ...[0, 0, 0],
    ...[1, 0, 1],
    ...[2, 0, 0],
    ...[1, 0, -1],
    ...[2, 0, 0],
    ...[3, 0, -1],
  );
  const chain = buildChain({ count: 5, points, stride: 3, style: new Uint8Array(5) });
  const fade = reliefOf(chain, 1);
  expect(fade(2, 3)).toBeCloseTo(fade(0, 1));
  expect(fade(0, 1) - fade(4, 5)).toBeGreaterThan(0.3);
  expect(reliefOf(chain, 0)(0, 1)).toBe(0);
});
