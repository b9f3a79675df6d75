/** Test curves that several papers use, and their G-code. */
import type { Nurbs } from '../../geometry/nurbs.ts';
import { INCH } from '../../math/units.ts';
import type { Vector } from '../../math/vector.ts';

// prettier-ignore
const BUTTERFLY_POINTS = [
  [54.493, 52.139], [55.507, 52.139], [56.082, 49.615], [56.78, 44.971], [69.575, 51.358],
  [77.786, 58.573], [90.526, 67.081], [105.973, 63.801], [100.4, 47.326], [94.567, 39.913],
  [92.369, 30.485], [83.44, 33.757], [91.892, 28.509], [89.444, 20.393], [83.218, 15.446],
  [87.621, 4.83], [80.945, 9.267], [79.834, 14.535], [76.074, 8.522], [70.183, 12.55],
  [64.171, 16.865], [59.993, 22.122], [55.68, 36.359], [56.925, 24.995], [59.765, 19.828],
  [54.493, 14.94], [49.22, 19.828], [52.06, 24.994], [53.305, 36.359], [48.992, 22.122],
  [44.814, 16.865], [38.802, 12.551], [32.911, 8.521], [29.152, 14.535], [28.04, 9.267],
  [21.364, 4.83], [25.768, 15.447], [19.539, 20.391], [17.097, 28.512], [25.537, 33.75],
  [16.602, 30.496], [14.199, 39.803], [8.668, 47.408], [3.0, 63.794], [18.465, 67.084],
  [31.197, 58.572], [39.411, 51.358], [52.204, 44.971], [52.904, 49.614], [53.478, 52.139],
  [54.493, 52.139],
];

/** The 51-point butterfly of the NURBS scheduling papers. */
export const BUTTERFLY_51: Nurbs = {
  degree: 3,
  points: BUTTERFLY_POINTS.map(([x, y]) => [x, y, 0]),
  weights: [
    1, 1, 1, 1.2, 1, 1, 1, 1, 1, 1, 1, 2, 1, 1, 5, 3, 1, 1.1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
    1, 1, 1.1, 1, 3, 5, 1, 1, 2, 1, 1, 1, 1, 1, 1, 1, 1.2, 1, 1, 1,
  ],
  knots: [
    0.0, 0.0, 0.0, 0.0, 0.0083, 0.015, 0.0361, 0.0855, 0.1293, 0.1509, 0.1931, 0.2273, 0.2435,
    0.2561, 0.2692, 0.2889, 0.317, 0.3316, 0.3482, 0.3553, 0.3649, 0.3837, 0.4005, 0.4269, 0.451,
    0.466, 0.4891, 0.5, 0.5109, 0.534, 0.5489, 0.5731, 0.5994, 0.6163, 0.6351, 0.6447, 0.6518,
    0.6683, 0.683, 0.7111, 0.7307, 0.7439, 0.7565, 0.7729, 0.8069, 0.8491, 0.8707, 0.9145, 0.9639,
    0.985, 0.9917, 1.0, 1.0, 1.0, 1.0,
  ],
};

// prettier-ignore
const SMALL_BUTTERFLY_POINTS = [
  [50, 85], [40, 70], [30, 90], [10, 100], [0, 90], [10, 50], [30, 50], [10, 40], [10, 20],
  [20, 10], [40, 20], [45, 50], [50, 30], [55, 50], [60, 20], [80, 10], [90, 20], [90, 40],
  [70, 50], [90, 50], [100, 90], [90, 100], [70, 90], [60, 70], [50, 85],
];

