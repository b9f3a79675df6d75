/**
 * Xiao, Wan, Liu, Qin and Zhang, "Space corner smoothing of CNC machine tools through developing 3D
 * general clothoid". Four pieces match position, tangent, curvature and its rate at both ends, for
 * any two lines or arcs in space. Equations 39 to 43 are recast without branches, and Newton's method
 * takes the place of the dogleg.
 */
import { createJet, D1, D2, D3, jetVector } from '../../../geometry/curves.ts';
import { evaluateByArcLength, pointAt } from '../../../geometry/evaluate.ts';
import { endJet } from '../../../geometry/junction.ts';
import {
  addScaled,
  dot,
  norm,
  normalize,
  reject,
  subtract,
  type Vector,
} from '../../../math/vector.ts';
import type { Corner } from '../../fillet/corner.ts';
import { defineFillet } from '../../fillet/define-fillet.ts';
import type { Fillet } from '../../fillet/fillet.ts';
import { fitByMeasuring, joinsLinesOrArcs } from '../../fillet/measured-fit.ts';
import { SETBACK_OPTION } from '../../fillet/options.ts';
import { type AngleJet, GeneralClothoid, PIECES } from './general-clothoid.ts';

const jet = createJet();
const curve = new GeneralClothoid();
const LEVEL: AngleJet = [0, 0, 0];

/** Over X, Y and Z, since a fillet moves no rotary axis. */
const cross = (a: Vector, b: Vector): Vector =>
  a.map((_, i) => (i < 3 ? a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3] : 0));

/** Equations 32 to 35: axes with both tangents level, or at a tangent join an arc's plane. */
function frameOf({ path, junction, incoming, outgoing, turn }: Corner, hasArc: boolean): Vector[] {
  let side = outgoing;
  if (hasArc && turn < 1e-4) {
    const bends = ([0, 1] as const).map((k) => {
      endJet(path, junction + k, k === 0 ? 1 : 0, jet);
      return jetVector(jet, D2, path.axisCount);
    });
    side = bends[norm(bends[0]) > norm(bends[1]) ? 0 : 1];
  }
  const across = normalize(reject(reject(side, incoming), incoming));
  return [incoming, across, cross(incoming, across)];
}

/** Equations 39 to 43: the elevation and azimuth of the jet's tangent, the azimuth nearest `heading`. */
function anglesOf(frame: readonly Vector[], heading: number): AngleJet[] {
  const [tangent, second, third] = [D1, D2, D3].map((order) =>
    frame.map((axis) => axis[0] * jet[order] + axis[1] * jet[order + 1] + axis[2] * jet[order + 2]),
  );
  const [x, y, sine] = tangent;
  const cosine = Math.hypot(x, y);
  const up = [(-sine * x) / cosine, (-sine * y) / cosine, cosine];
  const left = [-y / cosine, x / cosine, 0];
  const climb = dot(second, up);
  const swing = dot(second, left) / cosine;
  const azimuth = Math.atan2(y, x);
  const turns = Math.round((heading - azimuth) / (2 * Math.PI));
  return [
    [Math.atan2(sine, cosine), climb, dot(third, up) - sine * cosine * swing * swing],
    [azimuth + 2 * Math.PI * turns, swing, (dot(third, left) + 2 * sine * climb * swing) / cosine],
  ];
}

/** Equation 44, for the first piece's two γh³ and for h over the setback. Leaves `curve` laid. */
function land(from: AngleJet[], to: AngleJet[], chord: Vector, setback: number): boolean {
  const missAt = (unknowns: Vector) =>
    curve.lay(from, to, unknowns[2] * setback, unknowns)
      ? subtract(curve.travel, chord)
      : undefined;
  const h = (2 * setback + norm(chord)) / 8;
  const seeds = [0, 1].map((i) => (to[i][0] - from[i][0]) / 2 - h * (from[i][1] + to[i][1]));
  let unknowns = [...seeds, h / setback];
  for (let iteration = 0; iteration < 20; iteration++) {
    const miss = missAt(unknowns);
    if (!miss) return false;
    if (norm(miss) < Math.min(1e-12, 1e-11 * setback) + 4e-15 * setback) return true;
    // Each column is the change in the miss over a step of 1e-7 in one unknown.
    const columns = unknowns.map((_, i) => {
      const moved = missAt(unknowns.map((value, k) => (k === i ? value + 1e-7 : value)));
      return subtract(moved ?? miss, miss);
    });
    const rows = columns.map((_, i) => cross(columns[(i + 1) % 3], columns[(i + 2) % 3]));
    const step = rows.map((row) => (-1e-7 * dot(row, miss)) / dot(rows[0], columns[0]));
    const size = Math.max(2 * Math.hypot(step[0], step[1]), (2 * Math.abs(step[2])) / unknowns[2]);
    unknowns = addScaled(unknowns, step, Math.min(1, 1 / size));
  }
  return false;
}

