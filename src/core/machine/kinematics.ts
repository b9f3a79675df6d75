/**
 * A table that tilts about X (axis A) and turns on that tilt (axis C), under a vertical tool.
 * W. Fan, X.-S. Gao and K. Zhang, "Time-Optimal Interpolation for Five-axis CNC Machining along
 * Parametric Tool Path based on Linear Programming", equations (8) to (11).
 *
 * Departures: the two axes need not cross, and the workpiece's coordinates are the machine's while
 * A and C are zero. The paper's offset O_w is −`pivot`, and its r_w is ours less `pivot`.
 */
import { D1, D2, D3, type Jet } from '../geometry/curves.ts';
import type { Frame } from '../geometry/path.ts';
import { clamp } from '../math/vector.ts';

/** In mm, in machine coordinates with A and C at zero. */
export interface Kinematics {
  readonly type: 'table-ac';
  /** The point of the C axis that is level with the A axis. */
  readonly pivot: readonly [x: number, y: number, z: number];
  /** How far along Y the A axis passes from the pivot. */
  readonly tiltOffset: number;
}

/** The kinematics with the places of A and C among a program's axes; −1 for one that stays at zero. */
export interface Table extends Kinematics {
  readonly a: number;
  readonly c: number;
}

/** Nothing if the table cannot move, so that the two frames are one. */
export function tableFor(
  kinematics: Kinematics | undefined,
  axes: readonly string[],
): Table | undefined {
  const [a, c] = [axes.indexOf('A'), axes.indexOf('C')];
  return kinematics && (a >= 0 || c >= 0) ? { ...kinematics, a, c } : undefined;
}

type Values = Float64Array | number[];
type Turn = (values: Values, at: number, axis: number, sense: number, u: number, v: number) => void;

/** Turns the pair at `at + first` about (u, v) by `sense` times the angle at `at + axis`. */
function turnPoint(first: number): Turn {
  return (values, at, axis, sense, u, v) => {
    const angle = sense * values[at + axis];
    if (angle === 0) return;
    const x = values[at + first] - u;
    const y = values[at + first + 1] - v;
    values[at + first] = u + x * Math.cos(angle) - y * Math.sin(angle);
    values[at + first + 1] = v + x * Math.sin(angle) + y * Math.cos(angle);
  };
}

/** As `turnPoint`, with the derivatives of z·exp(iθ) by Leibniz's rule, where z = x + iy. */
function turnJet(x: number): Turn {
  const y = x + 1;
  return (jet, _, axis, sense, u, v) => {
    const w1 = sense * jet[D1 + axis];
    const w2 = sense * jet[D2 + axis];
    const square = w1 * w1;
    const re3 = -3 * w1 * w2;
    const im3 = sense * jet[D3 + axis] - square * w1;
    jet[x] -= u;
    jet[y] -= v;
    jet[D3 + x] +=
      re3 * jet[x] -
      im3 * jet[y] -
      3 * (w1 * jet[D2 + y] + square * jet[D1 + x] + w2 * jet[D1 + y]);
    jet[D3 + y] +=
      re3 * jet[y] +
      im3 * jet[x] +
      3 * (w1 * jet[D2 + x] - square * jet[D1 + y] + w2 * jet[D1 + x]);
    jet[D2 + x] -= 2 * w1 * jet[D1 + y] + square * jet[x] + w2 * jet[y];
    jet[D2 + y] += 2 * w1 * jet[D1 + x] - square * jet[y] + w2 * jet[x];
    jet[D1 + x] -= w1 * jet[y];
    jet[D1 + y] += w1 * jet[x];
    const cosine = Math.cos(sense * jet[axis]);
    const sine = Math.sin(sense * jet[axis]);
    for (let order = 0; order <= D3; order += D1) {
      const re = jet[order + x];
      jet[order + x] = re * cosine - jet[order + y] * sine;
      jet[order + y] = re * sine + jet[order + y] * cosine;
    }
    jet[x] += u;
    jet[y] += v;
  };
}

function mapping(turnOf: (first: number) => Turn) {
  const [aboutZ, aboutX] = [turnOf(0), turnOf(1)];
  return ({ pivot, tiltOffset, a, c }: Table, to: Frame, values: Values, at = 0): void => {
    if (to === 'machine' && c >= 0) aboutZ(values, at, c, 1, pivot[0], pivot[1]);
    if (a >= 0) aboutX(values, at, a, to === 'machine' ? 1 : -1, pivot[1] + tiltOffset, pivot[2]);
    if (to === 'workpiece' && c >= 0) aboutZ(values, at, c, -1, pivot[0], pivot[1]);
  };
}

/** Rewrites the position at `values[at…]` in the frame `to`, from the other. Angles stay as they are. */
export const mapPoint = mapping(turnPoint);

/** As `mapPoint`, with three derivatives by any parameter. */
export const mapJet: (table: Table, to: Frame, jet: Jet) => void = mapping(turnJet);

/** The unit vector from the tool's tip up its shank, as the workpiece sees it. */
export function toolDirection({ a, c }: Table, position: ArrayLike<number>, at = 0): number[] {
  const tilt = a < 0 ? 0 : position[at + a];
  const turn = c < 0 ? 0 : position[at + c];
  return [Math.sin(tilt) * Math.sin(turn), Math.sin(tilt) * Math.cos(turn), Math.cos(tilt)];
}

/** The angle between the tool's directions at two positions, by the haversine formula. */
export function angleBetweenTools(
  { a, c }: Table,
  one: ArrayLike<number>,
  other: ArrayLike<number>,
  otherAt = 0,
): number {
  if (a < 0) return 0;
  const tilt = Math.sin((one[a] - other[otherAt + a]) / 2);
  const turn = c < 0 ? 0 : Math.sin((one[c] - other[otherAt + c]) / 2);
  const haversine = tilt * tilt + Math.sin(one[a]) * Math.sin(other[otherAt + a]) * turn * turn;
  return 2 * Math.asin(Math.sqrt(clamp(haversine, 0, 1)));
}
