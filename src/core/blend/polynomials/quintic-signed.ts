/**
 * Belda, "Smoothing and Time Parametrization of Motion Trajectories for Industrial Machining and
 * Motion Control", 2019, equations 27 to 39. Control points stand at d, d + lm/5 and d + 2·lm/5 on
 * each line, and d puts the curve's midpoint a signed offset ε inside the corner. That bounds no
 * other point: once d is negative the curve bulges outside both lines.
 *
 * Departures: equation 39 is taken in scalar form, and unless `literal` is set, lm is cut down
 * until the whole curve keeps the tolerance.
 */
import { pointAt } from '../../geometry/evaluate.ts';
import { peakOf } from '../../math/search.ts';
import { addScaled, clamp } from '../../math/vector.ts';
import type { Corner } from '../fillet/corner.ts';
import { defineFillet } from '../fillet/define-fillet.ts';
import type { Fillet } from '../fillet/fillet.ts';
import { addSymmetricQuintic } from '../fillet/symmetric-quintic.ts';

/** The midpoint's offset ε and the base length lm. */
interface Shape {
  readonly offset: number;
  readonly base: number;
}

/**
 * ε/(lm·sin(turn/2)) where neither is given. Inside, d is 0, the least that does not bulge.
 * Outside, it is half way to the cusp.
 */
const LEAN = { inside: 7 / 80, through: 0, outside: -0.04 };
const CUSP = -19 / 240;

/** Equation 39, in scalar form. */
const innerDistance = ({ offset, base }: Shape, turn: number): number =>
  offset / Math.sin(turn / 2) - (7 * base) / 80;

const setbackOf = (shape: Shape, turn: number): number =>
  innerDistance(shape, turn) + 0.4 * shape.base;

const scaled = ({ offset, base }: Shape, factor: number): Shape => ({
  offset: factor * offset,
  base: factor * base,
});

/** The farthest the curve gets from the lines or the vertex from it. */
function deviationOf(shape: Shape, turn: number): number {
  const d = innerDistance(shape, turn);
  if (d >= 0) return shape.offset;
  const c = shape.base / 5;
  const reach = (u: number, v: number) =>
    v ** 3 * ((d + 2 * c) * v * v + 5 * (d + c) * u * v + 10 * d * u * u);
  const [cosine, sine] = [Math.cos(turn), Math.sin(turn)];
  // The point is a back along the first line and b on along the second.
  const offLine = (a: number, b: number) =>
    a - b * cosine >= 0 ? Math.abs(b) * sine : Math.hypot(a - b * cosine, b * sine);
  const offLines = (u: number) => {
    const [a, b] = [reach(u, 1 - u), reach(1 - u, u)];
    return Math.min(offLine(a, b), offLine(b, a));
  };
  // Past the vertex, the lines are drawn out to meet the curve.
  return Math.max(Math.abs(shape.offset), -(d + 2 * c), peakOf(offLines, 0, 0.5, 10, 1e-6));
}

/** The longest base, up to `base`, on which a curve of this offset keeps the tolerance. */
function longestBase(offset: number, base: number, { tolerance, turn }: Corner): number {
  const allowed = Math.max(tolerance, Math.abs(offset)) * (1 + 1e-13);
  const fits = (trial: number) => deviationOf({ offset, base: trial }, turn) <= allowed;
  let low = base;
  for (let k = 0; k < 40 && !fits(low); k++) low /= 2;
  if (low === base) return base;
  for (let k = 0, step = low / 2; k < 20; k++, step /= 2) if (fits(low + step)) low += step;
  return low;
}

function boundedShape(
  corner: Corner,
  lean: number,
  offset: number | null,
  base: number | null,
  fillet: Fillet,
): Shape {
  const { turn, tolerance, roomBefore, roomAfter } = corner;
  const sine = Math.sin(turn / 2);
  const isFree = offset === null && base === null;
  const shape =
    offset === null
      ? { offset: lean * sine * (base ?? 1), base: base ?? 1 }
      : { offset, base: base ?? longestBase(offset, 2 * Math.min(roomBefore, roomAfter), corner) };
  const largest = tolerance / deviationOf(shape, turn);
  fillet.isOversized = !isFree && largest < 1 - 1e-12;
  const kept = scaled(shape, isFree ? largest : Math.min(1, largest));
  const setback = setbackOf(kept, turn);
  return setback > 0 ? scaled(kept, corner.fitSetback(setback) / setback) : kept;
}

