/** The figures that lessons quote. Contenders are counted from 0, in the scoreboard's order. */
import { type AxisLimits, type AxisName } from '../../core/machine/machine.ts';
import { lastAtOrBefore } from '../../core/math/columns.ts';
import { programmedLength } from '../../state/results-queries.ts';
import type { Channel } from '../../worker/display/channels.ts';
import type { Figure, Live } from './lesson.ts';

type Kind = Figure['quantity'];
type Reader = (live: Live) => number | null | undefined;

const measured = (quantity: Kind, read: Reader, more?: Partial<Figure>): Figure => ({
  quantity,
  read: (live) => read(live) ?? NaN,
  ...more,
});

const setting = (quantity: Kind, read: Reader, axis?: AxisName) =>
  measured(quantity, read, { isSetting: true, axis });

/** A number of the lesson's own, such as a target. */
export const given = (value: number, quantity: Kind, axis?: AxisName): Figure =>
  setting(quantity, () => value, axis);

/** A formula over other figures. */
export const derived = (
  quantity: Kind,
  from: readonly Figure[],
  formula: (...values: number[]) => number,
): Figure =>
  measured(quantity, (live) => formula(...from.map(({ read }) => read(live))), {
    needs: from.find(({ needs }) => needs)?.needs,
  });

export const share = (part: Figure, whole: Figure) =>
  derived('percent', [part, whole], (a, b) => a / b);

export const difference = (a: Figure, b: Figure) => derived(a.quantity, [a, b], (x, y) => x - y);

export const tolerance = setting('length', ({ scene }) => scene.tolerance);
export const angularTolerance = setting('angle', ({ scene }) => scene.angularTolerance);
export const period = setting('period', ({ scene }) => scene.machine.period);
export const pathLength = setting('length', ({ results }) => programmedLength(results));

/** Of the first move, with the override. */
export const feed = setting(
  'feed',
  ({ scene, results }) => (results.reading?.program.feed[0] ?? NaN) * scene.feedOverride,
);

export const limit = (kind: keyof AxisLimits, axis: AxisName = 'X') =>
  setting(kind === 'velocity' ? 'feed' : kind, ({ scene }) => scene.machine.axes[axis][kind], axis);

const keyOf = ({ scene }: Live, contender: number) => scene.contenders[contender]?.key;
const outcomeOf = (live: Live, contender: number) =>
  live.results.contenders[keyOf(live, contender)]?.outcome;
export const reportOf = (live: Live, contender: number) => outcomeOf(live, contender)?.report;

export const cycleTime = (contender = 0) =>
  measured('time', (live) => outcomeOf(live, contender)?.duration);

export const deviation = (contender = 0) =>
  measured('length', (live) => reportOf(live, contender)?.deviation);

export const angularDeviation = (contender = 0) =>
  measured('angle', (live) => reportOf(live, contender)?.angularDeviation);

/** The highest share of any axis's limit that is used. */
export const load = (kind: keyof AxisLimits, contender = 0) =>
  measured('percent', (live) => reportOf(live, contender)?.load[kind]);

const PEAKS = { feed: 'feed', curvature: 'curvature', chordError: 'trackingError' } as const;

export const peak = (name: keyof typeof PEAKS, contender = 0) =>
  measured(PEAKS[name], (live) => reportOf(live, contender)?.peaks[name]);

export const axisPeak = (kind: keyof AxisLimits, axis: AxisName, contender = 0) =>
  measured(
    kind === 'velocity' ? 'feed' : kind,
    (live) => {
      const axes = live.results.reading?.program.axes ?? [];
      return reportOf(live, contender)?.peaks[kind][axes.indexOf(axis)];
    },
    { axis },
  );

/** The workers measure only the corner that is selected. */
function atCorner(quantity: Kind, line: number, read: Reader): Figure {
  const isSelected = ({ view, results }: Live) =>
    view.selection?.line === line && results.corner?.line === line;
  return measured(quantity, (live) => (isSelected(live) ? read(live) : NaN), {
    needs: `Select the corner at line ${line} again.`,
  });
}

export const turn = (line: number) => atCorner('angle', line, (live) => live.results.corner?.turn);

export const cornerSpeed = (line: number, contender = 0) =>
  atCorner('feed', line, (live) => live.results.cornerPasses[keyOf(live, contender)]?.speed);

const WHOLE_PLOT = 'Keep this step’s plots on, and double-click one to zoom out.';

/** The plots hold only what is in view, and a peak must be taken over the whole program. */
function wholeSeries(live: Live, contender: number) {
  const series = live.results.series[keyOf(live, contender)];
  if (!series || live.view.plotWindow) return null;
  const seen = series.station[series.count - 1] - series.station[0];
  return seen > 0.98 * programmedLength(live.results) ? series : null;
}

/** The greatest size of a plotted channel. */
export const plotPeak = (quantity: Kind, channel: Channel, contender = 0) =>
  measured(
    quantity,
    (live) => {
      const envelope = wholeSeries(live, contender)?.channels[channel];
      const sizes = envelope && [...envelope.min, ...envelope.max].map(Math.abs);
      return sizes && Math.max(...sizes.filter((size) => !Number.isNaN(size)));
    },
    { needs: WHOLE_PLOT },
  );

/** The speed half way along the programmed path. */
export const midwaySpeed = (contender = 0) =>
  measured(
    'feed',
    (live) => {
      const series = wholeSeries(live, contender);
      if (!series) return NaN;
      const column = lastAtOrBefore(series.station, pathLength.read(live) / 2, series.count);
      return series.channels.feed?.min[column];
    },
    { needs: WHOLE_PLOT },
  );

/** A channel where the user points, or where the playback stands. */
export const pointedAt = (quantity: Kind, channel: Channel, contender = 0) =>
  measured(quantity, (live) => live.results.tools[keyOf(live, contender)]?.values[channel]);

export const selectedLine = setting('number', ({ view }) => view.selection?.line);
