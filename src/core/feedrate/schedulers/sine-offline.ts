/**
 * Lee, Lin, Pan and Lin, "The feedrate scheduling of NURBS interpolator for CNC machine tools",
 * 2011. Blocks run between corners (equations 11 and 12) and curvature peaks (13 and 14), and speed
 * ramps as half a cosine (16 to 21).
 *
 * Departures: a ramp is timed again when its peak is lowered, and look-ahead replaces the steps of
 * equations 22 to 25, which the scheme `frozen` follows. Times are not rounded, so the end
 * compensation (26 to 29) is not needed.
 */
import { createJet, D1 } from '../../geometry/curves.ts';
import { endJet, TANGENT_ANGLE } from '../../geometry/junction.ts';
import type { PhaseSketch } from '../../method/phase-plane.ts';
import {
  criticalPeaks,
  type Segment,
  segmentsBetween,
} from '../common/curvature-survey/segments.ts';
import { drawSegments, markCuts, sketchLimits } from '../common/curvature-survey/sketch.ts';
import {
  bendJerkTerm,
  BendLaw,
  centripetalTerm,
  chordTerm,
} from '../common/curvature-survey/speed-laws.ts';
import { type CurvatureSurvey, surveysOf } from '../common/curvature-survey/survey.ts';
import { joinCap, scheduleBlocks, writeBlock } from '../common/look-ahead/look-ahead.ts';
import { LOOK_AHEAD_OPTIONS, SHARED_JERK_OPTION } from '../common/look-ahead/options.ts';
import { pathLimitsOf, type RampContext } from '../common/look-ahead/path-limits.ts';
import { PhaseWriter } from '../common/look-ahead/phase-writer.ts';
import { rampLength } from '../common/look-ahead/ramp.ts';
import { defineFeedrate } from '../feedrate.ts';
import { ChordClipper, restAt } from './chord-clip.ts';
import { isShortWhenFrozen, type Profile, scheduleFrozen } from './frozen-ramps.ts';
import { halfCosineRamp } from './half-cosine.ts';

/** Equation 14. By equation 10 the normal limits are the tangential ones. */
export const sineLaw = ({ axes, tangential }: RampContext): BendLaw =>
  new BendLaw(
    chordTerm(axes),
    centripetalTerm(tangential.acceleration),
    bendJerkTerm(tangential.jerk),
  );

const before = createJet();
const after = createJet();

/** Equations 11 and 12: no axis's velocity steps by more than it can in one period. */
function cornerSpeed(
  { path, context: { axes, tangential } }: CurvatureSurvey,
  piece: number,
): number {
  endJet(path, piece, 1, before);
  endJet(path, piece + 1, 0, after);
  let speed = Infinity;
  for (let a = 0; a < path.axisCount; a++) {
    const turn = Math.abs(after[D1 + a] - before[D1 + a]);
    if (turn <= TANGENT_ANGLE) continue;
    const { acceleration, jerk } =
      a < 3 ? tangential : { acceleration: axes.acceleration[a], jerk: axes.jerk[a] };
    speed = Math.min(
      speed,
      (Math.min(acceleration, (jerk * axes.period) / 2) * axes.period) / turn,
    );
  }
  return speed;
}

export const sineBlocks = (
  survey: CurvatureSurvey,
  law: BendLaw,
  peaks = criticalPeaks(survey, law),
): Segment[] => segmentsBetween(survey, law, peaks, (piece) => cornerSpeed(survey, piece));

/** One ramp between its end speeds does not fit in it. */
export const isShortBlock = (blocks: readonly Segment[], i: number): boolean =>
  rampLength(halfCosineRamp, joinCap(blocks, i), joinCap(blocks, i + 1), blocks[i].limits) >
  blocks[i].length;

