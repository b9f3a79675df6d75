/**
 * The first phase of Yuan et al.'s VP_CETJ: the limit curve where its jerk is at most J, and arcs
 * of +J from the key points elsewhere. The acceleration of this profile jumps only downwards.
 */
import type { PhaseSketch } from '../../../method/phase-plane.ts';
import type { RampLimits } from '../../common/look-ahead/ramp.ts';
import type { Cell } from '../../common/speed-profile/cell.ts';
import { nodeLimit } from '../../common/speed-profile/mesh.ts';
import { lengthBetween, NUDGE, type Place, rootBetween } from '../../common/speed-profile/place.ts';
import {
  addSpan,
  arcsOf,
  drawSpans,
  excessOver,
  lowerEnvelope,
  type Span,
} from '../../common/speed-profile/profile.ts';
import { RisingArc } from './jerk-arc.ts';
import { breakAt, keyPointsOf, limitRates, sketchLimit, TIE } from './limit-curve.ts';

/** Cuts cells where the limit curve's acceleration is 0 (18) and where its jerk is ±J (17). */
function cutAtKeyPoints(mesh: readonly Cell[], jerk: number): { cells: Cell[]; jerks: number[] } {
  const cells: Cell[] = [];
  const jerks: number[] = [];
  for (const whole of mesh) {
    let parts = [whole];
    const [start, end] = [limitRates(whole, whole.from), limitRates(whole, whole.to)];
    const cutAt = (order: number, value: number, scale: number) => {
      const sides = (start[order] - value) * (end[order] - value);
      if (!(sides < -((1e-6 * scale) ** 2))) return;
      parts = parts.flatMap((part) =>
        part.cutAtRoot((place) => (limitRates(whole, place)[order] - value) / scale),
      );
    };
    cutAt(0, 0, jerk * whole.from.segment.course.limits.period);
    cutAt(1, jerk, jerk);
    cutAt(1, -jerk, jerk);
    for (const part of parts) {
      cells.push(part);
      // The mean jerk also sees a kink that no change of binding has given a node.
      const { from, to } = part;
      const [first, last] =
        parts.length > 1 ? [limitRates(whole, from), limitRates(whole, to)] : [start, end];
      const speed = (Math.sqrt(from.limit) + Math.sqrt(to.limit)) / 2;
      jerks.push(((last[0] - first[0]) * speed) / lengthBetween(from, to));
    }
  }
  return { cells, jerks };
}

function grow(
  cells: readonly Cell[],
  jerks: readonly number[],
  { jerk, jerkBinding }: RampLimits,
  phase: 1 | -1,
): Span[] {
  const spans: Span[] = [];
  const launch = (place: Place, speed2: number, gain: number) =>
    new RisingArc(place, speed2, Math.max(0, gain), jerk, phase, jerkBinding);
  let arc: RisingArc | undefined;
  for (let k = 0; k < cells.length; k++) {
    const i = phase > 0 ? k : cells.length - 1 - k;
    const node = phase > 0 ? i : i + 1;
    const cell = cells[i];
    const [start, end] = phase > 0 ? [cell.from, cell.to] : [cell.to, cell.from];
    const slopeAt = (own: Cell, place: Place) => phase * limitRates(own, place)[0];
    const limit = nodeLimit(cells, node);
    const outruns = end.limit > start.limit && jerks[i] > jerk;
    if (k === 0) arc = launch(start, 0, 0);
    else if (!arc || arc.speed2(start) > limit * (1 + TIE)) {
      const last = cells[i - phase];
      const joint = phase > 0 ? last.to : last.from;
      // An arc inherits the acceleration with which the tool arrives, unless it has to brake to get here.
      const arrives = () => (arc || joint.limit > limit * (1 + TIE) ? 0 : slopeAt(last, joint));
      if (limit < start.limit * (1 - TIE)) arc = launch(start, limit, arrives());
      else if (outruns || (end.limit > start.limit && breakAt(cells, node))) {
        const [gain, slope] = [Math.max(0, arrives()), slopeAt(cell, start)];
        arc = outruns || slope > gain ? launch(start, limit, Math.min(gain, slope)) : undefined;
      } else arc = undefined;
    }
    const grown = arc;
    if (!grown || excessOver(grown, cell, end) <= TIE / 2) {
      addSpan(spans, start, end, grown ?? cell);
      continue;
    }
    const excess = (place: Place) => excessOver(grown, cell, place);
    const meeting = rootBetween(
      excess(start) < -TIE ? start : start.towards(end, NUDGE),
      end,
      excess,
    );
    addSpan(spans, start, meeting, grown);
    arc = outruns ? launch(meeting, meeting.limit, slopeAt(cell, meeting)) : undefined;
    if (arc && excessOver(arc, cell, end) > 0) arc = undefined;
    addSpan(spans, meeting, end, arc ?? cell);
  }
  return phase > 0 ? spans : spans.reverse();
}

export function risingProfile(
  mesh: readonly Cell[],
  limits: RampLimits,
  sketch?: PhaseSketch,
): Span[] {
  const { cells, jerks } = cutAtKeyPoints(mesh, limits.jerk);
  const [forward, backward] = [grow(cells, jerks, limits, 1), grow(cells, jerks, limits, -1)];
  const profile = lowerEnvelope(forward, backward);
  if (sketch) {
    const isFeasible = (i: number) => Math.abs(jerks[i]) <= limits.jerk;
    const classes = cells.map(
      ({ from, to }, i) => 2 * Number(to.limit > from.limit * (1 + 1e-12)) + Number(isFeasible(i)),
    );
    sketchLimit(sketch, cells, keyPointsOf(cells, classes), isFeasible);
    const pass = sketch.pass(
      'Arcs of +J',
      'Arcs of full jerk leave the rests and the key points, and the lowest is kept. Its peaks are still sharp.',
    );
    for (const side of [forward, backward]) drawSpans(pass.curve('Jerk +J', 'trial'), arcsOf(side));
    drawSpans(pass.curve('First phase', 'profile'), profile);
  }
  return profile;
}
