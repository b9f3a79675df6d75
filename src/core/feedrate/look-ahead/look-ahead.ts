/** Look-ahead over blocks for any ramp shape: a sweep back, a sweep forward, then each block's peak. */
import { type Path, stretchesOf } from '../../geometry/path.ts';
import type { Limits } from '../../machine/machine.ts';
import { largestBelowZero } from '../../math/search.ts';
import { bindingCode } from '../binding.ts';
import type { Motion } from '../motion.ts';
import { bandsOf, type Block, BlockCutter } from './blocks.ts';
import type { PathLimits } from './path-limits.ts';
import { PhaseWriter } from './phase-writer.ts';
import { rampLength, type RampLimits, type RampShape } from './ramp.ts';

/** Ramps may leave this share of a block to be cruised. */
const UNUSED = 1e-9;

/** The speed at each block's start, and last at the end. */
function joinSpeeds(blocks: readonly Block[], shape: RampShape): Float64Array {
  const speeds = new Float64Array(blocks.length + 1);
  const reach = ({ length, limits }: Block, from: number, wanted: number) => {
    if (wanted <= from) return wanted;
    const excess = (to: number) => rampLength(shape, from, to, limits) - length;
    return largestBelowZero(excess, from, wanted, UNUSED * length);
  };
  for (let i = blocks.length - 1; i > 0; i--) {
    const cap = Math.min(blocks[i - 1].exitCap, blocks[i - 1].cap, blocks[i].cap);
    speeds[i] = reach(blocks[i], speeds[i + 1], cap);
  }
  for (let i = 0; i < blocks.length; i++)
    speeds[i + 1] = reach(blocks[i], speeds[i], speeds[i + 1]);
  return speeds;
}

function peakSpeed({ length, cap, limits }: Block, entry: number, exit: number, shape: RampShape) {
  const excess = (top: number) =>
    rampLength(shape, entry, top, limits) + rampLength(shape, top, exit, limits) - length;
  return largestBelowZero(excess, Math.max(entry, exit), cap, 2 * UNUSED * length);
}

/** Whether the block's speed stays within the cap of each of its cells. */
function fitsCells(block: Block, entry: number, top: number, exit: number, shape: RampShape) {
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

function planStretch(out: PhaseWriter, blocks: Block[], shape: RampShape, axes: Limits): void {
  for (;;) {
    const speeds = joinSpeeds(blocks, shape);
    const tops = blocks.map((block, i) => peakSpeed(block, speeds[i], speeds[i + 1], shape));
    const fits = blocks.map((block, i) =>
      fitsCells(block, speeds[i], tops[i], speeds[i + 1], shape),
    );
    if (fits.includes(false)) {
      // Bands always fit, so each block is cut at most once.
      blocks = blocks.flatMap((block, i) => (fits[i] ? block : bandsOf(block)));
      continue;
    }
    blocks.forEach(({ piece, offset, length, cap, binding, limits }, i) => {
      const top = tops[i];
      const rise = rampLength(shape, speeds[i], top, limits);
      const fall = rampLength(shape, top, speeds[i + 1], limits);
      out.moveTo(piece, offset);
      shape.write(out, speeds[i], top, limits);
      out.cruise(
        length - rise - fall,
        top,
        top >= 0.999 * cap ? binding : limits.accelerationBinding,
      );
      shape.write(out, top, speeds[i + 1], limits);
      if (speeds[i + 1] === 0 && cutsCorner(limits, axes)) {
        out.constantJerk(axes.period, 0, 0, 0, bindingCode('chord-error'));
      }
    });
    return;
  }
}

export function planWithLookAhead(
  path: Path,
  limits: PathLimits,
  holdsFeed: boolean,
  shape: RampShape,
): Motion {
  const out = new PhaseWriter(path);
  const cutter = new BlockCutter(path, limits, holdsFeed);
  for (const [first, end] of stretchesOf(path)) {
    planStretch(out, cutter.cut(first, end), shape, limits.axes);
  }
  return out.finish();
}
