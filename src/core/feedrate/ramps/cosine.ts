/**
 * Zimenko, Afanasev, Krylova, Shorokhov and Fedosov, "Motion Profile Control Algorithm and Corner
 * Smoothing Technique for Trajectory Optimization of High-Precision Processing". Acceleration is a
 * raised cosine (equations 1 and 2), and a blend's feed follows from the jump in each axis's
 * velocity across it (equations 5 and 6), whatever the blend's size.
 *
 * Departures: the paper has no formulas for its look-ahead, so the common one is used.
 */
import { createJet, CurveKind, D1 } from '../../geometry/curves.ts';
import { endJet } from '../../geometry/junction.ts';
import { type Path, stretchesOf } from '../../geometry/path.ts';
import { bindingCode } from '../binding.ts';
import { type FilletBlock, FilletCutter } from '../common/look-ahead/fillet-blocks.ts';
import { joinSpeeds, peakSpeed, writeBlock } from '../common/look-ahead/look-ahead.ts';
import { LOOK_AHEAD_OPTIONS } from '../common/look-ahead/options.ts';
import { pathLimitsOf } from '../common/look-ahead/path-limits.ts';
import { PhaseWriter } from '../common/look-ahead/phase-writer.ts';
import type { Ramp, RampLimits } from '../common/look-ahead/ramp.ts';
import { defineFeedrate } from '../feedrate.ts';
import { Law } from '../motion.ts';

/** The mean acceleration is half the peak. */
const rampOf = (peakOf: (limits: RampLimits) => number): Ramp => ({
  duration: (change, limits) => (2 * change) / peakOf(limits),
  write(out, from, to, limits) {
    const mean = (Math.sign(to - from) * peakOf(limits)) / 2;
    const time = (2 * Math.abs(to - from)) / peakOf(limits);
    const coefficients = [from, mean, (2 * Math.PI) / time];
    const distance = (time * (from + to)) / 2;
    out.follow(Law.RaisedCosine, time, distance, coefficients, limits.accelerationBinding);
  },
});

const entering = createJet();
const leaving = createJet();

/** Equations 5 and 6. The factor Q scales the lower of the two feeds, as in the authors' program. */
function capByJump(path: Path, block: FilletBlock, allowed: ArrayLike<number>): void {
  endJet(path, block.piece, 0, entering);
  endJet(path, block.end - 1, 1, leaving);
  const before = path.feed[block.piece];
  const after = path.feed[block.end - 1];
  for (let a = 0; a < path.axisCount; a++) {
    const jump = Math.abs(after * leaving[D1 + a] - before * entering[D1 + a]);
    const feed = (allowed[a] / jump) * Math.min(before, after);
    if (feed < block.cap) [block.cap, block.binding] = [feed, bindingCode('acceleration', a)];
  }
}

export const cosine = defineFeedrate({
  id: 'cosine',
  name: 'Cosine profile',
  family: 'profile',
  summary: 'Accelerates in bell-shaped pulses, and sets corner feeds by the jump in axis velocity.',
  weakness:
    'The corner feed ignores the blend’s size, so in a small blend the sideways acceleration climbs far past the limit. Its ramps are twice as long as a trapezoid’s.',
  source:
    'Zimenko, Afanasev, Krylova, Shorokhov and Fedosov, “Motion Profile Control Algorithm and Corner Smoothing Technique for Trajectory Optimization of High-Precision Processing”',
  appliesTo:
    'Lines and blends; arcs are held to the centripetal limit, and sharp corners are stops',
  promises: ['feed', 'velocity', 'chord-error'],
  continuity: 'jerk',
  departures:
    'The paper gives no formulas for its look-ahead: ours sweeps back and forth, and lets a ramp run on through a blend where the lines are too short to reach its feed. The authors’ program miscalculates ramp distances, so its cycle time is not reproduced. Axis velocity and chord error also cap a block.',
  options: {
    acceleration: LOOK_AHEAD_OPTIONS.acceleration,
    deceleration: {
      ...LOOK_AHEAD_OPTIONS.acceleration,
      label: 'Tangential deceleration',
      help: 'When braking on feed moves. By default, the same as the acceleration.',
    },
    velocityJump: {
      type: 'number',
      label: 'Velocity jump',
      help: 'How much each axis’s velocity may change across a blend. By default, what that axis’s acceleration gains in one second, as in the authors’ program.',
      default: null,
      min: 0.01,
      max: 1e6,
      unit: 'mm/s',
    },
    lookAhead: {
      type: 'switch',
      label: 'Look ahead',
      help: 'Carries speed from one block into the next. Without it the tool stops after each.',
      default: true,
    },
    limitBends: {
      type: 'switch',
      label: 'Limit centripetal acceleration',
      help: 'Also holds a blend to √(A/κ), which the paper does not.',
      default: false,
    },
  },
  plan(path, { limits: axes, options, note }) {
    const limits = pathLimitsOf(axes, { ...options, jerk: Infinity });
    const { tangential } = limits;
    const deceleration = options.deceleration ?? tangential.acceleration;
    const ramp: Ramp = {
      ...rampOf(({ acceleration }) => acceleration),
      braking: rampOf((own) => (own === tangential ? deceleration : own.acceleration)),
    };
    const allowed = axes.acceleration.map((limit) => options.velocityJump ?? limit);

    const cutter = new FilletCutter(path, limits);
    const isArc = (piece: number) => path.kind[piece] === CurveKind.Arc;
    const out = new PhaseWriter(path);
    for (const [first, end] of stretchesOf(path)) {
      const blocks = cutter.cut(first, end, (piece) => !options.limitBends && !isArc(piece));
      for (const block of blocks) {
        const { piece } = block;
        if (!options.lookAhead) block.exitCap = 0;
        if (isArc(piece)) {
          const middle = (path.station[piece] + path.station[piece + 1]) / 2;
          note(middle, 'the velocity-jump rule is not for arcs, so the centripetal limit is used');
        } else if (path.kind[piece] !== CurveKind.Line) capByJump(path, block, allowed);
      }
      const speeds = joinSpeeds(blocks, ramp);
      blocks.forEach((block, k) => {
        const top = peakSpeed(block, speeds[k], speeds[k + 1], ramp);
        writeBlock(out, block, [speeds[k], top, speeds[k + 1]], ramp, axes);
      });
    }
    return out.finish();
  },
});
