/** LinuxCNC's planner, written from its rules and not from its code. docs/controllers.md states them. */
import { arc } from '../../blend/conics/arc.ts';
import { Corner } from '../../blend/fillet/corner.ts';
import { turnsRotary } from '../../geometry/affine.ts';
import { createJet, CurveKind, jetCurvature } from '../../geometry/curves.ts';
import { evaluate } from '../../geometry/evaluate.ts';
import { TANGENT_ANGLE } from '../../geometry/junction.ts';
import { Stop } from '../../geometry/path.ts';
import type { Limits } from '../../machine/machine.ts';
import { DEGREE } from '../../math/units.ts';
import { normalize, reject, subtract } from '../../math/vector.ts';
import type { OptionsOf } from '../../method/options.ts';
import { bindingCode } from '../binding.ts';
import { defineFeedrate } from '../feedrate.ts';
import { Blocks, largestMultiple, squaredNorm } from './blocks.ts';
import { splineChords, withChords } from './chords.ts';
import { withoutDetail } from './naive-cam.ts';

/** The share of the acceleration that an arc may spend on turning. It leaves half for speeding up. */
const NORMAL_SHARE = Math.sqrt(3) / 2;
const REVERSAL = 178 * DEGREE;
const TURNING = bindingCode('acceleration');

const OPTIONS = {
  naiveTolerance: {
    type: 'number',
    label: 'Merging (Q)',
    help: 'G64 Q: lines merge while each dropped vertex is this near. By default the tolerance; 0 is off.',
    default: null,
    min: 0,
    max: 1000,
    unit: 'mm',
  },
  depth: {
    type: 'number',
    label: 'Look-ahead',
    help: 'ARC_BLEND_OPTIMIZATION_DEPTH: the segments it sees ahead, blend arcs included.',
    default: 50,
    min: 1,
    max: 10000,
    integer: true,
  },
  kinkRatio: {
    type: 'number',
    label: 'Kink ratio',
    help: 'ARC_BLEND_KINK_RATIO: the share of an axis’s acceleration that an unblended corner may take.',
    default: 0.1,
    min: 0,
    max: 1,
  },
  maxFeedOverride: {
    type: 'number',
    label: 'Highest override',
    help: 'MAX_FEED_OVERRIDE, where 1.2 is 120 %. Blend arcs are sized for this much of the feed.',
    default: 1,
    min: 0.01,
    max: 100,
  },
  maxVelocity: {
    type: 'number',
    label: 'Path velocity',
    help: 'MAX_LINEAR_VELOCITY. By default only the axes limit it.',
    default: null,
    min: 1e-3,
    max: 1e6,
    unit: 'mm/s',
  },
  maxAcceleration: {
    type: 'number',
    label: 'Path acceleration',
    help: 'MAX_LINEAR_ACCELERATION. By default only the axes limit it.',
    default: null,
    min: 1e-3,
    max: 1e9,
    unit: 'mm/s²',
  },
} as const;

type Options = OptionsOf<typeof OPTIONS>;

/** The speed at which the jump in velocity, over one servo period, takes the kink ratio of an axis. */
function kinkSpeed(turn: ArrayLike<number>, limits: Limits, { kinkRatio }: Options): number {
  // Rounding leaves a tangent join a turn of its own, which must pass even at a ratio of 0.
  if (squaredNorm(turn) <= TANGENT_ANGLE ** 2) return Infinity;
  return kinkRatio * largestMultiple(limits.acceleration, turn) * limits.period;
}

