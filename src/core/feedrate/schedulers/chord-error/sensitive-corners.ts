/**
 * The baseline of Yuan et al., section 4.3: S-curves of full jerk between the limit curve's minima
 * and jumps, with no look at the limit in between.
 */
import { rampTime } from '../../../machine/speed-ramp.ts';
import { largestBelowZero } from '../../../math/search.ts';
import type { PhaseSketch } from '../../../method/phase-plane.ts';
import type { RampLimits } from '../../common/look-ahead/ramp.ts';
import type { MotionBuilder } from '../../motion.ts';
import { FEED, SpeedCap } from '../../optimal/speed-cap.ts';
import type { Cell } from '../../common/speed-profile/cell.ts';
import { nodeLimit } from '../../common/speed-profile/mesh.ts';
import { lengthBetween } from '../../common/speed-profile/place.ts';
import { breakAt, limitRates, sketchLimit, TIE } from './limit-curve.ts';

/** The ends, the jumps, and the nodes that the limit curve falls to and does not fall from. */
function sensitiveNodes(cells: readonly Cell[]): number[] {
  const trend = cells.map(({ from, to }) =>
    Math.abs(to.limit - from.limit) > TIE * to.limit ? Math.sign(to.limit - from.limit) : 0,
  );
  const isSensitive = (i: number) =>
    i === 0 || trend[i] > trend[i - 1] || breakAt(cells, i) === 'jump';
  return [...[...cells.keys()].filter(isSensitive), cells.length];
}

/** The speed that the feed and the axes' velocities allow all along some cells. */
function cruiseSpeed(cells: readonly Cell[]): number {
  const { path, limits } = cells[0].from.segment.course;
  const unbent = { ...limits, chordError: Infinity };
  const cap = new SpeedCap();
  let speed2 = Infinity;
  for (const { jet, segment } of cells.flatMap(({ from, to }) => [from, to])) {
    speed2 = Math.min(speed2, cap.at(jet, path.feed[segment.piece], unbent, 1));
  }
  return Math.sqrt(speed2);
}

export function planSensitiveCorners(
  mesh: readonly Cell[],
  { jerk, jerkBinding }: RampLimits,
  motion: MotionBuilder,
  sketch?: PhaseSketch,
): void {
  const cells = mesh.flatMap((cell) =>
    cell.cutAtRoot((place) => limitRates(cell, place)[0] / jerk),
  );
  const nodes = sensitiveNodes(cells);
  const legs = nodes.slice(1).map((end, k) => ({
    from: cells[nodes[k]].from,
    length: lengthBetween(cells[nodes[k]].from, cells[end - 1].to),
    cruise: cruiseSpeed(cells.slice(nodes[k], end)),
  }));
  const timeOf = (a: number, b: number) => rampTime(Math.abs(b - a), Infinity, jerk);
  const lengthOf = (a: number, b: number) => ((a + b) / 2) * timeOf(a, b);
  const highest = (needs: (speed: number) => number, low: number, high: number, length: number) =>
    high <= low ? high : largestBelowZero((speed) => needs(speed) / length - 1, low, high, 1e-12);
  const speeds = nodes.map((node, k) =>
    Math.min(Math.sqrt(nodeLimit(cells, node)), legs[k - 1]?.cruise ?? 0, legs[k]?.cruise ?? 0),
  );
  const lower = (k: number, from: number, length: number) =>
    (speeds[k] = highest(
      (speed) => lengthOf(speeds[from], speed),
      speeds[from],
      speeds[k],
      length,
    ));
  for (let k = legs.length - 1; k > 0; k--) lower(k, k + 1, legs[k].length);
  for (let k = 1; k < legs.length; k++) lower(k, k - 1, legs[k - 1].length);
  legs.forEach(({ from, length, cruise }, k) => {
    const [entry, exit] = [speeds[k], speeds[k + 1]];
    const needs = (speed: number) => lengthOf(entry, speed) + lengthOf(speed, exit);
    const top = highest(needs, Math.max(entry, exit), cruise, length);
    let covered = from.within;
    const add = (time: number, speed: number, acceleration: number, own: number) => {
      motion.addConstantJerk(
        from.segment.piece,
        time,
        covered,
        speed,
        acceleration,
        own,
        own ? jerkBinding : FEED,
      );
      covered += time * (speed + time * (acceleration / 2 + (time * own) / 6));
    };
    const ramp = (a: number, b: number) => {
      const [half, own] = [timeOf(a, b) / 2, Math.sign(b - a) * jerk];
      add(half, a, 0, own);
      add(half, (a + b) / 2, own * half, -own);
    };
    ramp(entry, top);
    add(Math.max(0, length - needs(top)) / top, top, 0, 0);
    ramp(top, exit);
  });
  if (!sketch) return;
  sketchLimit(sketch, cells, [], () => false);
  const pass = sketch.pass(
    'Sensitive corners',
    'Only these points are held to the limit, and lowered until S-curves can join them.',
  );
  legs.forEach(({ from }, k) => pass.point('key', from.station, speeds[k] ** 2));
}
