/**
 * Duan and Okwudire, "Minimum-time cornering for CNC machines using an optimal control method with
 * NURBS parameterization", 2015. Shape and feed are found together under the axes' limits, and the
 * result is fitted by a spline. The blend keeps the shape, on which `optimal` finds the feed again.
 *
 * Departures: direct.ts is the default in place of shooting.ts (equations 21 to 34), and the spline
 * of spline-fit.ts (38 to 47) is pinned to the legs and shrunk into the tolerance.
 */
import { addScaled, normalize, scale, subtract } from '../../math/vector.ts';
import type { Mark } from '../../method/method.ts';
import { type Corner, ROOM_SHARE } from '../fillet/corner.ts';
import { defineFillet } from '../fillet/define-fillet.ts';
import type { Fillet } from '../fillet/fillet.ts';
import { SETBACK_OPTION } from '../fillet/options.ts';
import {
  circleSetback,
  type CornerProblem,
  problemOf,
  regionBounds,
  rounded,
  SIDES,
} from './problem.ts';
import { type RacingLine, racingLine } from './racing-line.ts';
import { DEGREE, fitterOf } from './spline-fit.ts';

/** In radians. Below the first a corner gets the fixed curve, and below the second a coarse spline. */
const SLIGHT_TURN = 0.02;
const SMALL_TURN = 0.5;
const PAPER_POINTS = 31;
const COARSE_POINTS = 9;

/** Appends one span, from coefficients of the distances along the two legs from the vertex. */
function addSpan(
  corner: Corner,
  before: ArrayLike<number>,
  after: ArrayLike<number>,
  fillet: Fillet,
): void {
  const { vertex, incoming, outgoing } = corner;
  const order = before.length;
  const coefficients = new Float64Array(vertex.length * order);
  for (let a = 0; a < vertex.length; a++) {
    for (let k = 0; k < order; k++)
      coefficients[a * order + k] = after[k] * outgoing[a] - before[k] * incoming[a];
    coefficients[a * order] += vertex[a];
  }
  fillet.curves.addPolynomial(order - 1, coefficients, 1);
}

/** The paper's way out where its own method does not apply is a curve of fixed shape. */
function fitParabola(corner: Corner, size: number | null, why: string, fillet: Fillet): void {
  const setback = fillet.sizeBetweenLines(corner, Math.sin(corner.turn / 2) / 2, size);
  addSpan(corner, [setback, -2 * setback, setback], [0, 0, setback], fillet);
  fillet.middle = 0.5;
  fillet.offerEnds(corner, 'setback', setback);
  fillet.remark = `${why}, so a parabola is used`;
}

/** Lays the spline out along the corner's own legs, shrunk about the vertex into the tolerance. */
function place(
  corner: Corner,
  { halfAngle }: CornerProblem,
  line: RacingLine,
  fillet: Fillet,
): void {
  const size = Math.min(1, corner.tolerance / line.deviation);
  const count = line.points.length / 2;
  const along = new Float64Array(2 * count);
  for (let i = 0; i < 2 * count; i += 2) {
    const x = line.points[i] / Math.sin(halfAngle);
    const y = line.points[i + 1] / Math.cos(halfAngle);
    along[i] = i < 2 * count - 4 ? (size * (y - x)) / 2 : 0;
    along[i + 1] = i >= 4 ? (size * (y + x)) / 2 : 0;
  }
  // Sliding an end along its leg takes the curve no further from that leg.
  [along[0], along[2 * count - 1]] = [fillet.before, fillet.after] = line.setbacks;
  const fitter = fitterOf(count);
  for (let span = 0; span < fitter.spans; span++) {
    const powers = fitter.polynomials(along, span);
    addSpan(corner, powers.subarray(0, DEGREE + 1), powers.subarray(DEGREE + 1), fillet);
  }
  fillet.middle = line.middle;
  fillet.marks?.push({
    kind: 'polygon',
    label: 'Control polygon',
    points: Array.from({ length: count }, (_, i) =>
      addScaled(
        addScaled(corner.vertex, corner.incoming, -along[2 * i]),
        corner.outgoing,
        along[2 * i + 1],
      ),
    ),
  });
}

