/** A plan in the phase plane over a window of the whole program, in as much detail as stays quick. */
import { lastAtOrBefore } from '../../core/math/columns.ts';
import type { PhaseCurve, PhasePass } from '../../core/method/phase-plane.ts';
import type { MethodChoice } from '../../core/pipeline/contender.ts';
import {
  explainPhasePlane,
  jerkCeilingAt,
  type PhasePlane,
  type PhaseState,
  phaseStateAt,
} from '../../core/analysis/phase-plane.ts';
import type { StationWindow } from '../../core/analysis/phase-recorder.ts';
import type { Plan } from '../../core/pipeline/plan.ts';
import { sectionAt } from '../../core/toolpath/toolpath.ts';
import { findMethod } from '../../core/pipeline/registry.ts';
import type { JobInput } from '../jobs.ts';
import type { Series } from '../protocol.ts';
import { TimeSlice } from '../time-slice.ts';
import { seriesOf, type Trace } from './trace.ts';

/** With more sections or pieces than this in the window, the setpoints' summary is drawn. */
const MOST_SECTIONS = 150;
const MOST_PIECES = 8000;
/** A method shows its work by planning whole sections again, up to this many pieces in all. */
const MOST_REPLANNED = 2000;
const COLUMNS = 1000;

/** Its stations count from the program's start. */
export interface PhasePicture extends Omit<PhasePlane, 'boundary'> {
  /** Null where too much is in view to work it out. */
  readonly boundary: PhaseCurve | null;
  /** The method has passes to show, but not on so long a stretch. */
  readonly withholdsPasses: boolean;
  /** Its speeds are along the path of a five-axis machine's axes, and not the tip's feed. */
  readonly isOfAxes: boolean;
  /** The highest v² in view, rapids aside if there is anything else. */
  readonly peak: number;
}

type Sketcher = (input: JobInput<'explainSections'>) => Promise<PhasePlane[]>;
type Placed<Part> = readonly [part: Part, startStation: number];

/** One curve from many. A method's own curves are broken between sections. */
function joinCurves(parts: readonly Placed<PhaseCurve>[], gap: 0 | 1): PhaseCurve {
  const size = parts.reduce((sum, [{ station }]) => sum + station.length + gap, 0);
  const [station, speed2] = [new Float64Array(size), new Float64Array(size).fill(NaN)];
  const binding = new Uint8Array(size);
  let at = 0;
  for (const [part, start] of parts) {
    part.station.forEach((s, i) => (station[at + i] = start + s));
    speed2.set(part.speed2, at);
    binding.set(part.binding, at);
    at += part.station.length + gap;
  }
  return { ...parts[0][0], station, speed2, binding };
}

function grouped<Part>(parts: Placed<Part>[], nameOf: (part: Part) => string): Placed<Part>[][] {
  const names = new Set(parts.map(([part]) => nameOf(part)));
  return [...names].map((name) => parts.filter(([part]) => nameOf(part) === name));
}

function joinPasses(parts: Placed<PhasePass>[]): PhasePass {
  const curves = parts.flatMap(([pass, start]) => pass.curves.map((c) => [c, start] as const));
  return {
    ...parts[0][0],
    curves: grouped(curves, ({ label }) => label).map((alike) => joinCurves(alike, 1)),
    points: parts.flatMap(([{ points }, start]) =>
      points.map((point) => ({ ...point, station: start + point.station })),
    ),
  };
}

/** Each column of the summary as its slowest and its fastest setpoint. */
function outlineOf({ count, x, binding, channels }: Series): Pick<PhasePlane, 'cap' | 'result'> {
  const { feed, programmedFeed, velocityLimit, chordErrorLimit } = channels;
  const caps = [programmedFeed!, velocityLimit!, chordErrorLimit!];
  const twice = (value: (column: number, k: number) => number) =>
    Float64Array.from({ length: 2 * count }, (_, k) => value(k >> 1, k));
  const columns = {
    station: twice((i) => x[i]),
    binding: Uint8Array.from(twice((i) => binding[i])),
  };
  const speed2 = twice((i, k) => (k % 2 ? feed!.max : feed!.min)[i] ** 2);
  const cap = twice((i) => Math.min(...caps.map(({ max }) => max[i])) ** 2);
  return {
    cap: { ...columns, label: 'Cap', role: 'limit', speed2: cap },
    result: { ...columns, label: 'Planned', role: 'profile', speed2 },
  };
}

