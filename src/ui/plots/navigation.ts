/** What the pointer and the keys do on any plot: the shared cursor, zoom and selection. */
import { lastAtOrBefore } from '../../core/math/columns.ts';
import { clamp } from '../../core/math/vector.ts';
import { useResults } from '../../state/results.ts';
import { lineAtStation, longestDuration, programmedLength } from '../../state/results-queries.ts';
import { useScene } from '../../state/scene.ts';
import { type Cursor, select, setCursor, useView } from '../../state/view.ts';
import { fitWindow, type Range, roundUp } from './scale.ts';

/** The closest zoom: this many servo periods, or this many mm. */
const FEWEST_PERIODS = 8;
const SHORTEST = 0.01;

/** The whole length of the plots' axis. */
export function plotExtent(): number {
  const results = useResults.getState();
  return useView.getState().plotAxis === 'time'
    ? longestDuration(results)
    : programmedLength(results);
}

function narrowest(): number {
  const isTime = useView.getState().plotAxis === 'time';
  return isTime ? FEWEST_PERIODS * useScene.getState().machine.period : SHORTEST;
}

export function showRange(range: Range | null): void {
  useView.setState({ plotWindow: range && fitWindow(range, plotExtent(), narrowest()) });
}

const shownRange = (): Range => useView.getState().plotWindow ?? [0, plotExtent()];

/** Widens the view by `factor`, keeping the place at `share` of its width where it is. */
export function zoom(factor: number, share: number): void {
  const [from, to] = shownRange();
  const width = Math.max(narrowest(), (to - from) * factor);
  // With all of it shown, the axis runs on to a round value.
  const drawn = useView.getState().plotWindow ? to - from : roundUp(to);
  const start = from + share * (drawn - width);
  showRange([start, start + width]);
}

/** Moves the view by a share of its width. */
export function pan(share: number): void {
  const [from, to] = shownRange();
  showRange([from + share * (to - from), to + share * (to - from)]);
}

function cursorAt(at: number): Cursor | null {
  const results = useResults.getState();
  const { plotAxis, focused } = useView.getState();
  const x = clamp(at, 0, plotExtent());
  const series = results.series[focused];
  if (plotAxis === 'time' && series?.axis !== 'time') return null;
  const station =
    plotAxis === 'time' ? series.station[lastAtOrBefore(series.x, x, series.count)] : x;
  const line = lineAtStation(results, station);
  if (line === null) return null;
  return plotAxis === 'time' ? { station, line, time: x } : { station, line };
}

export const pointAt = (x: number): void => setCursor(cursorAt(x));

export function selectAt(x: number): void {
  const cursor = cursorAt(x);
  if (cursor) select({ line: cursor.line });
}

export const KEYS: Readonly<Record<string, () => void>> = {
  '+': () => zoom(0.5, 0.5),
  '=': () => zoom(0.5, 0.5),
  '-': () => zoom(2, 0.5),
  '0': () => showRange(null),
  ArrowLeft: () => pan(-0.2),
  ArrowRight: () => pan(0.2),
};
