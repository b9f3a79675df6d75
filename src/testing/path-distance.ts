/**
 * The distance between two programs of lines and arcs, both ways. It shares nothing with the
 * exporter's own check: another reader, even sampling, and a grid in place of stations.
 */
import Toolpath from 'gcode-toolpath';

type Point = readonly [number, number, number];
export type Chord = readonly [from: Point, to: Point];
interface Place {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** How far a chord may lie from its arc, in mm. */
export const CHORD_SAG = 2e-5;

/** The reader hands an arc's coordinates over in its plane's order. */
const PLANE_ORDER: Readonly<Record<string, readonly number[]>> = {
  G17: [0, 1, 2],
  G18: [1, 2, 0],
  G19: [2, 0, 1],
};

function arcChords(plane: string, sense: number, from: Place, to: Place, centre: Place): Chord[] {
  const angleOf = (p: Place) => Math.atan2(p.y - centre.y, p.x - centre.x);
  const [first, last] = [from, to].map((p) => Math.hypot(p.x - centre.x, p.y - centre.y));
  const turn = 2 * Math.PI;
  const sweep = (sense * (angleOf(to) - angleOf(from)) + turn) % turn || turn;
  const count = Math.ceil(sweep * Math.sqrt(first / (8 * CHORD_SAG)));
  const at = (share: number): Point => {
    const angle = angleOf(from) + sense * share * sweep;
    const radius = first + share * (last - first);
    const inPlane = [
      centre.x + radius * Math.cos(angle),
      centre.y + radius * Math.sin(angle),
      from.z + share * (to.z - from.z),
    ];
    const [x, y, z] = PLANE_ORDER[plane].map((i) => inPlane[i]);
    return [x, y, z];
  };
  return Array.from({ length: count }, (_, k) => [at(k / count), at((k + 1) / count)]);
}

/** The feed moves of a program in plain numbers. */
function cutsOf(text: string): Chord[] {
  const chords: Chord[] = [];
  new Toolpath({
    addLine({ motion }: { motion: string }, a: Place, b: Place) {
      if (motion === 'G1')
        chords.push([
          [a.x, a.y, a.z],
          [b.x, b.y, b.z],
        ]);
    },
    addArcCurve(
      { motion, plane }: { motion: string; plane: string },
      a: Place,
      b: Place,
      centre: Place,
    ) {
      for (const chord of arcChords(plane, motion === 'G3' ? 1 : -1, a, b, centre))
        chords.push(chord);
    },
  }).loadFromStringSync(text);
  return chords;
}

function gap(x: number, y: number, z: number, [a, b]: Chord): number {
  const [ex, ey, ez] = [b[0] - a[0], b[1] - a[1], b[2] - a[2]];
  const [px, py, pz] = [x - a[0], y - a[1], z - a[2]];
  const along = (px * ex + py * ey + pz * ez) / (ex * ex + ey * ey + ez * ez) || 0;
  const t = Math.max(0, Math.min(1, along));
  return Math.sqrt((px - t * ex) ** 2 + (py - t * ey) ** 2 + (pz - t * ez) ** 2);
}

function walk([a, b]: Chord, step: number, visit: (x: number, y: number, z: number) => void): void {
  const count = Math.ceil(Math.hypot(b[0] - a[0], b[1] - a[1], b[2] - a[2]) / step) || 1;
  for (let k = 0; k <= count; k++) {
    const t = k / count;
    visit(a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1]), a[2] + t * (b[2] - a[2]));
  }
}

/** Exact up to half a cell, and never too small. */
function farthest(
  from: readonly Chord[],
  to: readonly Chord[],
  step: number,
  cell: number,
): number {
  const index = (value: number) => Math.floor(value / cell);
  const key = (i: number, j: number, k: number) => (i * 7919 + j * 104729 + k * 1299709) | 0;
  const grid = new Map<number, Chord[]>();
  for (const chord of to) {
    walk(chord, cell, (x, y, z) => {
      const at = key(index(x), index(y), index(z));
      const chords = grid.get(at) ?? [];
      if (chords.at(-1) !== chord) grid.set(at, chords).get(at)!.push(chord);
    });
  }
  let largest = 0;
  let last = to[0];
  const measure = (x: number, y: number, z: number) => {
    let least = gap(x, y, z, last);
    for (let n = 0; n < 27 && least > largest; n++) {
      const at = key(
        index(x) + (n % 3) - 1,
        index(y) + (Math.floor(n / 3) % 3) - 1,
        index(z) + Math.floor(n / 9) - 1,
      );
      for (const chord of grid.get(at) ?? []) {
        const other = gap(x, y, z, chord);
        if (other < least) [least, last] = [other, chord];
      }
    }
    largest = Math.max(largest, least);
  };
  for (const chord of from) walk(chord, step, measure);
  return largest;
}

/** Measured at every vertex and every half `tolerance` between. */
export function distanceBetween(first: string, second: string, tolerance: number): number {
  const [a, b] = [cutsOf(first), cutsOf(second)];
  const [step, cell] = [tolerance / 2, Math.max(0.5, 4 * tolerance)];
  return Math.max(farthest(a, b, step, cell), farthest(b, a, step, cell));
}
