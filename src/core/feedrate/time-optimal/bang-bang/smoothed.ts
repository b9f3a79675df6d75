/**
 * Boyadjieff, Farouki and Timar, "Smoothing of time-optimal feedrates for Cartesian CNC machines",
 * 2005: quintic patches (7 to 10) on the bang-bang feed, rounded to whole periods (11).
 *
 * Departures: the factor Δξ that the paper’s t(u) lacks is restored, only drops in acceleration are
 * patched, and the bounds (13) are checked by sampling.
 */
import { drawSpans } from '../../common/speed-profile/profile.ts';
import { writeSpans } from '../../common/speed-profile/write-spans.ts';
import { defineFeedrate } from '../../feedrate.ts';
import { MotionBuilder } from '../../motion.ts';
import { bangBang, bangBangProfiles } from './bang-bang.ts';
import { bernsteinProfile } from './bernstein.ts';
import { applyPatches, placePatches } from './patching.ts';

const CAPTIONS = {
  patches: 'A quintic in dt/dξ rounds each peak, so that the acceleration ramps where it jumped.',
  bernstein:
    'One polynomial replaces the whole profile. It lowers the peaks, but lifts the valleys over the limit.',
};

export const bangBangSmoothed = defineFeedrate({
  id: 'bang-bang-smoothed',
  name: 'Smoothed bang-bang',
  family: 'time-optimal',
  summary: 'Rounds each drop in the bang-bang feed’s acceleration with a quintic patch.',
  weakness:
    'It bounds no jerk. The jumps at starts and stops remain, as do those where the acceleration rises.',
  source:
    'Boyadjieff, Farouki and Timar, “Smoothing of time-optimal feedrates for Cartesian CNC machines”, 2005',
  appliesTo: 'Any path; it stops at corners',
  promises: bangBang.promises,
  continuity: 'acceleration',
  departures:
    'Only drops in acceleration are patched, as a patch anywhere else breaks the limits. Patches are checked by sampling, and one that rounding spoils is left unrounded. A patch that is not inside one spline is written in arc length.',
  options: {
    width: {
      type: 'number',
      label: 'Patch width Δξ',
      help: 'As a share of the curve that holds the jump, or of a quarter second’s travel if that is more. It is halved until the patch fits.',
      default: 0.08,
      min: 0.001,
      max: 0.5,
      sweep: [0.001, 0.316],
    },
    round: {
      type: 'switch',
      label: 'Round to whole periods',
      help: 'Stretches the middle of each patch, which makes a short one wiggle.',
      default: true,
    },
    check: {
      type: 'switch',
      label: 'Check the limits',
      help: 'Narrows a patch that breaks a limit. Switch it off to see the overshoot.',
      default: true,
      waives: bangBang.promises,
    },
    bernstein: {
      type: 'switch',
      label: 'Bernstein approximation (unsafe)',
      help: 'Timar et al.’s suggestion, in place of the patches. It lifts every valley over the limit.',
      default: false,
      waives: bangBang.promises,
    },
    degree: {
      type: 'number',
      label: 'Bernstein degree',
      help: 'Of the one polynomial from each stop to the next.',
      default: 100,
      min: 2,
      max: 1000,
      integer: true,
    },
  },
  sketches: true,
  plan(path, context) {
    const { options, sketch, note } = context;
    const motion = new MotionBuilder();
    for (const profile of bangBangProfiles(path, context)) {
      const smoothed = options.bernstein
        ? bernsteinProfile(profile, options.degree)
        : applyPatches(profile, placePatches(profile, options, note));
      const pass = sketch?.pass(
        'Smoothing',
        options.bernstein ? CAPTIONS.bernstein : CAPTIONS.patches,
      );
      if (pass) drawSpans(pass.curve('Smoothed', 'profile'), smoothed);
      writeSpans(motion, smoothed);
    }
    return motion.finish('arc-length');
  },
});
