import {
  equalSpeed,
  freeSpeeds,
} from '../../feedrate/corner-laws/discrete-corner/corner-speeds.ts';
import type { Paper, PaperFigure } from '../paper.ts';
import { pairing } from '../scenes/contenders.ts';
import {
  cornerPoints,
  planeMachine,
  planScene,
  polar,
  polyline,
  type Scene,
} from '../scenes/scene.ts';

const FEED = 200;
const PERIOD = 0.002;
const SPEEDS = ['different', 'equal'] as const;
const contenders = SPEEDS.map((speeds) =>
  pairing({ id: 'none' }, { id: 'discrete-corner', options: { speeds } }),
);
const machineOf = (x: number, y: number) =>
  planeMachine('Li’s table', { acceleration: [x, y], period: PERIOD });

/** The equal speed, then the incoming and the outgoing one, in units of Y's acceleration times T. */
function cornerSpeeds(from: number, to: number): number[] {
  const [incoming, outgoing] = [polar(1, from), polar(1, to)];
  const box = [5, 1];
  return [equalSpeed(incoming, outgoing, box), ...freeSpeeds(incoming, outgoing, box, [100, 100])];
}

const INFERRED = 'The paper omits X’s acceleration; five times Y’s fits all its numbers.';
const SECOND_EXAMPLE = [2.732, 9.66, 6.732];
const CORNERS = [
  { from: 30, to: 40, printed: [7.003, 22.92, 19.38], remark: INFERRED },
  {
    from: 30,
    to: 60,
    printed: SECOND_EXAMPLE,
    remark: `${INFERRED} Its text turns the other ray.`,
  },
  {
    from: 60,
    to: 40,
    printed: SECOND_EXAMPLE,
    recomputed: [4.479528227, 11.63669032, 14.12234663],
    remark: 'The second example as worded. Its printed numbers belong to 30° in and 60° out.',
  },
];

const cornerFigures = CORNERS.flatMap(({ from, to, printed, recomputed, remark }) =>
  ['Equal', 'Incoming', 'Outgoing'].map((name, k): PaperFigure => ({
    label: `${name} speed over a_y·T, from ${from}° to ${to}°`,
    where: 'Section 4',
    unit: '',
    printed: printed[k],
    recomputed: recomputed?.[k],
    tolerance: recomputed ? 1e-6 : 5e-4,
    remark,
    measure: () => cornerSpeeds(from, to)[k],
  })),
);

const POLYGON = Array.from({ length: 73 }, (_, k) => polar(10, 2.5 + 5 * k));
const circleScene = (x: number, y: number): Scene => ({
  ...polyline(POLYGON, [FEED], 6),
  machine: machineOf(x, y),
  tolerance: 0.05,
});

/** X's and Y's accelerations, then the times with different and with equal speeds. */
const CIRCLE_RUNS = [
  [1000, 1000, 1.912, 2.056],
  [3000, 1000, 1.148, 1.5185],
  [3000, 3000, 0.742, 0.852],
  [6000, 6000, 0.4018, 0.4382],
];

const circleFigures = CIRCLE_RUNS.flatMap(([x, y, ...times]) =>
  SPEEDS.map((speeds, k): PaperFigure => ({
    label: `Time round 72 chords at ${speeds} speeds, with ${x} and ${y} mm/s²`,
    where: 'Section 6',
    unit: 's',
    recomputed: times[k],
    tolerance: 0.03,
    remark:
      'A circle of radius 10 mm at a period of 2 ms stands in for the paper’s, which is not given.',
    measure: () => planScene(circleScene(x, y), contenders[k]).duration,
  })),
);

export const liDiscreteCorner: Paper = {
  authors: 'Li, Gao, Zhang and Sun',
  title: 'Discrete Interpolation of G01 Codes in 2D Machining under Bounded Accelerations',
  year: 2012,
  examples: [
    {
      title: 'A corner turned in one period',
      caption:
        'With different speeds the change of velocity reaches a corner of the acceleration box, and the tool passes about three times as fast as with equal ones.',
      ...polyline(cornerPoints(3, 30, 40), [FEED], 6),
      machine: machineOf(5000, 1000),
      tolerance: 0.05,
      contenders,
      cornerLine: 2,
    },
    {
      title: 'A circle of 72 chords',
      caption:
        'The feed steps at each vertex. The gain over equal speeds comes and goes as the chords turn against the axes.',
      ...circleScene(3000, 1000),
      contenders,
      cornerLine: 10,
    },
  ],
  figures: [...cornerFigures, ...circleFigures],
  unchecked: [
    'The times for a circle and a parabola in section 6: their sizes, numbers of chords and period are not given. The printed percentages are speed-ups, not reductions of time.',
    'The gains on the vase: its tool paths appear only in figures.',
  ],
};
