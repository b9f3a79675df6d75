/** Look-ahead over blocks for any ramp shape: a sweep back, a sweep forward, then each block's peak. */
import { parametricSpeed } from '../../../geometry/evaluate.ts';
import { type Path, stretchesOf } from '../../../geometry/path.ts';
import type { Limits } from '../../../machine/machine.ts';
import { largestBelowZero } from '../../../math/search.ts';
import { bindingCode } from '../../binding.ts';
import type { Motion } from '../../motion.ts';
import { bandsOf } from './bands.ts';
import { type Block, BlockCutter } from './blocks.ts';
import type { PathLimits } from './path-limits.ts';
import { PhaseWriter } from './phase-writer.ts';
import { type InvertibleRamp, type Ramp, rampLength, type RampLimits } from './ramp.ts';

/** Ramps may leave this share of a block to be cruised. */
export const UNUSED = 1e-9;

/** The speed nearest to `wanted` that one ramp from `from` reaches within a block. */
export function reach({ length, limits }: Block, from: number, wanted: number, ramp: Ramp): number {
  if (wanted <= from) return wanted;
  const excess = (to: number) => rampLength(ramp, from, to, limits) - length;
  return largestBelowZero(excess, from, wanted, UNUSED * length);
}

/** The highest speed at the start of block i, whatever the ramps need. The ends are at rest. */
export const joinCap = (blocks: readonly Block[], i: number): number =>
  i > 0 && i < blocks.length
    ? Math.min(blocks[i - 1].exitCap, blocks[i - 1].cap, blocks[i].cap)
    : 0;

/** What is left of `wanted` at one end of a block, with `from` at the other. */
type Reach = (block: Block, from: number, wanted: number) => number;

/** The speed at each block's start, and last at the end. */
export function sweepJoins(blocks: readonly Block[], back: Reach, forward = back): Float64Array {
  const speeds = new Float64Array(blocks.length + 1);
  for (let i = blocks.length - 1; i > 0; i--)
    speeds[i] = back(blocks[i], speeds[i + 1], joinCap(blocks, i));
  for (let i = 0; i < blocks.length; i++)
    speeds[i + 1] = forward(blocks[i], speeds[i], speeds[i + 1]);
  return speeds;
}

/** The same, where one ramp must fit in each block. */
export const joinSpeeds = (blocks: readonly Block[], shape: Ramp): Float64Array =>
  sweepJoins(
    blocks,
    (block, from, wanted) => reach(block, from, wanted, shape.braking ?? shape),
    (block, from, wanted) => reach(block, from, wanted, shape),
  );

export function peakSpeed(
  { length, cap, limits }: Block,
  entry: number,
  exit: number,
  shape: Ramp,
) {
  const braking = shape.braking ?? shape;
  const excess = (top: number) =>
    rampLength(shape, entry, top, limits) + rampLength(braking, top, exit, limits) - length;
  return largestBelowZero(excess, Math.max(entry, exit), cap, 2 * UNUSED * length);
}

export type Speeds = readonly [entry: number, top: number, exit: number];

/** The speeds of each block after look-ahead. */
export function scheduleBlocks(blocks: readonly Block[], shape: Ramp): Speeds[] {
  const joins = joinSpeeds(blocks, shape);
  return blocks.map((block, i) => [
    joins[i],
    peakSpeed(block, joins[i], joins[i + 1], shape),
    joins[i + 1],
  ]);
}

/** Whether the block's speed stays within the cap of each of its cells. */
function fitsCells(block: Block, [entry, top, exit]: Speeds, shape: InvertibleRamp) {
  const { length, limits } = block;
  return block.slowCells.every(({ cell, at }) => {
    if (cell.cap >= top) return true;
    const below = (end: number) =>
      cell.cap > end ? shape.distanceTo(cell.cap, end, top, limits) : 0;
    return at + cell.length <= below(entry) || at >= length - below(exit);
  });
}

/** Whether a move from rest to rest within one period could hide more than the chord error. */
const cutsCorner = ({ acceleration, jerk }: RampLimits, { period, chordError }: Limits): boolean =>
  Math.min((acceleration * period ** 2) / 4, (jerk * period ** 3) / 32) > chordError;

export function writeBlock(
  out: PhaseWriter,
  { piece, offset, length, cap, binding, limits }: Block,
  [entry, top, exit]: Speeds,
  shape: Ramp,
  axes: Limits,
): void {
  const braking = shape.braking ?? shape;
  const rise = rampLength(shape, entry, top, limits);
  const fall = rampLength(braking, top, exit, limits);
  out.moveTo(piece, offset);
  shape.write(out, entry, top, limits);
  out.cruise(length - rise - fall, top, top >= 0.999 * cap ? binding : limits.accelerationBinding);
  braking.write(out, top, exit, limits);
  if (exit === 0 && cutsCorner(limits, axes)) {
    out.constantJerk(axes.period, 0, 0, 0, bindingCode('chord-error'));
  }
}

function planStretch(out: PhaseWriter, blocks: Block[], shape: InvertibleRamp, axes: Limits): void {
  for (;;) {
    const speeds = scheduleBlocks(blocks, shape);
    const fits = blocks.map((block, i) => fitsCells(block, speeds[i], shape));
    if (fits.includes(false)) {
      // Bands always fit, so each block is cut at most once.
      blocks = blocks.flatMap((block, i) => (fits[i] ? block : bandsOf(block)));
      continue;
    }
    blocks.forEach((block, i) => writeBlock(out, block, speeds[i], shape, axes));
    return;
  }
}

/** Splines are cut at their cusps. Curvature is unbounded there, so a held feed would all but stop. */
const hasCusp = (path: Path, i: number): boolean =>
  [0, path.span[i]].some((u) => parametricSpeed(path, i, u) * path.span[i] < 1e-4 * path.length[i]);

export function planWithLookAhead(
  path: Path,
  limits: PathLimits,
  holdsFeed: boolean,
  shape: InvertibleRamp,
): Motion {
  const out = new PhaseWriter(path);
  const cutter = new BlockCutter(path, limits, (piece) => holdsFeed && !hasCusp(path, piece));
  for (const [first, end] of stretchesOf(path)) {
    planStretch(out, cutter.cut(first, end), shape, limits.axes);
  }
  return out.finish();
}
