/** Small programs, each with a tolerance and a corner that show its point. */
import type { Machine } from '../../core/machine/machine.ts';
import { MACHINE_PRESETS } from '../../core/machine/presets.ts';
import { DEGREE } from '../../core/math/units.ts';
import type { Contender } from '../../core/pipeline/contender.ts';
import { FIRST_CORNER, FIRST_SCENE } from '../../state/first-scene.ts';

export interface Example {
  readonly label: string;
  readonly detail: string;
  readonly fileName: string;
  readonly tolerance: number;
  /** The line whose corner is selected. */
  readonly corner: number;
  /** Only where the program needs a machine of its own. */
  readonly machine?: Machine;
  /** Only where the example is a comparison of its own, with the plots that show it. */
  readonly comparison?: {
    readonly contenders: readonly Contender[];
    readonly plots: readonly string[];
  };
  write(): string;
}

const program = (...lines: string[]) => [...lines, 'M2', ''].join('\n');
const word = (letter: string, value: number) => `${letter}${Number(value.toFixed(3))}`;
const sequence = (count: number) => Array.from({ length: count }, (_, i) => i);

function pocketLap(inset: number): string[] {
  const [left, right, near, far, radius] = [inset, 60 - inset, inset, 40 - inset, 14 - inset];
  return [
    `G1 X${left} Y${near}`,
    `G1 X${right - radius}`,
    `G3 X${right} Y${near + radius} I0 J${radius}`,
    `G1 Y${far - radius}`,
    `G3 X${right - radius} Y${far} I-${radius} J0`,
    `G1 X${left}`,
    `G1 Y${near}`,
  ];
}

/** A hill and a hollow, cut in a zigzag of chords, as a CAM system would post it. */
function surfaceMoves(): string[] {
  const bump = (x: number, y: number, width: number) => Math.exp(-(x * x + y * y) / width ** 2);
  return sequence(13).flatMap((row) =>
    sequence(61).map((step) => {
      const [x, y] = [0.8 * (row % 2 ? 60 - step : step), 2 * row];
      const z = 7 * bump(x - 16, y - 12, 9) - 4 * bump(x - 34, y - 12, 7);
      return `${word('X', x)} ${word('Y', y)} ${word('Z', z)}`;
    }),
  );
}

/** A spiral up a dome of radius 25 beside the table's centre, with the tool square to the surface. */
function domeMoves(): string[] {
  return sequence(49).map((i) => {
    const [tilt, turn] = [70 - i, 15 * i];
    const reach = 25 * Math.sin(tilt * DEGREE);
    return [
      i === 0 ? 'G0' : 'G1',
      word('X', 15 + reach * Math.sin(turn * DEGREE)),
      word('Y', reach * Math.cos(turn * DEGREE)),
      word('Z', 25 * Math.cos(tilt * DEGREE) - 25),
      word('A', tilt),
      word('C', turn),
    ].join(' ');
  });
}

function withoutJerkLimit(machine: Machine): Machine {
  const axes = Object.entries(machine.axes).map(([name, axis]) => [name, { ...axis, jerk: null }]);
  return { ...machine, name: `${machine.name}, no jerk limit`, axes: Object.fromEntries(axes) };
}