function sketchBlocks(
  sketch: PhaseSketch,
  survey: CurvatureSurvey,
  blocks: Segment[],
  profiles: Profile[],
  isFrozen: boolean,
): void {
  const cuts = sketch.pass(
    'Critical points',
    'The path is cut into blocks at its corners, and at each curvature peak that the feed cannot pass. The limits are applied only there.',
  );
  markCuts(cuts, survey, blocks);
  const ramps = sketch.pass(
    'Short blocks',
    `A block too short for ${isFrozen ? 'ramps as long as those of full feed' : 'one ramp between its end speeds'} lowers its higher end speed, and so drags its neighbour down.`,
  );
  const speeds = profiles.map((profile) => profile.speeds);
  const nameOf = (i: number) => {
    const [entry, exit] = [joinCap(blocks, i), joinCap(blocks, i + 1)];
    if (isFrozen ? isShortWhenFrozen(blocks[i], entry, exit) : isShortBlock(blocks, i))
      return 'Short block';
    return speeds[i][0] < entry || speeds[i][2] < exit ? 'Dragged down' : 'Long block';
  };
  drawSegments(ramps, survey, blocks, speeds, (i) => profiles[i].ramp, nameOf);
}

export const sineOffline = defineFeedrate({
  id: 'sine-offline',
  name: 'Off-line sine profile',
  family: 'scheduler',
  summary:
    'Cuts the path at corners and curvature peaks, and joins their speeds with half-cosine ramps.',
  weakness:
    'Only the curvature peaks are capped, so a ramp between them can break an axis’s limits. Jerk jumps at both ends of every ramp.',
  source:
    'Lee, Lin, Pan and Lin, “The feedrate scheduling of NURBS interpolator for CNC machine tools”, 2011',
  appliesTo: 'Any path; sharp corners are crept through',
  promises: ['feed', 'velocity'],
  continuity: 'acceleration',
  departures:
    'The paper leaves open whether a ramp is timed again when its peak is lowered: by default it is. With frozen ramps it is not, and a short block may be crawled through, though never from a stop. Short blocks are settled by a sweep each way, and never merged. Times are not rounded to periods, so no end error needs compensating. An arc has no curvature peak, so its whole length is capped. The chord-limit baseline has no ramps, and waits a period on each side of a stop.',
  sketches: true,
  options: {
    scheme: {
      type: 'choice',
      label: 'Scheme',
      help: 'The paper’s method; the same with every ramp as long as at full feed; or Yeh and Hsu’s baseline, which has no ramps.',
      default: 'sine',
      choices: { sine: 'Sine profile', frozen: 'Frozen ramps', chord: 'Chord limit only' },
    },
    acceleration: {
      ...LOOK_AHEAD_OPTIONS.acceleration,
      label: 'Acceleration',
      help: 'Along the path, and in bends. By default, the smallest of X, Y and Z.',
    },
    jerk: SHARED_JERK_OPTION,
  },
  plan(path, { limits: axes, options, sketch, progress }) {
    const context = pathLimitsOf(axes, options);
    const law = options.scheme === 'chord' ? new BendLaw(chordTerm(axes)) : sineLaw(context);
    const out = new PhaseWriter(path);
    for (const survey of surveysOf(path, context, law, progress)) {
      if (sketch) sketchLimits(sketch, survey, law);
      if (options.scheme === 'chord') {
        restAt(out, survey, 0);
        new ChordClipper(survey, out).follow(Infinity, Infinity, 0, 0);
        restAt(out, survey, 1);
        continue;
      }
      const blocks = sineBlocks(survey, law);
      const isFrozen = options.scheme === 'frozen';
      const profiles = isFrozen
        ? scheduleFrozen(blocks, axes.period)
        : scheduleBlocks(blocks, halfCosineRamp).map((speeds) => ({
            speeds,
            ramp: halfCosineRamp,
          }));
      profiles.forEach(({ speeds, ramp }, i) => writeBlock(out, blocks[i], speeds, ramp, axes));
      if (sketch) sketchBlocks(sketch, survey, blocks, profiles, isFrozen);
    }
    return out.finish();
  },
});
