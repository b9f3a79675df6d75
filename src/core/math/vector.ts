/** Vectors of any dimension as plain arrays. These allocate: hot loops work on columns instead. */

export type Vector = readonly number[];

export const add = (a: Vector, b: Vector): number[] => a.map((x, i) => x + b[i]);
export const subtract = (a: Vector, b: Vector): number[] => a.map((x, i) => x - b[i]);
export const scale = (a: Vector, k: number): number[] => a.map((x) => k * x);
/** a + k·b */
export const addScaled = (a: Vector, b: Vector, k: number): number[] =>
  a.map((x, i) => x + k * b[i]);
export const dot = (a: Vector, b: Vector): number => a.reduce((sum, x, i) => sum + x * b[i], 0);
export const norm = (a: Vector): number => Math.sqrt(dot(a, a));
export const distance = (a: Vector, b: Vector): number => norm(subtract(a, b));
export const normalize = (a: Vector): number[] => scale(a, 1 / norm(a));
/** The part of `a` at right angles to the unit vector `direction`. */
export const reject = (a: Vector, direction: Vector): number[] =>
  addScaled(a, direction, -dot(a, direction));

/** The angle between unit vectors, accurate near 0 and π, where acos is not. */
export const angleBetween = (a: Vector, b: Vector): number =>
  2 * Math.atan2(distance(a, b), norm(add(a, b)));

export const clamp = (x: number, low: number, high: number): number =>
  x < low ? low : x > high ? high : x;
