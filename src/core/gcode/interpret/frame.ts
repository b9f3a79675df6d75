/** Maps a program's coordinates to the machine's: offsets, rotation, scaling and mirroring. */

/** Three rows of four: a linear map and a shift. */
export type Affine = readonly number[];

export const IDENTITY: Affine = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0];

/** `inner` first, then `outer`. */
export function compose(outer: Affine, inner: Affine): Affine {
  return IDENTITY.map((_, i) => {
    const [row, column] = [i - (i % 4), i % 4];
    let sum = column === 3 ? outer[i] : 0;
    for (let k = 0; k < 3; k++) sum += outer[row + k] * inner[4 * k + column];
    return sum;
  });
}

export const translation = (shift: ArrayLike<number>): Affine =>
  IDENTITY.map((value, i) => (i % 4 === 3 ? shift[i >> 2] : value));

const about = (centre: readonly number[], map: Affine): Affine =>
  compose(translation(centre), compose(map, translation(centre.map((x) => -x))));

export const scaling = (factors: readonly number[], centre: readonly number[]): Affine =>
  about(
    centre,
    IDENTITY.map((value, i) => value * factors[i >> 2]),
  );

export function rotation(normal: number, angle: number, centre: readonly number[]): Affine {
  const [u, v] = [(normal + 1) % 3, (normal + 2) % 3];
  const map = [...IDENTITY];
  map[5 * u] = map[5 * v] = Math.cos(angle);
  map[4 * v + u] = Math.sin(angle);
  map[4 * u + v] = -Math.sin(angle);
  return about(centre, map);
}

function invert(map: Affine): Affine {
  const at = (row: number, column: number) => map[4 * (row % 3) + (column % 3)];
  const cofactor = (r: number, c: number) =>
    at(r + 1, c + 1) * at(r + 2, c + 2) - at(r + 1, c + 2) * at(r + 2, c + 1);
  const determinant =
    at(0, 0) * cofactor(0, 0) + at(0, 1) * cofactor(0, 1) + at(0, 2) * cofactor(0, 2);
  const linear = IDENTITY.map((_, i) => (i % 4 === 3 ? 0 : cofactor(i % 4, i >> 2) / determinant));
  return compose(linear, translation([-map[3], -map[7], -map[11]]));
}

function apply(map: Affine, point: Float64Array): void {
  const [x, y, z] = point;
  for (let a = 0; a < 3; a++)
    point[a] = map[4 * a] * x + map[4 * a + 1] * y + map[4 * a + 2] * z + map[4 * a + 3];
}

export class Frame {
  /** The selected work offset: 1 for G54. */
  system = 1;
  private readonly systems = new Map<number, Float64Array>();
  /** G92's shift, the copy that G92.3 restores, and G52's. */
  readonly renamed = new Float64Array(6);
  readonly suspended = new Float64Array(6);
  readonly local = new Float64Array(6);
  /** Applied in this order, before the offsets. */
  readonly transforms = {
    mirror: IDENTITY,
    scale: IDENTITY,
    rotate: IDENTITY,
    programmable: IDENTITY,
  };
  /** The sum of the offsets. */
  readonly shift = new Float64Array(6);
  /** The transforms as one, unless they change nothing. */
  map?: Affine;
  private inverse = IDENTITY;

  isSet(system: number): boolean {
    return this.systems.has(system);
  }

  workOffset(system: number): Float64Array {
    if (!this.systems.has(system)) this.systems.set(system, new Float64Array(6));
    return this.systems.get(system)!;
  }

  /** To be called after any change. */
  update(): void {
    const work = this.systems.get(this.system);
    for (let a = 0; a < 6; a++) this.shift[a] = (work?.[a] ?? 0) + this.renamed[a] + this.local[a];
    const active = Object.values(this.transforms).filter((map) => map !== IDENTITY);
    const map = active.reduce((inner, outer) => compose(outer, inner), IDENTITY);
    this.map = map.every((value, i) => value === IDENTITY[i]) ? undefined : map;
    if (this.map) this.inverse = invert(map);
  }

  toMachine(point: ArrayLike<number>, out: Float64Array): void {
    for (let a = 0; a < 6; a++) out[a] = point[a];
    if (this.map) apply(this.map, out);
    for (let a = 0; a < 6; a++) out[a] += this.shift[a];
  }

  toProgram(point: ArrayLike<number>, out: Float64Array): void {
    for (let a = 0; a < 6; a++) out[a] = point[a] - this.shift[a];
    if (this.map) apply(this.inverse, out);
  }

  /** 1 if circles in a plane stay circles in it, -1 if they also turn the other way, else 0. */
  handedness(normal: number): number {
    const { map } = this;
    if (!map) return 1;
    const [u, v] = [(normal + 1) % 3, (normal + 2) % 3];
    const [a, b, c, d] = [map[5 * u], map[4 * u + v], map[4 * v + u], map[5 * v]];
    const tilt = Math.hypot(
      map[4 * normal + u],
      map[4 * normal + v],
      map[4 * u + normal],
      map[4 * v + normal],
    );
    if (tilt > 1e-12) return 0;
    return Math.hypot(a - d, b + c) < 1e-12 ? 1 : Math.hypot(a + d, b - c) < 1e-12 ? -1 : 0;
  }
}