/** A tick across each leg at each bound of the region, and the point that the tool must clip. */
function regionMarks({ vertex, incoming, outgoing, turn }: Corner, problem: CornerProblem): Mark[] {
  const inward = normalize(subtract(outgoing, incoming));
  const ticks = regionBounds(problem).flatMap(({ least, most }, side) => {
    const leg = side ? outgoing : scale(incoming, -1);
    const across = scale(addScaled(inward, leg, -Math.sin(turn / 2)), 1 / Math.cos(turn / 2));
    return Object.entries({ Shortest: least, Longest: most })
      .filter(([, distance]) => distance > 0)
      .map(([name, distance]): Mark => ({
        kind: 'curve',
        tag: `${name} region`,
        label: `${name} region ${side ? 'after' : 'before'} the corner: ${Number(distance.toPrecision(3))} mm`,
        points: [-1, 1].map((way) =>
          addScaled(addScaled(vertex, leg, distance), across, way * problem.tolerance),
        ),
      }));
  });
  const critical = addScaled(vertex, inward, problem.tolerance);
  return [...ticks, { kind: 'point', label: 'Critical point', points: [critical] }];
}

export const optimalControl = defineFillet(
  {
    id: 'optimal-control',
    name: 'Optimal control',
    family: 'optimised',
    summary: 'The racing line: the free-form corner of least time under each axis’s acceleration.',
    weakness:
      'It ignores jerk, so under a jerk limit its gain can turn into a loss. The gain also fades at shallow corners, and each corner costs an optimisation.',
    source:
      'Duan and Okwudire, “Minimum-time cornering for CNC machines using an optimal control method with NURBS parameterization”, 2015',
    appliesTo: 'Two lines in any plane; shooting only in the plane of two axes',
    continuity: 'G1',
    departures:
      'By default it is solved by direct transcription. The paper’s shooting is an option, with its transversality condition (30) taken over both halves and no speed penalty. Where the region is too short to brake in, the tool enters below the feed. On short moves the critical point moves towards the vertex. The spline’s ends are put back on the legs, and it shrinks if its measured deviation passes the tolerance.',
    options: {
      setback: {
        ...SETBACK_OPTION,
        help: 'How far from the vertex the region starts, where the tolerance and the moves allow it. By default, the paper’s longest region.',
      },
      solver: {
        type: 'choice',
        label: 'Solver',
        help: 'Shooting is the paper’s method. Where it fails, that is reported and the direct solution is used.',
        default: 'direct',
        choices: { direct: 'Direct', shooting: 'Shooting' },
      },
      fit: {
        type: 'choice',
        label: 'Spline fit',
        help: 'Whether the spline follows the motion’s velocity and acceleration as well as its position.',
        default: 'weighted',
        choices: { weighted: 'Derivative-weighted', position: 'Position only' },
      },
      controlPoints: {
        type: 'number',
        label: 'Control points',
        help: `By default the paper’s ${PAPER_POINTS}, and ${COARSE_POINTS} where the path turns by less than about 30°.`,
        default: null,
        min: 7,
        max: 64,
        integer: true,
      },
    },
  },
  {
    fit(corner, options, fillet, limits) {
      const { turn } = corner;
      const { setback } = options;
      if (!corner.joinsLines) return 'optimal control joins only straight moves';
      if (corner.doublesBack) return 'the path doubles back';
      if (turn < SLIGHT_TURN) {
        fitParabola(corner, setback, 'this corner is too slight for optimal control', fillet);
        return undefined;
      }
      const rooms = [corner.roomBefore, corner.roomAfter].map((room) =>
        Math.min(ROOM_SHARE * room, setback ?? Infinity),
      );
      // A critical point deeper than that of the largest circle that fits would force a detour.
      const depth = Math.min(corner.tolerance, Math.min(...rooms) * Math.tan(turn / 4));
      const problem = problemOf(corner, depth, limits);
      const bounds = regionBounds(problem);
      const [before, after] = SIDES.map((side) =>
        rounded(
          Math.min(rooms[side], setback ?? Math.max(bounds[side].most, circleSetback(problem))),
        ),
      );
      const line = racingLine({
        problem,
        setbacks: [before, after],
        shoots: options.solver === 'shooting',
        isWeighted: options.fit === 'weighted',
        controlPoints: options.controlPoints ?? (turn < SMALL_TURN ? COARSE_POINTS : PAPER_POINTS),
      });
      if (!line) return 'the quickest way through this corner comes to rest';
      place(corner, problem, line, fillet);
      fillet.isOversized = setback !== null && fillet.before + fillet.after < before + after;
      if (line.shootingFault)
        fillet.remark = `${line.shootingFault}, so the direct solution is used`;
      if (fillet.marks) {
        fillet.marks.push(...regionMarks(corner, problem));
        fillet
          .ends(corner)
          .forEach((end, side) => fillet.offer('setback', line.setbacks[side], [end]));
      }
      return undefined;
    },
  },
);
