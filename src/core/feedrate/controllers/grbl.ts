/** grbl 1.1h, written from its rules and not from its code. docs/controllers.md states them. */
import { CurveKind } from '../../geometry/curves.ts';
import { defineFeedrate } from '../feedrate.ts';
import { Blocks, largestMultiple, squaredNorm } from './blocks.ts';
import { arcOf, onWholeSteps, splineChords, withChords } from './chords.ts';
import { junctionCircle, junctionRadius } from './junction-deviation.ts';

/** |u₂ − u₁|² within this of 0 is straight on, and of 4 a reversal: a cosine of ±0.999999. */
const TURN_SLACK = 2e-6;

const resolution = (axis: string, setting: number) =>
  ({
    type: 'number',
    label: `${axis} steps/mm`,
    help: `$${setting}. The end of every move snaps to a whole step, which bends short ones.`,
    default: 250,
    min: 0.1,
    max: 1e6,
  }) as const;

export const grbl = defineFeedrate({
  id: 'grbl',
  name: 'grbl',
  family: 'controller',
  summary: 'Hits every vertex, at a speed set by junction deviation, and sees 15 blocks ahead.',
  weakness:
    'Velocity jumps at every vertex, and jerk is unbounded. On short moves its buffer holds too little path to brake in, so it never reaches the feed.',
  source: 'grbl 1.1h',
  appliesTo: 'Lines and arcs; splines as chords',
  promises: ['velocity'],
  continuity: 'position',
  leavesOut:
    'Waiting for the serial line, 32-bit arithmetic, the stop for an S on a move’s line outside laser mode, and grblHAL’s jerk. G64 and G61.1, which grbl refuses, are passed over.',
  fixes: { stage: 'blend', id: 'none', reason: 'it rounds no corner, whatever the tolerance' },
  stopRules: {
    betweenRapidAndFeed: false,
    atSpindleAndCoolant: true,
    atWorkOffsets: true,
    atExactStops: false,
  },
  options: {
    junctionDeviation: {
      type: 'number',
      label: 'Junction deviation',
      help: '$11. A corner is taken as fast as a circle that passes this far from its vertex.',
      default: 0.01,
      min: 0,
      max: 100,
      unit: 'mm',
    },
    arcTolerance: {
      type: 'number',
      label: 'Arc tolerance',
      help: '$12. How far the chords that replace an arc may sag.',
      default: 0.002,
      min: 1e-5,
      max: 10,
      unit: 'mm',
    },
    buffer: {
      type: 'number',
      label: 'Planner blocks',
      help: 'The blocks it holds, the running one included: 15 in grbl, $398 in grblHAL.',
      default: 15,
      min: 1,
      max: 10000,
      integer: true,
    },
    stepsX: resolution('X', 100),
    stepsY: resolution('Y', 101),
    stepsZ: resolution('Z', 102),
  },

  shape(programmed, { options, note }) {
    const { arcTolerance: sag, stepsX, stepsY, stepsZ } = options;
    const chords = withChords(programmed, (i) => {
      if (programmed.kind[i] !== CurveKind.Arc) return splineChords(programmed, i, note);
      const { radius, sweep } = arcOf(programmed, i);
      if (radius <= sag) return 1;
      return Math.floor((sweep * radius) / (2 * Math.sqrt(sag * (2 * radius - sag)))) || 1;
    });
    return onWholeSteps(chords, [stepsX, stepsY, stepsZ]);
  },

  plan(path, { limits, options }) {
    const blocks = new Blocks(path);
    for (let i = 0; i < path.count; i++) {
      const shares = blocks.sharesOf(i);
      blocks.cruise.capByAxes(i, limits.velocity, shares);
      blocks.acceleration.capByAxes(i, limits.acceleration, shares);
    }
    blocks.setJunctions((_, turn) => {
      const turn2 = squaredNorm(turn);
      if (turn2 < TURN_SLACK) return Infinity;
      if (turn2 > 4 - TURN_SLACK) return 0;
      const acceleration = largestMultiple(limits.acceleration, turn) * Math.sqrt(turn2);
      return acceleration * junctionRadius(options.junctionDeviation, turn2);
    });
    return blocks.plan(options.buffer - 1);
  },

  explain: (programmed, junction, { options }) =>
    junctionCircle(programmed, junction, options.junctionDeviation),
});