/** How far from the vertex the corner's blend arc passes, or 0 if the bare kink is no slower. */
function blendDeviation(corner: Corner, limits: Limits, options: Options): number {
  const { path, junction: i, incoming, outgoing, turn } = corner;
  if (turn <= TANGENT_ANGLE || turnsRotary(path, i) || turnsRotary(path, i + 1)) return 0;
  const across = normalize(reject(outgoing, incoming));
  const inPlane = incoming.map((x, a) => Math.hypot(x, across[a]));
  const a = Math.min(
    largestMultiple(limits.acceleration, inPlane),
    options.maxAcceleration ?? Infinity,
  );
  const goal = Math.min(
    Math.max(path.feed[i], path.feed[i + 1]) * options.maxFeedOverride,
    largestMultiple(limits.velocity, inPlane),
    options.maxVelocity ?? Infinity,
  );
  const shorter = Math.min(path.length[i], path.length[i + 1]);
  const deviationPerTrim = Math.tan(turn / 4);
  const trimPerRadius = Math.tan(turn / 2);
  const trim = Math.min(Math.min(corner.tolerance, shorter / 4) / deviationPerTrim, shorter / 2);
  const largest = trim / trimPerRadius;
  const speed = Math.min(Math.sqrt(NORMAL_SHARE * a * largest), goal);
  if (kinkSpeed(subtract(outgoing, incoming), limits, options) >= speed) return 0;
  const likeParabola = (2 * speed * Math.min(speed, Math.sqrt(a * trim))) / (a * turn);
  const radius = Math.max(speed ** 2 / (NORMAL_SHARE * a), Math.min(largest, likeParabola));
  return radius * trimPerRadius * deviationPerTrim;
}

const jet = createJet();

export const linuxcnc = defineFeedrate({
  id: 'linuxcnc',
  name: 'LinuxCNC',
  family: 'controller',
  summary: 'Merges nearly straight runs, rounds corners with arcs, and sees 50 segments ahead.',
  weakness:
    'Acceleration jumps at both ends of each arc, so jerk is unbounded. Merging and rounding each take their own tolerance, and the two can add up.',
  source: 'LinuxCNC 2.10 pre-release, with its trapezoidal planner',
  appliesTo: 'Lines and arcs; splines as chords',
  promises: ['feed', 'velocity'],
  continuity: 'position',
  leavesOut:
    'Parabolic blends, so a corner that takes no arc is crossed slowly or stopped at. The S-curve planner, and a program’s own Q. With no G64 P the tolerance applies, where LinuxCNC has no bound.',
  fixes: { stage: 'blend', id: 'none', reason: 'it rounds corners with arcs of its own' },
  stopRules: {
    betweenRapidAndFeed: true,
    atSpindleAndCoolant: true,
    atWorkOffsets: false,
    atExactStops: true,
  },
  options: OPTIONS,

  shape(programmed, context) {
    const { limits, options, note } = context;
    const merged = withoutDetail(programmed, options.naiveTolerance);
    const path = withChords(merged, (i) =>
      merged.kind[i] > CurveKind.Arc ? splineChords(merged, i, note) : 0,
    );
    const corner = new Corner(path);
    const stop = path.stop.slice();
    const cornerTolerance = path.cornerTolerance.map((_, i) => {
      if (stop[i] === Stop.None && corner.load(i).turn > REVERSAL) stop[i] = Stop.Reversal;
      return stop[i] === Stop.None ? blendDeviation(corner, limits, options) : 0;
    });
    // No segment may be over within one servo period.
    const feed = path.feed.map((speed, i) => Math.min(speed, path.length[i] / limits.period));
    const largestArc = { radius: null };
    return arc.blend(
      { ...path, stop, feed, cornerTolerance },
      { ...context, options: largestArc, optionsAt: () => largestArc, rehearse: () => undefined },
    );
  },

  plan(path, { limits, options }) {
    const blocks = new Blocks(path);
    const { cruise, acceleration } = blocks;
    const maxVelocity = options.maxVelocity ?? Infinity;
    for (let i = 0; i < path.count; i++) {
      const shares = blocks.sharesOf(i);
      cruise.capByAxes(i, limits.velocity, shares);
      cruise.cap(i, maxVelocity);
      acceleration.capByAxes(i, limits.acceleration, shares);
      acceleration.cap(i, options.maxAcceleration ?? Infinity);
      if (path.kind[i] !== CurveKind.Arc) continue;
      evaluate(path, i, path.span[i] / 2, jet);
      const radius = 1 / jetCurvature(jet, path.axisCount);
      const a = acceleration.value[i];
      const turning = Math.sqrt(NORMAL_SHARE * a * radius);
      const fastest = Math.min(turning, largestMultiple(limits.velocity, shares), maxVelocity);
      cruise.cap(i, turning, TURNING);
      acceleration.value[i] = Math.sqrt(a ** 2 - (fastest ** 2 / radius) ** 2);
    }
    blocks.setJunctions((_, turn) => kinkSpeed(turn, limits, options) ** 2);
    return blocks.plan(options.depth);
  },
});
