/** A second pass over the setpoints, made only on request: the audit's deviation at every place. */
import { DeviationCheck } from '../../core/audit/deviation-check.ts';
import type { DeviationWitness } from '../../core/audit/deviation-witness.ts';
import { type Ranking, WorstPlaces } from '../../core/audit/worst-places.ts';
import { mapPoint } from '../../core/machine/kinematics.ts';
import { type Plan, setpointsOf } from '../../core/pipeline/plan.ts';
import { onWorkpiece } from '../../core/toolpath/on-workpiece.ts';
import { TimeSlice } from '../time-slice.ts';
import {
  DeviationDrawer,
  type DeviationDrawing,
  type Fineness,
  type Offsets,
  Spokes,
} from './deviation-drawing.ts';
import type { Trace } from './trace.ts';

export interface DeviationSurvey {
  readonly drawing: DeviationDrawing;
  /** From each vertex that the tool misses. */
  readonly spokes: Offsets;
  readonly ranking: Ranking;
}

const MOST_LISTED = 50;
const CLOSE_UP_SETPOINTS = 1e6;
/** Of the whole drawing, in mm. */
const SAG = 2e-3;
/** As a share of the largest deviation: offsets are drawn to this, and a shorter spoke not at all. */
const OFFSET_SAG = 0.02;
/** In mm. */
const FINEST = 1e-8;

/** Feeds setpoints to the check and the drawer. False if they are no longer wanted. */
async function pass(
  plan: Plan,
  [first, end]: readonly [first: number, end: number],
  check: DeviationCheck,
  drawer: DeviationDrawer,
  isWanted: () => boolean,
): Promise<boolean> {
  const { table, sections, start } = plan.toolpath;
  const n = start.length;
  const slice = new TimeSlice();
  if (sections.length === 0) return true;
  for (const block of setpointsOf(plan, first, end)) {
    for (let at = 0; table && at < block.count * n; at += n) {
      mapPoint(table, 'workpiece', block.position, at);
      block.position.fill(0, at + 3, at + n);
    }
    drawer.begin(block, sections[block.section]);
    check.add(block);
    drawer.thin();
    if (!slice.isSpent) continue;
    await slice.giveWay();
    if (!isWanted()) return false;
  }
  return true;
}

const checkOf = ({ toolpath, limits }: Plan, witness: DeviationWitness) =>
  new DeviationCheck(onWorkpiece(toolpath).tips, limits, witness);

/** `peak` is the deviation that the audit found. Null if `isWanted` turns false on the way. */
export async function surveyDeviation(
  plan: Plan,
  peak: number,
  isWanted: () => boolean = () => true,
): Promise<DeviationSurvey | null> {
  const offsetSag = Math.max(OFFSET_SAG * peak, FINEST);
  const drawer = new DeviationDrawer({ sag: SAG, offsetSag }, plan.toolpath.length);
  const places = new WorstPlaces(onWorkpiece(plan.toolpath).tips, plan.period, MOST_LISTED);
  const spokes = new Spokes();
  const check = checkOf(plan, {
    setpoint(block, k, foot, distance, holds) {
      drawer.offsetOf(k, foot, distance);
      places.setpoint(block, k, foot, distance, holds);
    },
    probe(section, piece, isVertex, gap) {
      if (isVertex && gap.distance > offsetSag) spokes.push(gap);
      places.probe(section, piece, isVertex, gap);
    },
  });
  if (!(await pass(plan, [0, plan.setpointCount], check, drawer, isWanted))) return null;
  check.finish();
  return { drawing: drawer.finish(), spokes: spokes.offsets(), ranking: places.finish() };
}

/** A finer drawing between pairs of stations. Null if that is too much to draw. */
export async function deviationCloseUpOf(
  { plan, summary }: Trace,
  ranges: readonly (readonly [from: number, to: number])[],
  fineness: Fineness,
): Promise<DeviationDrawing | null> {
  const spans = ranges.map(([from, to]) => summary.setpointsCovering('distance', from, to));
  if (spans.reduce((sum, [first, end]) => sum + end - first, 0) > CLOSE_UP_SETPOINTS) return null;
  const drawer = new DeviationDrawer(fineness, 0);
  for (const span of spans) {
    const check = checkOf(plan, {
      setpoint: (_, k, foot, distance) => drawer.offsetOf(k, foot, distance),
    });
    await pass(plan, span, check, drawer, () => true);
    drawer.lift();
  }
  return drawer.finish();
}
