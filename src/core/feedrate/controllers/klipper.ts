/** Klipper's toolhead, written from its rules and not from its code. docs/controllers.md states them. */
import { CurveKind } from '../../geometry/curves.ts';
import { bindingCode } from '../binding.ts';
import { defineFeedrate } from '../feedrate.ts';
import { Blocks, squaredNorm } from './blocks.ts';
import { splineChords, withChords } from './chords.ts';
import { junctionCircle, junctionRadius } from './junction-deviation.ts';

const Z = 2;
/** A squared speed within this share of a ramp's end is on the ramp. */
const ON_RAMP = 1e-9;
const CRUISE_RATIO = bindingCode('acceleration');

/** max_velocity or max_accel, which hold along the path. */
const alongPath = (limits: Float64Array) => Math.min(limits[0], limits[1]);

/** The junction deviation at which a right angle is taken at the square corner velocity. */
const deviationOf = (cornerVelocity: number, acceleration: number) =>
  (cornerVelocity ** 2 * (Math.SQRT2 - 1)) / acceleration;

/** Plans with a gentler acceleration; each of that plan's peaks caps the moves that climb to it and fall from it. */
function capAtGentlePeaks(blocks: Blocks, gentlest: number): void {
  const { count, length } = blocks.path;
  const gentle = blocks.acceleration.value.map((a) => Math.min(a, gentlest));
  const speed2 = blocks.lookAhead(Infinity, gentle);
  const apex2 = (i: number) => (speed2[i] + speed2[i + 1]) / 2 + gentle[i] * length[i];
  const rises = (i: number) => apex2(i) > speed2[i] * (1 + ON_RAMP);
  const falls = (i: number) => apex2(i) > speed2[i + 1] * (1 + ON_RAMP);
  for (let first = 0, i = 0, peak2 = 0; i < count; i++) {
    peak2 = Math.max(peak2, apex2(i));
    if (i + 1 < count && !(falls(i) && rises(i + 1))) continue;
    for (; first <= i; first++) blocks.cruise.cap(first, Math.sqrt(peak2), CRUISE_RATIO);
    peak2 = 0;
  }
}

export const klipper = defineFeedrate({
  id: 'klipper',
  name: 'Klipper',
  family: 'controller',
  summary: 'Hits every vertex, at a speed set by the square corner velocity, and calms zigzags.',
  weakness:
    'Velocity jumps at every vertex, and jerk is unbounded. Arcs become chords of one length, which can sag past the tolerance on a small radius.',
  source: 'Klipper’s toolhead, with Cartesian kinematics',
  appliesTo: 'Lines and arcs; splines as chords',
  promises: ['feed', 'velocity'],
  continuity: 'position',
  leavesOut:
    'The extruder and its stops to retract, input shaping, M204, SET_VELOCITY_LIMIT and macros. G0 runs at the velocity limit, where Klipper gives it the last F.',
  fixes: { stage: 'blend', id: 'none', reason: 'it rounds no corner, whatever the tolerance' },
  stopRules: {
    betweenRapidAndFeed: false,
    atSpindleAndCoolant: false,
    atWorkOffsets: false,
    atExactStops: false,
  },
  options: {
    squareCornerVelocity: {
      type: 'number',
      label: 'Square corner',
      help: 'square_corner_velocity: the speed through a right angle.',
      default: 5,
      min: 0,
      max: 1000,
      unit: 'mm/s',
    },
    minimumCruiseRatio: {
      type: 'number',
      label: 'Cruise ratio',
      help: 'minimum_cruise_ratio: the least share of a move that is run at a steady speed.',
      default: 0.5,
      min: 0,
      max: 0.999,
    },
    arcResolution: {
      type: 'number',
      label: 'Arc resolution',
      help: 'resolution in [gcode_arcs]: the length of the chords that replace an arc.',
      default: 1,
      min: 0.005,
      max: 100,
      unit: 'mm',
    },
  },

  shape: (programmed, { options, note }) =>
    withChords(programmed, (i) =>
      programmed.kind[i] === CurveKind.Arc
        ? Math.max(1, Math.floor(programmed.length[i] / options.arcResolution))
        : splineChords(programmed, i, note),
    ),

  plan(path, { limits, options }) {
    const blocks = new Blocks(path);
    const { cruise, acceleration } = blocks;
    const maxAccel = alongPath(limits.acceleration);
    for (let i = 0; i < path.count; i++) {
      const shares = blocks.sharesOf(i);
      cruise.cap(i, alongPath(limits.velocity));
      cruise.capByAxes(i, limits.velocity, shares, Z);
      acceleration.cap(i, maxAccel);
      acceleration.capByAxes(i, limits.acceleration, shares, Z);
    }
    const deviation = deviationOf(options.squareCornerVelocity, maxAccel);
    blocks.setJunctions((i, turn) => {
      const turn2 = squaredNorm(turn);
      // The tangent of half the interior angle: the circle must touch each move by its middle.
      const tangent = Math.sqrt(Math.max(0, 4 - turn2) / turn2);
      const speed2 = (k: number) =>
        acceleration.value[k] *
        Math.min(junctionRadius(deviation, turn2), (path.length[k] * tangent) / 2);
      return Math.min(speed2(i), speed2(i + 1));
    });
    capAtGentlePeaks(blocks, (1 - options.minimumCruiseRatio) * maxAccel);
    return blocks.plan();
  },

  explain: (programmed, junction, { limits, options }) =>
    junctionCircle(
      programmed,
      junction,
      deviationOf(options.squareCornerVelocity, alongPath(limits.acceleration)),
    ),
});
