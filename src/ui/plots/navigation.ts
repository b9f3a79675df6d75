/** What the pointer and the keys do on any plot: the shared cursor, zoom and selection. */
import { lastAtOrBefore } from '../../core/math/columns.ts';
import { clamp } from '../../core/math/vector.ts';
import { useResults } from '../../state/results.ts';
import { lineAtStation, longestDuration, programmedLength } from '../../state/results-queries.ts';
import { useScene } from '../../state/scene.ts';
import { type Cursor, select, setCursor, setPlayback, useView } from '../../state/view.ts';
import { fitWindow, type Range, roundUp } from './scale.ts';

/** The closest zoom: this many servo periods, or this many mm. */
const FEWEST_PERIODS = 8;
const SHORTEST = 0.01;
/** An arrow key moves the cursor by this share of the view. */
const CURSOR_STEP = 0.01;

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

export function togglePlaying(): void {
  const { playing, time } = useView.getState().playback;
  const hasEnded = time >= longestDuration(useResults.getState());
  setPlayback({ playing: !playing, time: !playing && hasEnded ? 0 : time });
}

/** Where the cursor is on the plots' axis, as a share of the view. Null if it is not in view. */
function cursorShare(): number | null {
  const { cursor, plotAxis } = useView.getState();
  const [from, to] = shownRange();
  const share =
    (((plotAxis === 'time' ? cursor?.time : cursor?.station) ?? NaN) - from) / (to - from);
  return share > -1e-9 && share < 1 + 1e-9 ? share : null;
}

function xAt(share: number): number {
  const [from, to] = shownRange();
  return from + share * (to - from);
}

/** The view follows a cursor that would leave it. */
function pointAtShare(share: number): void {
  const x = xAt(share);
  const beyond = share - clamp(share, 0, 1);
  if (beyond !== 0) pan(beyond);
  pointAt(x);
}

/** A cursor that is not in view starts in the middle. */
function stepCursor(step: number): void {
  const share = cursorShare();
  pointAtShare(share === null ? 0.5 : share + step);
}

const pointAtX = (x: number) => pointAtShare((x - xAt(0)) / (xAt(1) - xAt(0)));
const zoomAtCursor = (factor: number) => zoom(factor, cursorShare() ?? 0.5);

export const KEYS: Readonly<Record<string, (isShifted: boolean) => void>> = {
  '+': () => zoomAtCursor(0.5),
  '=': () => zoomAtCursor(0.5),
  '-': () => zoomAtCursor(2),
  '0': () => showRange(null),
  ArrowLeft: (isShifted) => (isShifted ? pan(-0.2) : stepCursor(-CURSOR_STEP)),
  ArrowRight: (isShifted) => (isShifted ? pan(0.2) : stepCursor(CURSOR_STEP)),
  Home: () => pointAtX(0),
  End: () => pointAtX(plotExtent()),
  Enter: () => selectAt(xAt(cursorShare() ?? 0.5)),
  Escape: () => setCursor(null),
  ' ': togglePlaying,
};
