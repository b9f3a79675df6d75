/**
 * Farouki and Srinathu, "Feedrate modulation for accurate traversal of trimmed planar offset
 * paths". The tool's centre runs at F·V·((1 − w)·M + w), which follows from equations 18 to 22.
 *
 * Departures: fill arcs run at the feed, rests are ramped as corners are, and the law is integrated
 * exactly in place of the first-order step (21).
 */
import { KINK_ANGLE, turnAngle } from '../../../geometry/junction.ts';
import { type Path, type ProgrammedPath, Stop } from '../../../geometry/path.ts';
import { largestBelowZero } from '../../../math/search.ts';
import { bindingCode } from '../../binding.ts';
import { addSteadyPiece } from '../../common/steady-piece.ts';
import { defineFeedrate } from '../../feedrate.ts';
import { MotionBuilder } from '../../motion.ts';
import { ContactTrace, rampFactor } from './feed-law.ts';
import { followSpeed } from './follow-speed.ts';

/** Whether the tangent breaks, or the machine rests, after piece i. */
const isCorner = (path: Path, i: number) =>
  i < 0 || i === path.count - 1 || path.stop[i] !== Stop.None || turnAngle(path, i) > KINK_ANGLE;

/** The paper's segments: what is left of each programmed move, cut at any corner within it. */
function* segmentsOf(
  path: Path & Partial<ProgrammedPath>,
): Generator<[first: number, end: number]> {
  for (let first = 0, i = 0; i < path.count; i++) {
    if (path.move && path.move[i] === path.move[i + 1] && !isCorner(path, i)) continue;
    yield [first, i + 1];
    first = i + 1;
  }
}

export const offsetModulation = defineFeedrate({
  id: 'offset-modulation',
  name: 'Offset modulation',
  family: 'corner-law',
  summary:
    'Slows into the sharp corners of a trimmed offset, and trades a steady contact point against a steady tool centre.',
  weakness:
    'Nothing enforces a limit, and the velocity still jumps at each corner. A steady contact point sends the tool centre over the feed round convex bends.',
  source:
    'Farouki and Srinathu, “Feedrate modulation for accurate traversal of trimmed planar offset paths”, 2018',
  appliesTo: 'Offset contours. Without a tool radius, only the slowdown at corners is left',
  promises: [],
  continuity: 'position',
  departures:
    'The arcs that fill convex corners run at the feed, where the law would ask for infinite speed. Starts and stops are ramped as corners are. The law is integrated exactly: for the paper’s steps, choose the first-order Taylor interpolator.',
  fixes: { stage: 'blend', id: 'none', reason: 'the corners of a trimmed offset stay sharp' },
  options: {
    centreWeight: {
      type: 'number',
      label: 'Centre weight w',
      help: '0 holds the contact point at the feed, for a steady chip load, and 1 holds the tool’s centre at it.',
      default: 0.5,
      min: 0,
      max: 1,
    },
    cornerFeed: {
      type: 'number',
      label: 'Corner feed f',
      help: 'The share of the feed that is left at a sharp corner. 1 is no slowdown.',
      default: 0.25,
      min: 0.01,
      max: 1,
    },
    rampShare: {
      type: 'number',
      label: 'Ramp share λ',
      help: 'The share of a move, measured on the contour, over which the feed falls or recovers.',
      default: 0.25,
      min: 0.01,
      max: 0.5,
    },
  },
  plan(path, { limits, options: { centreWeight, cornerFeed, rampShare }, progress }) {
    const motion = new MotionBuilder();
    for (const [first, end] of segmentsOf(path)) {
      const pieces = Array.from(
        { length: end - first },
        (_, k) => new ContactTrace(path, first + k),
      );
      // Ramps are measured on the contour, or on a fill itself, which has none beside it.
      const lengths = pieces.map(({ isFill, length }, k) =>
        isFill ? path.length[first + k] : length,
      );
      const total = lengths.reduce((sum, length) => sum + length);
      const ramp = Math.max(rampShare * total, Number.MIN_VALUE);
      const [rises, falls] = [isCorner(path, first - 1), isCorner(path, end - 1)];
      let before = 0;
      pieces.forEach((contact, k) => {
        const i = first + k;
        const lawAt = (q: number) => {
          const { travel, stretch } = contact.at(q);
          const done = before + (contact.isFill ? q : travel);
          const fromCorner = Math.min(rises ? done : Infinity, falls ? total - done : Infinity);
          return { done, stretch, factor: rampFactor(Math.max(0, fromCorner) / ramp, cornerFeed) };
        };
        const speedAt = (q: number) => {
          const { factor, stretch } = lawAt(q);
          return factor * path.feed[i] * ((1 - centreWeight) * stretch + centreWeight);
        };
        const bindingAt = (q: number) => bindingCode(lawAt(q).factor < 1 ? 'none' : 'feed');
        const length = path.length[i];
        const cuts = [...(rises ? [ramp] : []), ...(falls ? [total - ramp] : [])]
          .filter((place) => place > before && place < before + lengths[k])
          .map((place) => largestBelowZero((q) => lawAt(q).done - place, 0, length, 1e-12 * total));
        if (path.feed[i] === Infinity) addSteadyPiece(motion, path, i, limits);
        else
          [0, ...cuts].forEach((from, c) =>
            followSpeed(motion, i, [from, cuts[c] ?? length], speedAt, bindingAt),
          );
        before += lengths[k];
      });
      progress(end / path.count);
    }
    return motion.finish('arc-length');
  },
});