function fitWithArcs(corner: Corner, size: number | null, fillet: Fillet): boolean {
  const { path, junction, turn } = corner;
  const frame = frameOf(corner, true);
  return fitByMeasuring(corner, size, fillet, (setback) => {
    evaluateByArcLength(path, junction, path.span[junction] - setback, jet);
    const start = jetVector(jet, 0, path.axisCount);
    const from = anglesOf(frame, 0);
    evaluateByArcLength(path, junction + 1, setback, jet);
    const gap = subtract(jetVector(jet, 0, path.axisCount), start);
    const chord = frame.map((axis) => dot(axis, gap));
    if (!land(from, anglesOf(frame, turn), chord, setback)) return false;
    curve.addTo(fillet.curves, start, frame);
    return true;
  });
}

/** Between lines γ is (g, −g, −g, g) with g = turn/2h³, and one shape scales to every size. */
function fitBetweenLines(corner: Corner, size: number | null, fillet: Fillet): void {
  const { turn, vertex, incoming } = corner;
  const lay = (h: number) => curve.lay([LEVEL, LEVEL], [LEVEL, [turn, 0, 0]], h, [0, turn / 2]);
  lay(1);
  const unitSetback = norm(curve.travel) / (2 * Math.cos(turn / 2));
  const unitDeviation = curve.halfwayOffset / Math.cos(turn / 2);
  const setback = fillet.sizeBetweenLines(corner, unitDeviation / unitSetback, size);
  lay(setback / unitSetback);
  curve.addTo(fillet.curves, addScaled(vertex, incoming, -setback), frameOf(corner, false));
  fillet.middle = PIECES / 2;
}

export const clothoid3d = defineFillet(
  {
    id: 'clothoid-3d',
    name: '3D clothoid',
    family: 'clothoid',
    summary:
      'Four general clothoids that keep curvature and its rate of change continuous, and twist between planes.',
    weakness:
      'Beside an arc it is found by nested iterations, which is slow on long programs. Like any fillet it gets only half of each move, so short moves stay slow.',
    source:
      'Xiao, Wan, Liu, Qin and Zhang, “Space corner smoothing of CNC machine tools through developing 3D general clothoid”',
    appliesTo: 'Lines, arcs and helices in any planes, tangent joins included',
    continuity: 'G3',
    departures:
      'The azimuth is unwrapped, and equations 39 to 43 are recast without branches. Newton’s method replaces Powell’s dogleg. Deviation is measured both ways and on each half of the fillet, since the paper’s single search can miss a peak. It takes at most a radian of an arc, and also joins helices.',
    options: { setback: SETBACK_OPTION },
  },
  {
    smoothsTangentJoins: true,
    fit(corner, { setback }, fillet) {
      if (!joinsLinesOrArcs(corner)) return 'a general clothoid joins only lines and arcs';
      if (corner.joinsLines) fitBetweenLines(corner, setback, fillet);
      else if (!fitWithArcs(corner, setback, fillet))
        return 'no fillet was found that fits these two moves';
      if (fillet.marks) {
        const points = [1, 2, 3].map((piece) => pointAt(fillet.curves, piece, 0));
        fillet.marks.push({ kind: 'point', label: 'Joints of the four clothoids', points });
        fillet.offerEnds(corner, 'setback', fillet.before);
        fillet.offer('setback', fillet.before, [points[1]]);
      }
      return undefined;
    },
  },
);
