/** Answers the plots' and the cursor's questions about one plan. */
import type { Frame } from '../../core/geometry/path.ts';
import { clamp } from '../../core/math/vector.ts';
import { type Plan, setpointsOf } from '../../core/pipeline/plan.ts';
import { moveAt, sectionAt, type Toolpath } from '../../core/toolpath/toolpath.ts';
import { TimeSlice } from '../time-slice.ts';
import type { MotionDrawing, Place, PlotWindow, Series, ToolState } from '../protocol.ts';
import { channelsOf, type Extra } from './channels.ts';
import { MotionDrawer } from './motion-drawing.ts';
import { resample } from './sampler.ts';
import { Summary } from './summary.ts';

const CLOSE_UP_SETPOINTS = 1e6;

/** A plan, or its first sections, with the summary of the setpoints streamed so far. */
export interface Trace {
  readonly plan: Plan;
  readonly summary: Summary;
  readonly extras: readonly Extra[];
}

export function seriesOf(
  { plan, summary, extras }: Trace,
  { axis, range, columns }: PlotWindow,
): Series {
  const [from, to] = range ?? [0, axis === 'time' ? plan.duration : plan.toolpath.length];
  const [first, end] = summary.setpointsCovering(axis, from, range ? to : Infinity);
  const reach = range ? to : Math.max(to, axis === 'time' ? summary.end * plan.period : 0);
  if (summary.size === 1 || end - first >= columns * summary.size) {
    return summary.decimate(axis, from, reach, columns);
  }
  const close = new Summary(channelsOf(plan.toolpath.program.axes.length, extras), plan.period);
  close.reserve(end - first);
  for (const samples of resample(plan, first, end, extras)) close.add(samples);
  return close.decimate(axis, from, reach, columns);
}

function setpointAt({ plan, summary }: Trace, { axis, value }: Place): number {
  if (axis === 'time' && value >= plan.duration) return summary.end - 1;
  if (axis === 'time') return clamp(Math.round(value / plan.period), 0, summary.end - 1);
  const [first, end] = summary.setpointsCovering(axis, value, value);
  let best = first;
  let gap = Infinity;
  for (const block of setpointsOf(plan, first, end)) {
    const start = plan.toolpath.sections[block.section]?.startStation ?? 0;
    for (let k = 0; k < block.count; k++) {
      const here = Math.abs(start + block.station[k] - value);
      if (here < gap) [best, gap] = [block.first + k, here];
    }
    // A dwell can last for millions of setpoints.
    if (gap === 0) break;
  }
  return best;
}

export function toolAt(trace: Trace, place: Place): ToolState {
  const { plan, extras } = trace;
  const n = plan.toolpath.program.axes.length;
  const setpoint = setpointAt(trace, place);
  const [samples] = resample(plan, setpoint, setpoint + 1, extras);
  const k = setpoint - samples.first;
  return {
    time: Math.min(setpoint * plan.period, plan.duration),
    station: samples.station[k],
    line: lineAt(plan.toolpath, samples.station[k]),
    position: Array.from(samples.position.subarray(k * n, (k + 1) * n)),
    tip: Array.from(samples.tip.subarray(k * n, (k + 1) * n)),
    binding: samples.binding[k],
    values: Object.fromEntries(
      channelsOf(n, extras).map((name, c) => [name, samples.columns[c][k]]),
    ),
  };
}

function lineAt(toolpath: Toolpath, station: number): number {
  const section = toolpath.sections.at(sectionAt(toolpath, station));
  return section ? toolpath.program.line[moveAt(section, station - section.startStation)] : 1;
}

/** The motion between pairs of stations, drawn to within `sag`. Null if that is too much to draw. */
export async function closeUpOf(
  { plan, summary }: Trace,
  ranges: readonly (readonly [from: number, to: number])[],
  sag: number,
  frame?: Frame,
): Promise<MotionDrawing[] | null> {
  const spans = ranges.map(([from, to]) => summary.setpointsCovering('distance', from, to));
  if (spans.reduce((sum, [first, end]) => sum + end - first, 0) > CLOSE_UP_SETPOINTS) return null;
  const slice = new TimeSlice();
  const drawings: MotionDrawing[] = [];
  for (const [first, end] of spans) {
    const drawer = new MotionDrawer(plan.toolpath.program.axes.length, 0, sag);
    for (const samples of resample(plan, first, end)) {
      drawer.add(samples, frame);
      if (slice.isSpent) await slice.giveWay();
    }
    drawings.push(drawer.snapshot());
  }
  return drawings;
}
