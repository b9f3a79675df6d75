/** The chord-error velocity limit curve of Yuan et al. (10), and its key points. */
import type { Path } from '../../../geometry/path.ts';
import type { Limits } from '../../../machine/machine.ts';
import type { PhaseSketch, PointKind } from '../../../method/phase-plane.ts';
import { smallestLinear } from '../../common/look-ahead/path-limits.ts';
import type { Cell } from '../../common/speed-profile/cell.ts';
import { nodeLimit } from '../../common/speed-profile/mesh.ts';
import { Course, type Place, type Segment } from '../../common/speed-profile/place.ts';
import { drawSpans } from '../../common/speed-profile/profile.ts';
import { CHORD_ERROR } from '../../optimal/speed-cap.ts';
import { type ClosedForm, closedFormOf } from './closed-forms.ts';

export const CHORD_SOURCE =
  'Yuan, Zhang, Fan and Gao, “Time-Optimal Interpolation for CNC Machining along Curved Tool Pathes with Confined Chord Error”';

export const CHORD_ERROR_OPTION = {
  type: 'number',
  label: 'Chord error δ',
  help: 'By default the machine’s, and never more. If the machine has none either, the one that holds bends to the smallest acceleration of X, Y and Z.',
  default: null,
  min: 1e-6,
  max: 1,
  unit: 'mm',
} as const;

/** The centripetal acceleration that a chord error amounts to (4). */
export const centripetalBound = ({ chordError, period }: Limits): number =>
  (8 * chordError) / period ** 2;

export function chordCourse(path: Path, limits: Limits, option: number | null): Course {
  const given = Math.min(option ?? Infinity, limits.chordError);
  const chordError =
    given < Infinity ? given : (smallestLinear(limits.acceleration) * limits.period ** 2) / 8;
  return new Course(path, { ...limits, chordError }, false);
}

const closedForms = new WeakMap<Segment, ClosedForm | undefined>();

/** The tangential acceleration and jerk along the limit curve, in closed form where there is one. */
export function limitRates(cell: Cell, place: Place): [acceleration: number, jerk: number] {
  const { segment } = place;
  const { path, limits } = segment.course;
  if (cell.binding !== CHORD_ERROR || path.axisCount > 3) return cell.rates(place);
  if (!closedForms.has(segment)) closedForms.set(segment, closedFormOf(path, segment.piece));
  const rates = closedForms.get(segment)?.radiusRates(place.u);
  if (!rates) return cell.rates(place);
  const half = centripetalBound(limits) / 2;
  return [half * rates[0], half * rates[1] * Math.sqrt(place.limit)];
}

/** Relative differences in the limit curve below this are rounding. */
export const TIE = 1e-7;

/** Whether the limit curve jumps or has a kink at the inner node before cell i. */
export function breakAt(cells: readonly Cell[], i: number): 'jump' | 'kink' | undefined {
  const [before, after] = [cells[i - 1], cells[i]];
  const isOneSegment = before.to.segment === after.from.segment;
  if (isOneSegment) return before.binding === after.binding ? undefined : 'kink';
  if (nodeLimit(cells, i) < (1 - TIE) * Math.max(before.to.limit, after.from.limit)) return 'jump';
  const [left, right] = [limitRates(before, before.to)[0], limitRates(after, after.from)[0]];
  return Math.abs(left - right) > 1e-4 * (1 + Math.abs(left)) ? 'kink' : undefined;
}

/** A key point, at the node before a cell. */
export interface KeyPoint {
  readonly node: number;
  readonly place: Place;
  readonly kind: PointKind;
}

/** The breaks of the limit curve, and the nodes at which the cells' `classes` change. */
export function keyPointsOf(cells: readonly Cell[], classes: readonly number[]): KeyPoint[] {
  return cells.flatMap(({ from: place }, node): KeyPoint | [] => {
    const kind =
      node > 0 && (breakAt(cells, node) ?? (classes[node] !== classes[node - 1] && 'key'));
    return kind ? { node, place, kind } : [];
  });
}

export function sketchLimit(
  sketch: PhaseSketch,
  cells: readonly Cell[],
  keys: readonly KeyPoint[],
  isFeasible: (i: number) => boolean,
): void {
  const pass = sketch.pass(
    'Limit curve',
    'The chord error caps the speed in bends. Key points part the stretches that the tool can follow from those that it cannot.',
  );
  const spans = cells.map((law) => ({ from: law.from, to: law.to, law }));
  drawSpans(pass.curve('Chord-error limit', 'limit'), spans);
  drawSpans(
    pass.curve('Feasible stretches', 'trial'),
    spans.filter((_, i) => isFeasible(i)),
  );
  for (const { node, place, kind } of keys) pass.point(kind, place.station, nodeLimit(cells, node));
}