/** Null if nothing in the window is planned. `sketch` runs `explainSections` on another thread. */
export async function phasePictureOf(
  trace: Trace,
  feedrate: MethodChoice,
  range: StationWindow | null,
  sketch: Sketcher,
): Promise<PhasePicture | null> {
  const { toolpath, limits, sections: planned } = trace.plan;
  const [from, to] = range ?? [0, toolpath.length];
  const first = sectionAt(toolpath, from);
  const starts = toolpath.sections.map(({ startStation }) => startStation);
  const sections = planned
    .slice(first, starts.findLastIndex((start) => start < to) + 1)
    .map(({ path, motion }, i) => {
      const window: StationWindow = [from - starts[first + i], to - starts[first + i]];
      return { path, motion, window };
    });
  if (sections.length === 0) return null;

  const series = seriesOf(trace, { axis: 'distance', range, columns: COLUMNS });
  const [cutting, any] = [series.channels.cuttingFeed!, series.channels.feed!].map(({ max }) =>
    Math.max(...max),
  );
  const peak = (cutting || any) ** 2;
  let [inView, inAll] = [0, 0];
  for (const { path, window } of sections) {
    const [low, high] = window.map((station) => lastAtOrBefore(path.station, station, path.count));
    inView += high - low + 1;
    inAll += path.count;
  }
  const hasPasses = findMethod('feedrate', feedrate.id).sketches === true;
  if (sections.length > MOST_SECTIONS || inView > MOST_PIECES)
    return {
      ...outlineOf(series),
      boundary: null,
      passes: [],
      withholdsPasses: hasPasses,
      isOfAxes: false,
      peak,
    };

  const withholdsPasses = hasPasses && inAll > MOST_REPLANNED;
  const planes = hasPasses && !withholdsPasses ? await sketch({ limits, feedrate, sections }) : [];
  const slice = new TimeSlice();
  for (const section of sections.slice(planes.length)) {
    planes.push(explainPhasePlane(section, limits, null, section.window));
    if (slice.isSpent) await slice.giveWay();
  }
  const [boundary, cap, result] = (['boundary', 'cap', 'result'] as const).map((name) =>
    joinCurves(
      planes.map((plane, i) => [plane[name], starts[first + i]]),
      0,
    ),
  );
  const all = planes.flatMap(({ passes }, i) => passes.map((p) => [p, starts[first + i]] as const));
  const passes = grouped(all, ({ name }) => name).map(joinPasses);
  const isOfAxes = limits.table !== undefined;
  const highest = isOfAxes ? result.speed2.reduce((most, value) => Math.max(most, value), 0) : peak;
  return { boundary, cap, result, passes, withholdsPasses, isOfAxes, peak: highest };
}

/** A station of the program as one of a section, or null if the plan has yet to reach it. */
function locate(plan: Plan, station: number) {
  const index = sectionAt(plan.toolpath, station);
  if (!(index in plan.sections)) return null;
  const { startStation, path } = plan.toolpath.sections[index];
  const within = Math.min(station - startStation, path.station[path.count]);
  return { section: plan.sections[index], within };
}

export function phaseStateOf(plan: Plan, station: number, upTo: number): PhaseState | null {
  const place = locate(plan, station);
  return place && phaseStateAt(place.section, plan.limits, place.within, upTo);
}

/** A row of v² for each station. It is empty where there is no path. */
export const jerkCeilingOf = (
  plan: Plan,
  stations: readonly number[],
  accelerations: readonly number[],
  upTo: number,
): number[][] =>
  stations.map((station) => {
    const place = station <= plan.toolpath.length && locate(plan, station);
    return place
      ? jerkCeilingAt(place.section.path, plan.limits, place.within, accelerations, upTo)
      : [];
  });
