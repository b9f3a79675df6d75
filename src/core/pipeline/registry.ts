/** Every method. Pickers, option forms, CLI help and the contract tests are derived from these. */
import type { BlendMethod } from '../blend/blend.ts';
import { biclothoid } from '../blend/clothoids/biclothoid.ts';
import { clothoid3d } from '../blend/clothoids/clothoid-3d/clothoid-3d.ts';
import { arc } from '../blend/conics/arc.ts';
import { bezierQuadratic } from '../blend/conics/bezier-quadratic.ts';
import { conic } from '../blend/conics/conic.ts';
import { none } from '../blend/none.ts';
import { optimalControl } from '../blend/optimal-control/optimal-control.ts';
import { bezierTransition } from '../blend/polynomials/bezier-transition/bezier-transition.ts';
import { phQuintic } from '../blend/polynomials/ph-quintic.ts';
import { quinticBspline } from '../blend/polynomials/quintic-bspline.ts';
import { quinticOptimal } from '../blend/polynomials/quintic-optimal.ts';
import { quinticSigned } from '../blend/polynomials/quintic-signed.ts';
import { tube } from '../blend/tube/tube.ts';
import { grbl } from '../feedrate/controllers/grbl.ts';
import { klipper } from '../feedrate/controllers/klipper.ts';
import { linuxcnc } from '../feedrate/controllers/linuxcnc.ts';
import { discreteCorner } from '../feedrate/corner-laws/discrete-corner/discrete-corner.ts';
import { offsetModulation } from '../feedrate/corner-laws/offset-modulation/offset-modulation.ts';
import { phFeed } from '../feedrate/corner-laws/ph-feed/ph-feed.ts';
import type { FeedrateMethod } from '../feedrate/feedrate.ts';
import { optimal } from '../feedrate/optimal/optimal.ts';
import { constant } from '../feedrate/ramps/constant.ts';
import { cosine } from '../feedrate/ramps/cosine.ts';
import { quinticRamp } from '../feedrate/ramps/quintic-ramp.ts';
import { sCurve } from '../feedrate/ramps/s-curve.ts';
import { trapezoid } from '../feedrate/ramps/trapezoid.ts';
import { bidirectional } from '../feedrate/schedulers/bidirectional/bidirectional.ts';
import { chordAccel } from '../feedrate/schedulers/chord-error/chord-accel.ts';
import { chordJerk } from '../feedrate/schedulers/chord-error/chord-jerk.ts';
import { curvatureBands } from '../feedrate/schedulers/curvature-bands.ts';
import { curvatureFeed } from '../feedrate/schedulers/curvature-feed/curvature-feed.ts';
import { jerkContinuous } from '../feedrate/schedulers/jerk-continuous/jerk-continuous.ts';
import { sineOffline } from '../feedrate/schedulers/sine-offline.ts';
import { bangBang } from '../feedrate/time-optimal/bang-bang/bang-bang.ts';
import { bangBangSmoothed } from '../feedrate/time-optimal/bang-bang/smoothed.ts';
import { greedyJerk } from '../feedrate/time-optimal/greedy-jerk/greedy-jerk.ts';
import { gridSearch } from '../feedrate/time-optimal/grid-search/grid-search.ts';
import { lpAccel, lpJerk } from '../feedrate/time-optimal/linear-programming.ts';
import { trackingError } from '../feedrate/time-optimal/tracking-error.ts';
import { exact } from '../interpolate/exact.ts';
import type { InterpolatorMethod } from '../interpolate/interpolator.ts';
import { newtonChord } from '../interpolate/newton-chord.ts';
import { predictorCorrector } from '../interpolate/predictor-corrector.ts';
import { proportional } from '../interpolate/proportional.ts';
import { richardson } from '../interpolate/richardson.ts';
import { taylor } from '../interpolate/taylor.ts';
import type { Stage } from '../method/method.ts';
import { SettingError } from '../method/options.ts';

export const BLENDS: readonly BlendMethod[] = [
  none,
  arc,
  bezierQuadratic,
  conic,
  bezierTransition,
  quinticOptimal,
  quinticSigned,
  quinticBspline,
  phQuintic,
  biclothoid,
  clothoid3d,
  optimalControl,
  tube,
];

export const FEEDRATES: readonly FeedrateMethod[] = [
  constant,
  trapezoid,
  sCurve,
  quinticRamp,
  cosine,
  phFeed,
  offsetModulation,
  discreteCorner,
  curvatureFeed,
  curvatureBands,
  sineOffline,
  bidirectional,
  jerkContinuous,
  bangBang,
  bangBangSmoothed,
  gridSearch,
  chordAccel,
  chordJerk,
  lpAccel,
  lpJerk,
  greedyJerk,
  trackingError,
  grbl,
  klipper,
  linuxcnc,
  optimal,
];

export const INTERPOLATORS: readonly InterpolatorMethod[] = [
  exact,
  proportional,
  taylor,
  richardson,
  newtonChord,
  predictorCorrector,
];

export type Method = BlendMethod | FeedrateMethod | InterpolatorMethod;

export const METHODS: readonly Method[] = [...BLENDS, ...FEEDRATES, ...INTERPOLATORS];

export const DEFAULT_METHODS: Readonly<Record<Stage, string>> = {
  blend: 'tube',
  feedrate: 'optimal',
  interpolator: 'exact',
};

/** Throws a `SettingError` that lists the stage's ids if there is no such method. */
export function findMethod<S extends Stage>(stage: S, id: string): Extract<Method, { stage: S }> {
  const ofStage = METHODS.filter(
    (method): method is Extract<Method, { stage: S }> => method.stage === stage,
  );
  const method = ofStage.find((candidate) => candidate.id === id);
  if (method) return method;
  throw new SettingError(
    `there is no ${stage} "${id}"; choose from ${ofStage.map((m) => m.id).join(', ')}`,
  );
}
