/** Measuring one fillet, and the time spent on it. */
import { trialAtJunction } from '../../analysis/corner-trial.ts';
import { measureBlend } from '../../analysis/measure-blend.ts';
import { createJet, CurveKind, jetCurvature } from '../../geometry/curves.ts';
import { evaluate, pointAt } from '../../geometry/evaluate.ts';
import { limitsFor } from '../../machine/machine.ts';
import { DEFAULT_MACHINE } from '../../machine/presets.ts';
import { peakOf } from '../../math/search.ts';
import { distance } from '../../math/vector.ts';
import type { MethodChoice } from '../../pipeline/contender.ts';
import type { Plan } from '../../pipeline/plan.ts';
import { blendSection, explainJunction } from '../../pipeline/section-plan.ts';
import { timingOf } from '../../pipeline/timing.ts';
import { type Drawing, programmedPath } from '../scenes/scene.ts';

/** Blends one corner of a drawing, with no other fillet near, and measures it. */
export function studyFillet(drawing: Drawing, blend: MethodChoice, tolerance: number, corner = 0) {
  const limits = limitsFor(DEFAULT_MACHINE, ['X', 'Y', 'Z']);
  const whole = programmedPath(drawing, tolerance);
  const { path: programmed, junction } =
    whole.count > 2 ? trialAtJunction(whole, corner, limits) : { path: whole, junction: 0 };
  const task = { programmed, limits, blend, junctionOptions: [] };
  const { path } = blendSection(task);
  const marks = explainJunction(task, junction, path);
  return { ...measureBlend(path, programmed, junction), path, marks };
}

export type FilletStudy = ReturnType<typeof studyFillet>;

/** The symmetric fillet of one piece at a junction of a plan's first section. */
export function symmetricFillet({ sections, toolpath }: Plan, junction = 0) {
  const { path } = sections[0];
  const piece = [...path.kind.keys()].filter((i) => path.kind[i] !== CurveKind.Line)[junction];
  const vertex = pointAt(toolpath.sections[0].path, junction + 1, 0);
  const jet = createJet();
  const curvatureAt = (u: number) => {
    evaluate(path, piece, u, jet);
    return jetCurvature(jet, path.axisCount);
  };
  return {
    setback: distance(pointAt(path, piece, 0), vertex),
    deviation: distance(pointAt(path, piece, 0.5), vertex),
    length: path.length[piece],
    endCurvature: curvatureAt(0),
    middleCurvature: curvatureAt(0.5),
    peakCurvature: peakOf(curvatureAt, 0, 0.5, 64, 1e-7),
  };
}

/** The time spent within `reach` of the first corner, along the programmed path. */
export function timeNearCorner({ sections, toolpath, period }: Plan, reach: number): number {
  const timing = timingOf(sections[0].path, sections[0].motion, period);
  const vertex = toolpath.sections[0].path.station[1];
  return timing.timeAt(vertex + reach) - timing.timeAt(vertex - reach);
}
