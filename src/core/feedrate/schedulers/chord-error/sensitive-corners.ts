/**
 * The baseline of Yuan et al., section 4.3: S-curves of full jerk between the limit curve's minima
 * and jumps, with no look at the limit in between.
 */
import type { PhaseSketch } from '../../../method/phase-plane.ts';
import type { Block } from '../../common/look-ahead/blocks.ts';
import { scheduleBlocks } from '../../common/look-ahead/look-ahead.ts';
import { PhaseWriter } from '../../common/look-ahead/phase-writer.ts';
import { rampLength, type RampLimits } from '../../common/look-ahead/ramp.ts';
import { sRamp } from '../../common/look-ahead/s-ramp.ts';
import type { Cell } from '../../common/speed-profile/cell.ts';
import { nodeLimit } from '../../common/speed-profile/mesh.ts';
import { lengthBetween } from '../../common/speed-profile/place.ts';
import type { MotionBuilder } from '../../motion.ts';
import { FEED, SpeedCap } from '../../optimal/speed-cap.ts';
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
  ramp: RampLimits,
  motion: MotionBuilder,
  sketch?: PhaseSketch,
): void {
  const cells = mesh.flatMap((cell) =>
    cell.cutAtRoot((place) => limitRates(cell, place)[0] / ramp.jerk),
  );
  const nodes = sensitiveNodes(cells);
  const limits = { ...ramp, acceleration: Infinity };
  const blocks = nodes.slice(1).map((end, k): Block => {
    const { from } = cells[nodes[k]];
    return {
      piece: from.segment.piece,
      offset: from.within,
      length: lengthBetween(from, cells[end - 1].to),
      cap: cruiseSpeed(cells.slice(nodes[k], end)),
      binding: FEED,
      exitCap: Math.sqrt(nodeLimit(cells, end)),
      limits,
      slowCells: [],
    };
  });
  const speeds = scheduleBlocks(blocks, sRamp);
  const out = new PhaseWriter(cells[0].from.segment.course.path, motion);
  blocks.forEach(({ piece, offset, length }, k) => {
    const [entry, top, exit] = speeds[k];
    const ramps = rampLength(sRamp, entry, top, limits) + rampLength(sRamp, top, exit, limits);
    out.moveTo(piece, offset);
    sRamp.write(out, entry, top, limits);
    out.cruise(length - ramps, top, FEED);
    sRamp.write(out, top, exit, limits);
  });
  if (!sketch) return;
  sketchLimit(sketch, cells, [], () => false);
  const pass = sketch.pass(
    'Sensitive corners',
    'Only these points are held to the limit, and lowered until S-curves can join them.',
  );
  speeds.forEach(([entry], k) => pass.point('key', cells[nodes[k]].from.station, entry ** 2));
}