/** The 25-point butterfly of Zhang, Yuan and Gao's Table 2. */
export const BUTTERFLY_25: Nurbs = {
  degree: 3,
  points: SMALL_BUTTERFLY_POINTS.map(([x, y]) => [x, y, 0]),
  weights: [
    1, 0.7, 1, 1, 1, 1.5, 1, 1, 0.5, 0.5, 1, 1, 2, 1, 1, 0.5, 0.5, 1, 1, 1.5, 1, 1, 1, 0.7, 1,
  ],
  knots: [
    0, 0, 0, 0, 0.08, 0.1, 0.15, 0.2, 0.24, 0.3, 0.33, 0.38, 0.4, 0.42, 0.5, 0.58, 0.6, 0.62, 0.67,
    0.7, 0.76, 0.8, 0.85, 0.9, 0.92, 1, 1, 1, 1,
  ],
};

/** A Bézier curve through points in the XY plane or in space, each multiplied by `scale`. */
export const bezierCurve = (points: readonly Vector[], scale = 1): Nurbs => ({
  degree: points.length - 1,
  points: points.map(([x, y, z = 0]) => [scale * x, scale * y, scale * z]),
  weights: points.map(() => 1),
  knots: [...points.map(() => 0), ...points.map(() => 1)],
});

/** Always with a decimal point, without which a Fanuc control counts in micrometres. */
const written = (value: number): string => value.toFixed(6).replace(/0+$/, '');

/**
 * A G06.2 program in mm at `feed` mm/s. The machine must start at the first control point. Points may
 * go on to A and C, in degrees.
 */
export function nurbsGcode({ degree, points, weights, knots }: Nurbs, feed: number): string {
  const isFlat = points.every((point) => point[2] === points[0][2]);
  const blocks = knots.map((knot, k) => {
    if (k >= points.length) return `K${written(knot)}`;
    const place = points[k].flatMap((x, a) => (a === 2 && isFlat ? [] : 'XYZAC'[a] + written(x)));
    return `K${written(knot)} ${place.join(' ')} R${written(weights[k])}`;
  });
  blocks[0] = `G06.2 P${degree + 1} ${blocks[0]} F${written(60 * feed)}`;
  return ['G21 G90', ...blocks, ''].join('\n');
}

const flat = (points: readonly Vector[], scale = 1): Vector[] =>
  points.map(([x, y]) => [scale * x, scale * y, 0]);

// prettier-ignore
/** The bow-tie of Bardine et al.'s Table I. */
export const BOW_TIE: Nurbs = {
  degree: 2,
  points: flat([[15, 15], [0, 0], [0, 30], [15, 15], [30, 0], [30, 30], [15, 15]]),
  weights: [1, 100, 100, 1, 100, 100, 1],
  knots: [0, 0, 0, 0.25, 0.5, 0.5, 0.75, 1, 1, 1],
};

// prettier-ignore
/** The figure-eight of Nie, Zou and Zhu's Table 6. */
export const FIGURE_EIGHT: Nurbs = {
  degree: 3,
  points: flat([[0, 0], [-150, -150], [-150, 150], [0, 0], [150, -150], [150, 150], [0, 0]]),
  weights: [1, 25, 25, 1, 25, 25, 1],
  knots: [0, 0, 0, 0, 0.354, 0.5, 0.646, 1, 1, 1, 1],
};

// prettier-ignore
/** The hat of Lee et al.'s Table 1. Its knots are in sixths, which are written here as whole numbers. */
export const hat = (scale = 1): Nurbs => ({
  degree: 2,
  points: flat([
    [0, 0], [-150, 50], [-50, 50], [0, 150], [150, 150], [150, 0], [50, -50], [50, -150], [0, 0],
  ], scale),
  weights: [1, 2, 3, 1, 0.7071, 1, 3, 2, 1],
  knots: [0, 0, 0, 1, 2, 2, 4, 4, 5, 6, 6, 6],
});

/** The inner points of a PH quintic lie L/(6 cos(θ/2) + 1) from its vertex. */
const INNER = 2 / (6 * Math.SQRT1_2 + 1);

// prettier-ignore
/** A left turn through a right angle, set back 2 in. It stands in for Farouki’s quintics. */
export const PH_CORNER = bezierCurve([[0, 0], [2 - INNER, 0], [2 - INNER, 0], [2, INNER], [2, INNER], [2, 2]], INCH);
