/** Every method. Pickers, option forms, CLI help and the contract tests are derived from these. */
import { arc } from '../blend/arc.ts';
import { bezierQuadratic } from '../blend/bezier-quadratic.ts';
import { bezierTransition } from '../blend/bezier-transition/bezier-transition.ts';
import { biclothoid } from '../blend/biclothoid.ts';
import type { BlendMethod } from '../blend/blend.ts';
import { clothoid3d } from '../blend/clothoid-3d/clothoid-3d.ts';
import { conic } from '../blend/conic.ts';
import { none } from '../blend/none.ts';
import { optimalControl } from '../blend/optimal-control/optimal-control.ts';
import { phQuintic } from '../blend/ph-quintic.ts';
import { quinticBspline } from '../blend/quintic-bspline.ts';
import { quinticOptimal } from '../blend/quintic-optimal.ts';
import { quinticSigned } from '../blend/quintic-signed.ts';
import { constant } from '../feedrate/constant.ts';
import { tube } from '../blend/tube/tube.ts';
import type { FeedrateMethod } from '../feedrate/feedrate.ts';
import { greedyJerk } from '../feedrate/greedy-jerk/greedy-jerk.ts';
import { lpAccel, lpJerk } from '../feedrate/linear-programming.ts';
import { trackingError } from '../feedrate/tracking-error.ts';
import { optimal } from '../feedrate/optimal/optimal.ts';
import { bangBang } from '../feedrate/bang-bang/bang-bang.ts';
import { bangBangSmoothed } from '../feedrate/bang-bang/smoothed.ts';
import { chordAccel } from '../feedrate/chord/chord-accel.ts';
import { chordJerk } from '../feedrate/chord/chord-jerk.ts';
import { gridSearch } from '../feedrate/grid-search/grid-search.ts';
import { grbl } from '../feedrate/controllers/grbl.ts';
import { klipper } from '../feedrate/controllers/klipper.ts';
import { linuxcnc } from '../feedrate/controllers/linuxcnc.ts';
import { cosine } from '../feedrate/cosine.ts';
import { offsetModulation } from '../feedrate/offset-modulation/offset-modulation.ts';
import { discreteCorner } from '../feedrate/discrete-corner/discrete-corner.ts';
import { phFeed } from '../feedrate/ph-feed/ph-feed.ts';
import { quinticRamp } from '../feedrate/quintic-ramp.ts';
import { sCurve } from '../feedrate/s-curve.ts';
import { bidirectional } from '../feedrate/schedulers/bidirectional.ts';
import { curvatureBands } from '../feedrate/schedulers/curvature-bands.ts';
import { curvatureFeed } from '../feedrate/schedulers/curvature-feed.ts';
import { jerkContinuous } from '../feedrate/schedulers/jerk-continuous.ts';
import { sineOffline } from '../feedrate/schedulers/sine-offline.ts';
import { trapezoid } from '../feedrate/trapezoid.ts';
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
