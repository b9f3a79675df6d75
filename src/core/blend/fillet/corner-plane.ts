import { CurveKind, createJet, D2 } from '../../geometry/curves.ts';
import { endJet } from '../../geometry/junction.ts';
import { addScaled, dot, norm, normalize, reject, type Vector } from '../../math/vector.ts';
import type { Corner } from './corner.ts';
import { Leg } from './leg.ts';

/** A unit vector may stick out of the plane by this much. */
const FLATNESS = 1e-13;

const jet = createJet();

/** A corner of lines and flat arcs in its own plane: x along the incoming tangent, y to its left. */
export class CornerPlane {
  readonly before = new Leg();
  readonly after = new Leg();
  /** The turn at the vertex, positive to the left. */
  turn = 0;
  private xAxis: Vector = [];
  private yAxis: Vector = [];

  /** Returns false if the two pieces are not lines or arcs in one plane. */
  load(corner: Corner): boolean {
    const { path, junction, incoming, outgoing } = corner;
    const inward = inwardOf(corner, 0);
    const nextInward = inwardOf(corner, 1);
    if (inward === undefined || nextInward === undefined) return false;
    // Of the directions known to lie in the plane, one well away from x fixes it best.
    const across = reject(outgoing, incoming);
    const side = inward ?? (nextInward && norm(across) < 0.5 ? nextInward : across);
    this.xAxis = incoming;
    this.yAxis = normalize(reject(reject(side, incoming), incoming));
    if (!corner.joinsLines && !(this.holds(outgoing) && this.holds(nextInward ?? incoming))) {
      return false;
    }
    this.turn = Math.atan2(dot(outgoing, this.yAxis), dot(outgoing, incoming));
    const sense = nextInward ? Math.sign(dot(nextInward, this.direction(this.turn, true))) : 0;
    this.before.load(path, junction, path.span[junction], 0, 1);
    this.after.load(path, junction + 1, 0, this.turn, sense);
    return true;
  }

  /** The unit vector of a heading, or the one to its left, in the machine's axes. */
  direction(heading: number, toLeft = false): number[] {
    const { xAxis, yAxis } = this;
    const x = toLeft ? -Math.sin(heading) : Math.cos(heading);
    const y = toLeft ? Math.cos(heading) : Math.sin(heading);
    return xAxis.map((value, a) => x * value + y * yAxis[a]);
  }

  private holds(vector: Vector): boolean {
    const { xAxis, yAxis } = this;
    return norm(addScaled(reject(vector, xAxis), yAxis, -dot(vector, yAxis))) <= FLATNESS;
  }
}

/** An arc's unit normal at the vertex; null for a line, and undefined for a helix or a spline. */
export function inwardOf(corner: Corner, side: 0 | 1): Vector | null | undefined {
  const { path } = corner;
  const i = corner.junction + side;
  if (path.kind[i] === CurveKind.Line) return null;
  if (path.kind[i] !== CurveKind.Arc) return undefined;
  const end = path.offset[i + 1];
  for (let k = end - path.axisCount; k < end; k++) if (path.data[k] !== 0) return undefined;
  endJet(path, i, side === 0 ? 1 : 0, jet);
  return normalize(corner.vertex.map((_, a) => jet[D2 + a]));
}