/** Equation 27 takes the shorter line for the base. Only an overlap makes the curve smaller. */
function literalShape(corner: Corner, offset: number, given: number | null): Shape {
  const { path, junction, turn } = corner;
  const base = Math.min(given ?? Infinity, path.span[junction], path.span[junction + 1]);
  const setback = setbackOf({ offset, base }, turn);
  const fitted = clamp(setback, -base, corner.fitSetback(Math.abs(setback)));
  return { offset: offset + (fitted - setback) * Math.sin(turn / 2), base };
}

function build(corner: Corner, shape: Shape, fillet: Fillet): void {
  const { vertex, incoming, outgoing, turn } = corner;
  const { curves } = fillet;
  const d = innerDistance(shape, turn);
  const setback = setbackOf(shape, turn);
  // A curve that starts at the vertex or beyond is reached by straight leads from before it.
  const least = corner.fitSetback(shape.base / 100);
  const hasLeads = setback < least / 2;
  fillet.before = fillet.after = hasLeads ? least : setback;
  const lead = (direction: readonly number[], from: number, to: number) => {
    curves.addLine(addScaled(vertex, direction, from), addScaled(vertex, direction, to));
  };
  if (hasLeads) lead(incoming, -least, -setback);
  addSymmetricQuintic(corner, setback, d + shape.base / 5, d, fillet);
  if (hasLeads) lead(outgoing, setback, least);
  fillet.middle = hasLeads ? curves.span[0] + 0.5 : 0.5;
  if (!fillet.marks) return;
  const { offset, base } = shape;
  const [first, , third, fourth, , last] = fillet.marks[0].points;
  const midpoint = [pointAt(curves, hasLeads ? 1 : 0, 0.5)];
  fillet.marks.push({ kind: 'point', label: 'Midpoint', points: midpoint });
  fillet.offer('offset', offset, midpoint, { base });
  fillet.offer('base', base, [first, last], { offset });
  // At d = 0 both lie on the vertex, which has a handle of its own.
  if (Math.abs(d) > base / 1000) fillet.offer('offset', offset, [third, fourth], { base });
}

export const quinticSigned = defineFillet(
  {
    id: 'quintic-signed',
    name: 'Signed quintic',
    family: 'polynomial',
    summary: 'A quintic Bézier whose midpoint passes inside the corner, through it or outside it.',
    weakness:
      'As printed it holds only its midpoint to the tolerance, and the rest can bulge past it. Passing through the vertex takes a much longer setback, and passing outside it a far tighter bend.',
    source:
      'Belda, “Smoothing and Time Parametrization of Motion Trajectories for Industrial Machining and Motion Control”, 2019',
    appliesTo: 'Two lines in any plane',
    continuity: 'G2',
    departures:
      'Equation 39, which divides one vector by another, is taken in scalar form. The base length lm is cut down until the whole curve keeps the tolerance, not only its midpoint; the printed form is an option. Fillets shrink where they would overlap.',
    options: {
      side: {
        type: 'choice',
        label: 'Side',
        help: 'Where the curve passes the vertex, unless an offset is given.',
        default: 'inside',
        choices: { inside: 'Inside', through: 'Through', outside: 'Outside' },
      },
      offset: {
        type: 'number',
        label: 'Signed offset',
        help: 'ε, from the vertex to the midpoint: positive inside, negative outside. By default, set by the side and the tolerance.',
        default: null,
        min: -1000,
        max: 1000,
        unit: 'mm',
      },
      base: {
        type: 'number',
        label: 'Base length',
        help: 'lm, five times the spacing of the control points. By default, set by the tolerance and the moves.',
        default: null,
        min: 0.001,
        max: 10000,
        unit: 'mm',
      },
      literal: {
        type: 'switch',
        label: 'As printed',
        help: 'Takes the shorter line as the base length, and holds only the midpoint. The curve may bulge far outside the tolerance.',
        default: false,
        waives: ['tolerance'],
      },
    },
  },
  {
    fit(corner, { side, offset, base, literal }, fillet) {
      if (!corner.joinsLines) return 'this quintic joins only straight moves';
      const { turn, tolerance } = corner;
      const shape = literal
        ? literalShape(corner, offset ?? Math.sign(LEAN[side]) * tolerance, base)
        : boundedShape(corner, LEAN[side], offset, base, fillet);
      if (Math.abs(shape.offset / (shape.base * Math.sin(turn / 2)) - CUSP) < 1e-4) {
        return 'at this offset the quintic has a cusp';
      }
      if (literal && deviationOf(shape, turn) > tolerance * (1 + 1e-9)) {
        fillet.remark = 'as printed, the quintic leaves the tolerance';
      }
      build(corner, shape, fillet);
      return undefined;
    },
  },
);
