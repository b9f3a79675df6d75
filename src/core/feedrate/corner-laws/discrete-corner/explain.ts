import { CurveKind, createJet, D1, jetVector } from '../../../geometry/curves.ts';
import { pointAt } from '../../../geometry/evaluate.ts';
import { endJet } from '../../../geometry/junction.ts';
import type { ProgrammedPath } from '../../../geometry/path.ts';
import { addScaled, norm, scale, subtract, type Vector } from '../../../math/vector.ts';
import type { Mark } from '../../../method/method.ts';
import type { ExplainContext } from '../../feedrate.ts';
import { equalSpeed, freeSpeeds } from './corner-speeds.ts';

/** The diagram reaches this many tolerances from the vertex. */
const REACH = 3;

const jet = createJet();

/**
 * The corner on its own, before look-ahead: the changes of velocity that one period allows, and the
 * two velocities. The change between them lies in the wedge of the two moves.
 */
export function explainCorner(
  path: ProgrammedPath,
  junction: number,
  { limits, options, equalTimes }: ExplainContext<{ readonly speeds: string }>,
): Mark[] {
  const sides = [junction, junction + 1];
  if (sides.some((i) => path.kind[i] !== CurveKind.Line)) return [];
  const [incoming, outgoing] = sides.map((i) => {
    endJet(path, i, 0, jet);
    return jetVector(jet, D1, path.axisCount);
  });
  const [capIn, capOut] = [incoming, outgoing].map((direction, side) =>
    Math.min(
      path.feed[junction + side],
      path.length[junction + side] / limits.period,
      ...direction.map((share, a) => limits.velocity[a] / Math.abs(share)),
    ),
  );
  const box = limits.acceleration.map((limit) => limit * limits.period);
  const equal = Math.min(equalSpeed(incoming, outgoing, box), capIn, capOut);
  const [speedIn, speedOut] =
    options.speeds === 'equal'
      ? [equal, equal]
      : freeSpeeds(incoming, outgoing, box, [capIn, capOut]);

  // The box is drawn in the two of X, Y and Z that the moves use most.
  const use = (a: number) => incoming[a] ** 2 + outgoing[a] ** 2;
  const [first, second] = [0, 1, 2].sort((a, b) => use(b) - use(a));
  const outline = [0, 1, 2, 3, 0].map((k) =>
    incoming.map(
      (_, a) => box[a] * (a === first ? (k < 2 ? 1 : -1) : a === second ? (k % 3 ? 1 : -1) : 0),
    ),
  );
  const shorter = Math.min(path.length[junction], path.length[junction + 1]);
  const reach = Math.min(REACH * path.cornerTolerance[junction] || Infinity, shorter / 2);
  const size = reach / Math.max(speedIn, speedOut, norm(outline[0]));
  const vertex = pointAt(path, junction + 1, 0);
  const mark = (kind: Mark['kind'], label: string, points: Vector[], tag?: string): Mark => ({
    kind,
    label,
    tag,
    points: points.map((point) => addScaled(vertex, point, size)),
    schematic: true,
  });
  const origin = scale(incoming, 0);
  const change = addScaled(scale(outgoing, speedOut), incoming, -speedIn);
  const speed = (value: number) => `${Number(value.toPrecision(3))} mm/s`;
  const station = path.station[junction + 1];
  return [
    mark(
      'curve',
      'Acceleration box: the change of velocity in one period',
      outline,
      'Acceleration box',
    ),
    mark('arrow', `In: ${speed(speedIn)}`, [scale(incoming, -speedIn), origin]),
    mark('arrow', `Out: ${speed(speedOut)}`, [origin, scale(outgoing, speedOut)]),
    mark('arrow', 'Change of velocity', [origin, change]),
    mark(
      'point',
      `Change at equal speeds of ${speed(equal)}`,
      [scale(subtract(outgoing, incoming), equal)],
      `If equal: ${speed(equal)}`,
    ),
    equalTimes(station - reach, station + reach),
  ];
}
