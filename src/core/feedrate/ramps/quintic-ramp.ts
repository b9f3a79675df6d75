/**
 * Sencer, Ishizaki and Shamoto, "A curvature optimal sharp corner smoothing algorithm for
 * high-speed feed motion generation of NC systems along linear tool paths", 2014, section 3. Each
 * line and each blend has one feed, and speed changes as a quintic in time inside the faster of two
 * neighbours.
 *
 * Departures: equation 28 gets its square root, equation 32 its true peak, and the scheduler of
 * equations 35 to 37 solves for each feed in place of halving a step.
 */
import { stretchesOf } from '../../geometry/path.ts';
import { MinHeap } from '../../math/min-heap.ts';
import { largestBelowZero } from '../../math/search.ts';
import type { Block } from '../common/look-ahead/blocks.ts';
import { FilletCutter } from '../common/look-ahead/fillet-blocks.ts';
import { UNUSED, writeBlock } from '../common/look-ahead/look-ahead.ts';
import { JERK_OPTION, LOOK_AHEAD_OPTIONS } from '../common/look-ahead/options.ts';
import { pathLimitsOf } from '../common/look-ahead/path-limits.ts';
import { PhaseWriter } from '../common/look-ahead/phase-writer.ts';
import { type Ramp, rampLength } from '../common/look-ahead/ramp.ts';
import { defineFeedrate } from '../feedrate.ts';
import { Law } from '../motion.ts';

/** Peak acceleration over ΔV/T, equation 31. */
const ACCELERATION_FACTOR = 15 / 8;
/** Peak jerk over ΔV/T². Equation 32 takes the jerk at a quarter of the ramp, just past its peak. */
const JERK_FACTORS = { exact: 10 / Math.sqrt(3), printed: 45 / 8 };

/** Equations 29 to 34. */
function rampOf(jerkFactor: number): Ramp {
  const duration: Ramp['duration'] = (change, { acceleration, jerk }) =>
    Math.max(
      (ACCELERATION_FACTOR * change) / acceleration,
      Math.sqrt((jerkFactor * change) / jerk),
    );
  return {
    duration,
    write(out, from, to, limits) {
      const change = to - from;
      const time = duration(Math.abs(change), limits);
      const isJerkBound = time > (ACCELERATION_FACTOR * Math.abs(change)) / limits.acceleration;
      out.follow(
        Law.Polynomial,
        time,
        (time * (from + to)) / 2,
        [from, 0, 0, (2.5 * change) / time ** 3, (-3 * change) / time ** 4, change / time ** 5],
        isJerkBound ? limits.jerkBinding : limits.accelerationBinding,
      );
    },
  };
}

/**
 * Steps 1 to 4 raise all feeds together and freeze each block where it would stop being compatible.
 * Only a frozen neighbour asks for a ramp, so that level can be solved for, and the lowest is next.
 */
function schedule(blocks: readonly Block[], ramp: Ramp) {
  const count = blocks.length;
  const feeds = new Float64Array(count).fill(Infinity);
  const joins = new Float64Array(count + 1).fill(Infinity);
  // Block k is queued as k, and the join at its start as count + k.
  const queue = new MinHeap();
  queue.push(0, count);
  blocks.forEach(({ cap, exitCap }, k) => {
    queue.push(cap, k);
    if (exitCap < cap) queue.push(exitCap, count + k + 1);
  });
  const requeue = (k: number, level: number) => {
    if (feeds[k] !== Infinity) return;
    const { length, cap, limits } = blocks[k];
    const from = (join: number, feed: number) =>
      join < feed ? rampLength(ramp, join, feed, limits) : 0;
    const excess = (feed: number) => from(joins[k], feed) + from(joins[k + 1], feed) - length;
    queue.push(largestBelowZero(excess, level, cap, UNUSED * length), k);
  };
  const freezeJoin = (k: number, level: number) => {
    if (joins[k] !== Infinity) return;
    joins[k] = level;
    requeue(k - 1, level);
    requeue(k, level);
  };
  while (queue.size > 0) {
    const level = queue.leastKey;
    const k = queue.pop();
    if (k >= count) freezeJoin(k - count, level);
    else if (feeds[k] === Infinity) {
      feeds[k] = level;
      freezeJoin(k, level);
      freezeJoin(k + 1, level);
    }
  }
  return { feeds, joins };
}

export const quinticRamp = defineFeedrate({
  id: 'quintic-ramp',
  name: 'Quintic ramp',
  family: 'profile',
  summary: 'Gives each line and blend one feed, and joins the feeds with continuous jerk.',
  weakness:
    'A whole blend runs at the feed of its tightest point, and the ramps are longer than an S-curve’s. Jerk from changing curvature is not limited.',
  source:
    'Sencer, Ishizaki and Shamoto, “A curvature optimal sharp corner smoothing algorithm for high-speed feed motion generation of NC systems along linear tool paths”, 2014',
  appliesTo: 'Any path; it stops at corners left sharp',
  promises: ['feed', 'velocity', 'chord-error'],
  continuity: 'jerk',
  departures:
    'Equation 28 gets its missing square root, and the jerk factor is 10/√3 unless the printed 45/8 is chosen. The scheduler solves for each freezing feed, which is the limit of the paper’s halving steps. Axis velocity and chord error also cap a block.',
  options: {
    acceleration: LOOK_AHEAD_OPTIONS.acceleration,
    centripetal: LOOK_AHEAD_OPTIONS.centripetal,
    jerk: JERK_OPTION,
    jerkFactor: {
      type: 'choice',
      label: 'Jerk factor',
      help: 'A ramp’s peak jerk over ΔV/T². The printed value passes the limit by 2.6 %.',
      default: 'exact',
      choices: { exact: 'Exact, 10/√3', printed: 'As printed, 45/8' },
    },
  },
  plan(path, { limits: axes, options }) {
    const cutter = new FilletCutter(path, pathLimitsOf(axes, options));
    const ramp = rampOf(JERK_FACTORS[options.jerkFactor]);
    const out = new PhaseWriter(path);
    for (const [first, end] of stretchesOf(path)) {
      const blocks = cutter.cut(first, end);
      const { feeds, joins } = schedule(blocks, ramp);
      blocks.forEach((block, k) =>
        writeBlock(out, block, [joins[k], feeds[k], joins[k + 1]], ramp, axes),
      );
    }
    return out.finish();
  },
});