export const EXAMPLES: readonly Example[] = [
  {
    label: 'Bracket',
    detail: 'Lines and an arc, with corners blunt and sharp',
    fileName: FIRST_SCENE.fileName,
    tolerance: FIRST_SCENE.tolerance,
    corner: FIRST_CORNER,
    write: () => FIRST_SCENE.text,
  },
  {
    label: 'One corner',
    detail: 'A right angle, to compare fillets and nothing else',
    fileName: 'corner.ngc',
    tolerance: 1,
    corner: 3,
    write: () => program('(One right angle)', 'G21 G90 G17', 'G1 X20 F6000', 'G1 Y20'),
  },
  {
    label: 'Pocket',
    detail: 'Rapids, a plunge, and arcs that join lines at a tangent',
    fileName: 'pocket.ngc',
    tolerance: 0.2,
    corner: 9,
    write: () =>
      program(
        '(Pocket, from the inside)',
        'G21 G90 G17',
        'G0 Z5',
        'G0 X15 Y15',
        'G1 Z-2 F900',
        'F4800',
        ...[10, 5, 0].flatMap((inset) => [`(${inset} mm from the wall)`, ...pocketLap(inset)]),
        'G0 Z5',
      ),
  },
  {
    label: 'Helical bore',
    detail: 'A helix, where the turn itself limits the feed',
    fileName: 'helix.ngc',
    tolerance: 0.2,
    corner: 3,
    write: () =>
      program(
        '(Four turns down, one flat)',
        'G21 G90 G17',
        'G1 X8 F6000',
        'G3 X8 Y0 Z-12 I-8 J0 P4',
        'G3 X8 Y0 I-8 J0',
        'G1 X0',
        'G0 Z5',
      ),
  },
  {
    label: 'Circle of chords',
    detail: '48 short lines: a fillet at each, or one smooth curve',
    fileName: 'chords.ngc',
    tolerance: 0.05,
    corner: 9,
    write: () =>
      program(
        '(A circle as 48 chords)',
        'G21 G90 G17',
        'G1 F6000',
        ...sequence(48).map((i) => {
          const angle = ((i + 1) * Math.PI) / 24;
          return `${word('X', 15 * Math.sin(angle))} ${word('Y', 15 - 15 * Math.cos(angle))}`;
        }),
      ),
  },
  {
    label: 'Splines',
    detail: 'A NURBS curve and two Béziers: drag their control points, change a weight',
    fileName: 'splines.ngc',
    tolerance: 0.5,
    corner: 4,
    write: () =>
      program(
        '(A NURBS and two Beziers)',
        'G21 G90 G17',
        'G1 X10 Y0 F9000',
        'G5.2 L4',
        'X30 Y0 P1',
        'X38 Y18 P2',
        'X52 Y-4 P1',
        'X72 Y8 P3',
        'X60 Y32 P1',
        'G5.3',
        'G5 X14 Y30 I-14 J10 P18 Q-14',
        'G5.1 X0 Y0 I-22 J-4',
      ),
  },
  {
    label: 'Surface finish',
    detail: 'About 800 short moves in 3D, as CAM writes them',
    fileName: 'surface.ngc',
    tolerance: 0.02,
    corner: 64,
    write: () =>
      program('(A hill and a hollow)', 'G21 G90 G17', 'G1 F4800', ...surfaceMoves(), 'G0 Z12'),
  },
  {
    label: 'Interpolators',
    detail: 'Six ways to step along a spline: their feed error and their cost',
    fileName: 'interpolators.ngc',
    tolerance: 0.05,
    corner: 3,
    machine: withoutJerkLimit(MACHINE_PRESETS.router),
    comparison: {
      contenders: [
        { id: 'newton-chord' },
        { id: 'richardson' },
        { id: 'predictor-corrector' },
        { id: 'taylor', options: { order: 2 } },
        { id: 'taylor', options: { order: 1 } },
        { id: 'proportional' },
      ].map((interpolator) => ({
        blend: { id: 'none' },
        // Well inside the machine's limits, so that whatever fails is the interpolator's doing.
        feedrate: { id: 's-curve', options: { acceleration: 500, centripetal: 700, jerk: 1e4 } },
        interpolator,
      })),
      plots: ['feed', 'fluctuation', 'chord-error'],
    },
    write: () =>
      program(
        '(An uneven parameter)',
        'G21 G90 G17 F6000',
        'G5 X30 Y20 I14 J0 P-16 Q0',
        'G5 X44 Y4 I10 J0 P-12 Q0',
        'G5 X64 Y24 I14 J0 P0 Q-10',
      ),
  },
  {
    label: 'Five-axis dome',
    detail: 'A tilting table keeps the tool square to the surface',
    fileName: 'dome.ngc',
    tolerance: 0.3,
    corner: 12,
    machine: MACHINE_PRESETS['five-axis'],
    write: () =>
      program(
        '(A spiral up a dome)',
        'G21 G90 F1800',
        'M428 (tip on the workpiece)',
        'G0 X15 Y26 Z-8',
        ...domeMoves(),
        'G0 Z8',
        'M429',
      ),
  },
];
