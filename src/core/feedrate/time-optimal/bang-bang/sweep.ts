/**
 * Grows saturated arcs along a stretch in one direction. Where an arc runs into the limit curve,
 * the next starts at the first point beyond that turns from a sink of trajectories into a source:
 * a tangency, a critical point or a jump (Timar et al., 2005, sections 3 and 7).
 */
import { D1, D2 } from '../../../geometry/curves.ts';
import type { Cell } from '../../common/speed-profile/cell.ts';
import { nodeLimit } from '../../common/speed-profile/mesh.ts';
import { NUDGE, type Place, rootBetween } from '../../common/speed-profile/place.ts';
import { addSpan, excessOver, type Span } from '../../common/speed-profile/profile.ts';
import { SaturatedArc } from './saturated-arc.ts';

/** Relative differences below this are rounding. */
const TIE = 1e-9;
/** More events than this in one cell are two limits that tie, so either may be followed. */
const MOST_EVENTS = 6;

const headingOf = ({ from, to }: Cell, axis: number): number =>
  Math.sign(from.jet[D1 + axis] + to.jet[D1 + axis]);

/** By how much the axis that is pushed hardest in the sweep's sense exceeds its limit, as a share. */
function overload(
  cell: Cell,
  place: Place,
  speed2: number,
  acceleration: number,
  phase: number,
  except = -1,
): number {
  const { jet, segment } = place;
  let load = -1;
  for (let a = 0; a < segment.acceleration.length; a++) {
    if (a === except) continue;
    const own = jet[D1 + a] * acceleration + jet[D2 + a] * speed2;
    load = Math.max(load, (phase * headingOf(cell, a) * own) / segment.acceleration[a]);
  }
  return load - 1;
}

/** Follows the limit curve to the first source, where it climbs faster than an arc can. */
function nextSource(cell: Cell, from: Place, to: Place, phase: number): Place {
  const steepness = (place: Place) =>
    overload(cell, place, place.limit, cell.acceleration(place), phase);
  if (cell.isFlat && steepness(from) < -0.01 && steepness(to) < -0.01) return to;
  // At a turning point the axis is at its limit whatever the slope, so look just inside.
  const first = from.towards(to, NUDGE);
  if (steepness(first) > 0) return from;
  const last = to.towards(from, NUDGE);
  return steepness(last) > 0 ? rootBetween(first, last, steepness) : to;
}

/** Of each axis's arc from one state, the one that is lowest a small step on. */
function lowestArc(
  cell: Cell,
  from: Place,
  to: Place,
  speed2: number,
  phase: number,
): SaturatedArc {
  const ahead = from.towards(to, NUDGE);
  let best: SaturatedArc | undefined;
  let lowest = Infinity;
  const { acceleration } = from.segment;
  const full = acceleration.reduce((sum, limit) => sum + limit);
  for (let a = 0; a < acceleration.length; a++) {
    // An axis that is nearly still cannot bind, and its arc would be all rounding.
    const most = Math.abs(ahead.jet[D1 + a]) * full + Math.abs(ahead.jet[D2 + a]) * speed2;
    if (ahead.jet[D1 + a] === 0 || most < 0.5 * acceleration[a]) continue;
    const arc = new SaturatedArc(from, speed2, a, headingOf(cell, a), phase);
    const reached = arc.speed2(ahead);
    // On a nudge too small for doubles all arcs tie, and the axis that moves most is the safe one.
    const isBolder = best && Math.abs(ahead.jet[D1 + a]) > Math.abs(ahead.jet[D1 + best.held.axis]);
    if (best && !(reached < lowest || (reached === lowest && isBolder))) continue;
    best = arc;
    lowest = reached;
  }
  return best ?? new SaturatedArc(from, speed2, 0, 1, phase);
}

/** Where another axis reaches its limit and takes over (section 7.4), or `to`. */
function nextTransition(cell: Cell, arc: SaturatedArc, from: Place, to: Place): Place {
  const { axis } = arc.held;
  const excess = (place: Place) => {
    const speed2 = arc.speed2(place);
    // The arc has a pole at its own axis's next turning point, and must give way before it.
    if (!(speed2 < 1e6 * place.limit) && !cell.isFlat) return 1;
    return overload(cell, place, speed2, arc.acceleration(place), arc.phase, axis) - TIE;
  };
  const isTurning = Math.abs(to.jet[D1 + axis]) < 1e-3 * Math.abs(from.jet[D1 + axis]);
  const last = isTurning ? to.towards(from, 1e-2) : to;
  if (excess(last) <= 0) return last;
  return rootBetween(from.towards(to, NUDGE), last, excess);
}

/** `phase` is 1 to accelerate from the start, and −1 to brake, backwards from the end. */
export function sweep(cells: readonly Cell[], phase: 1 | -1): Span[] {
  const spans: Span[] = [];
  let speed2 = 0;
  let arc: SaturatedArc | undefined;
  for (let k = 0; k < cells.length; k++) {
    const i = phase > 0 ? k : cells.length - 1 - k;
    const cell = cells[i];
    const end = phase > 0 ? cell.to : cell.from;
    let at = phase > 0 ? cell.from : cell.to;
    const limit = nodeLimit(cells, phase > 0 ? i : i + 1);
    if (speed2 > limit || arc?.anchor.segment !== at.segment) arc = undefined;
    speed2 = Math.min(speed2, limit);
    for (let events = 0; at.u !== end.u; events++) {
      const isOnLimit = speed2 >= at.limit * (1 - TIE);
      if (isOnLimit) {
        const source = events < MOST_EVENTS ? nextSource(cell, at, end, phase) : end;
        addSpan(spans, at, source, cell);
        [at, speed2, arc] = [source, source.limit, undefined];
        if (at.u === end.u) break;
      }
      const grown = (arc ??= lowestArc(cell, at, end, speed2, phase));
      let stop = events < MOST_EVENTS ? nextTransition(cell, grown, at, end) : end;
      const excess = (place: Place) => excessOver(grown, cell, place);
      const meetsLimit = !(excess(stop) <= TIE);
      if (meetsLimit) stop = rootBetween(isOnLimit ? at.towards(stop, NUDGE) : at, stop, excess);
      addSpan(spans, at, stop, grown);
      if (meetsLimit || stop !== end) arc = undefined;
      speed2 = meetsLimit ? stop.limit : grown.speed2(stop);
      at = stop;
    }
  }
  return phase > 0 ? spans : spans.reverse();
}
