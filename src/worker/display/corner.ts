/** The selected corner in close-up, from the exact curves. */
import { AT_REST } from '../../core/analysis/compare.ts';
import { motionDuration } from '../../core/feedrate/motion.ts';
import {
  createJet,
  CurveKind,
  D2,
  type Jet,
  jetCurvature,
  jetSpeed,
  jetVector,
} from '../../core/geometry/curves.ts';
import { evaluate, evaluateByArcLength } from '../../core/geometry/evaluate.ts';
import { turnAngle } from '../../core/geometry/junction.ts';
import { distanceToCurve, nearest } from '../../core/geometry/nearest.ts';
import {
  parameterAtStation,
  type Path,
  placeAtStation,
  stationAt,
  Stop,
} from '../../core/geometry/path.ts';
import { exact } from '../../core/interpolate/exact.ts';
import { mapPoint } from '../../core/machine/kinematics.ts';
import { lastAtOrBefore } from '../../core/math/columns.ts';
import { clamp, distance } from '../../core/math/vector.ts';
import type { Contender } from '../../core/pipeline/contender.ts';
import { type Plan, setpointsOf } from '../../core/pipeline/plan.ts';
import { blendTask, explainJunction } from '../../core/pipeline/section-plan.ts';
import { onWorkpiece } from '../../core/toolpath/on-workpiece.ts';
import type { Toolpath } from '../../core/toolpath/toolpath.ts';
import type { Corner, CornerCurve, CornerPass, Interest, Point3 } from '../protocol.ts';
import { SHARP_TURN } from './sampler.ts';
import { offsetFrom, ON_PATH } from './shape-sampler.ts';
import { STILL, tipPathOf } from './tip.ts';
import { tangentAt, turnBetween } from './turn.ts';

/** The close-up takes in the two moves, and this many tolerances, but no more pieces than this. */
const REACH_TOLERANCES = 60;
const REACH_PIECES = 60;
/** Points on each side of the vertex, spaced as cubes, and points to share among curved pieces. */
const GRADED_POINTS = 90;
const SHARED_POINTS = 600;
/** At most this many setpoints are shown on each side of the vertex. */
const REACH_SETPOINTS = 2000;
const JET_SIZE = createJet().length;

/** The end of piece `junction` of a section, with stations from the program's start. */
interface Site {
  readonly section: number;
  readonly junction: number;
  readonly station: number;
  readonly from: number;
  readonly to: number;
}

interface Sample {
  readonly section: number;
  readonly piece: number;
  readonly u: number;
  readonly station: number;
  /** With derivatives by arc length. */
  readonly jet: Jet;
}

type Paths = readonly { readonly path: Path }[];

const point = (values: ArrayLike<number>): Point3 => [values[0], values[1], values[2]];

export function findSite({ program, sections }: Toolpath, wanted: Interest['corner']): Site | null {
  if (!wanted || sections.length === 0) return null;
  let move = program.line.indexOf(wanted.line);
  for (let n = wanted.nth ?? 0; n > 0 && move >= 0; n--) {
    move = program.line.indexOf(wanted.line, move + 1);
  }
  const section = sections.findLastIndex(({ firstMove }) => firstMove <= move);
  if (section < 0) return null;
  const { path, firstMove, startStation } = sections[section];
  const junction = lastAtOrBefore(path.move, move - firstMove, path.count);
  const isLast = junction + 1 === path.count;
  if (isLast && section + 1 === sections.length) return null;

  const station = startStation + path.station[junction + 1];
  const after = isLast ? sections[section + 1].path.length[0] : path.length[junction + 1];
  const reach = REACH_TOLERANCES * path.cornerTolerance[junction];
  const earliest = path.station[junction - REACH_PIECES] ?? -Infinity;
  const latest = path.station[junction + REACH_PIECES] ?? Infinity;
  return {
    section,
    junction,
    station,
    from: Math.max(station - Math.max(path.length[junction], reach), startStation + earliest),
    to: Math.min(station + Math.max(after, reach), startStation + latest),
  };
}

/** Each piece is sampled to both its ends, so that a step in curvature shows as one. */
function sampleAround(toolpath: Toolpath, paths: Paths, site: Site): Sample[] {
  const { from, to, station: centre } = site;
  const pieces: [section: number, piece: number][] = [];
  for (let s = Math.max(0, site.section - 1); s <= site.section + 1 && s < paths.length; s++) {
    const { station, count } = paths[s].path;
    const { startStation } = toolpath.sections[s];
    const first = lastAtOrBefore(station, from - startStation, count);
    for (let i = first; i < count && startStation + station[i] < to; i++) {
      if (startStation + station[i + 1] > from) pieces.push([s, i]);
    }
  }
  const reach = Math.max(centre - from, to - centre);
  const grade = (station: number) => Math.cbrt((station - centre) / reach);
  const share = clamp(Math.floor(SHARED_POINTS / pieces.length), 2, 48);

  return pieces.flatMap(([section, piece]) => {
    const { path } = paths[section];
    const { startStation } = toolpath.sections[section];
    const start = startStation + path.station[piece];
    const extent = path.station[piece + 1] - path.station[piece];
    const parameter = (at: number) => parameterAtStation(path, piece, at - startStation);
    const [first, last] = [Math.max(from, start), Math.min(to, start + extent)];
    const [low, high] = [parameter(first), to < start + extent ? parameter(to) : path.span[piece]];
    const parameters = [low, high];
    if (path.kind[piece] !== CurveKind.Line) {
      for (let k = 1; k < share; k++) parameters.push(low + ((high - low) * k) / share);
      // Only where the graded points are the closer ones, so that the spacing stays smooth.
      for (let k = Math.ceil(grade(first) * GRADED_POINTS); k < grade(last) * GRADED_POINTS; k++) {
        const spacing = (3 * reach * Math.max(k * k, 1)) / GRADED_POINTS ** 3;
        if (spacing * share < (last - first) / 4) {
          parameters.push(parameter(centre + reach * (k / GRADED_POINTS) ** 3));
        }
      }
    }
    // One buffer for them all: hundreds of small ones keep the garbage collector busy.
    const jets = new Float64Array(parameters.length * JET_SIZE);
    return parameters
      .sort((a, b) => a - b)
      .map((u, i) => {
        const jet = jets.subarray(i * JET_SIZE, (i + 1) * JET_SIZE);
        evaluateByArcLength(path, piece, u, jet);
        return { section, piece, u, jet, station: startStation + stationAt(path, piece, u) };
      });
  });
}

function curveOf(samples: readonly Sample[]): CornerCurve {
  const count = samples.length;
  const position = new Float64Array(3 * count);
  const curvature = new Float64Array(3 * count);
  const station = new Float64Array(count);
  samples.forEach((sample, i) => {
    station[i] = sample.station;
    for (let a = 0; a < 3; a++) {
      position[3 * i + a] = sample.jet[a];
      curvature[3 * i + a] = sample.jet[D2 + a];
    }
  });
  return { count, position, station, curvature };
}

export function cornerOf(toolpath: Toolpath, wanted: Interest['corner']): Corner | null {
  const site = findSite(toolpath, wanted);
  if (!site || !wanted) return null;
  const { section, station } = site;
  const { sections } = onWorkpiece(toolpath).tips;
  const { path, junction } = tipJunction(toolpath, site);
  const [next, first] =
    junction + 1 < path.count ? [path, junction + 1] : [sections[section + 1].path, 0];
  // A move of the table alone leaves the tip no corner to show.
  if (toolpath.table && (isStill(path, junction) || isStill(next, first))) return null;
  const incoming = tangentAt(path, junction, 1);
  const outgoing = tangentAt(next, first, 0);
  return {
    line: wanted.line,
    station,
    vertex: point(vertexOf(path, junction)),
    incoming: point(incoming),
    outgoing: point(outgoing),
    turn: turnBetween(incoming, outgoing),
    tolerance: path.cornerTolerance[junction],
    stops: path.stop[junction] !== Stop.None,
    programmed: curveOf(sampleAround(toolpath, sections, site)),
  };
}

/** The site on the tip's programmed path, where a move may have several pieces more. */
function tipJunction(toolpath: Toolpath, site: Site) {
  const { path } = onWorkpiece(toolpath).tips.sections[site.section];
  const move = toolpath.sections[site.section].path.move[site.junction];
  return { path, junction: lastAtOrBefore(path.move, move, path.count) };
}

function isStill(path: Path, i: number): boolean {
  const jet = createJet();
  evaluate(path, i, path.span[i] / 2, jet);
  return jetSpeed(jet, 3) * path.span[i] < STILL * path.length[i];
}

function vertexOf(path: Path, junction: number): Jet {
  const jet = createJet();
  evaluate(path, junction, path.span[junction], jet);
  return jet;
}

/** When the planned motion first reaches a point of its path, and how fast it is going then. */
function passing(plan: Plan, section: number, piece: number, u: number) {
  const { path, motion } = plan.sections[section];
  const stepper = exact.open(path, motion, plan.period, {});
  let [early, late] = [0, motionDuration(motion)];
  for (let halving = 0; halving < 60; halving++) {
    const middle = (early + late) / 2;
    stepper.seek(middle);
    if (stepper.piece < piece || (stepper.piece === piece && stepper.u < u)) early = middle;
    else late = middle;
  }
  const instant = 1e-7;
  const [a, b] = [early - instant, early].map((time) => {
    const jet = createJet();
    stepper.seek(time);
    evaluate(path, stepper.piece, stepper.u, jet);
    const { table } = plan.limits;
    if (table) mapPoint(table, 'workpiece', jet);
    return jetVector(jet, 0, table ? 3 : path.axisCount);
  });
  const speed = distance(a, b) / instant;
  const atRest = path.stop[piece] !== Stop.None && u >= path.span[piece] * (1 - 1e-9);
  return { time: plan.motionStart[section] + late, speed: atRest || speed < AT_REST ? 0 : speed };
}

function setpointsAround(plan: Plan, { from, to }: Site, time: number): Float64Array {
  const n = plan.toolpath.program.axes.length;
  const middle = Math.round(time / plan.period);
  const end = Math.min(plan.setpointCount, middle + REACH_SETPOINTS);
  const points: number[] = [];
  for (const block of setpointsOf(plan, Math.max(0, middle - REACH_SETPOINTS), end)) {
    const { startStation } = plan.toolpath.sections[block.section];
    for (let k = 0; k < block.count; k++) {
      const station = startStation + block.station[k];
      if (station < from || station > to) continue;
      const position = block.position.slice(k * n, (k + 1) * n);
      if (plan.limits.table) mapPoint(plan.limits.table, 'workpiece', position);
      points.push(position[0], position[1], position[2]);
    }
  }
  return Float64Array.from(points);
}

/** Null if there is no such corner, or the plan has yet to reach it. */
export function cornerPassOf(
  plan: Plan,
  contender: Contender,
  { corner: wanted, setpoints }: Interest,
): CornerPass | null {
  const { toolpath, limits } = plan;
  const site = findSite(toolpath, wanted);
  if (!site || site.section >= plan.sections.length) return null;
  const { junction } = site;
  const section = toolpath.sections[site.section];
  const { path: programmed, startStation } = section;
  const { table } = limits;
  const paths = table
    ? plan.sections.map(({ path }, s) => ({
        path: Math.abs(s - site.section) > 1 ? path : tipPathOf(path, table),
      }))
    : plan.sections;
  const { path } = paths[site.section];
  const tips = tipJunction(toolpath, site);
  const samples = sampleAround(toolpath, paths, site);

  // The corner owns the path from the middle of one move to the middle of the next.
  const from = site.station - programmed.length[junction] / 2;
  const to = site.station + (programmed.length[junction + 1] ?? 0) / 2;
  const inSection = samples.filter((sample) => sample.section === site.section);
  const own = inSection.slice(
    Math.max(
      0,
      inSection.findLastIndex(({ station }) => station <= from),
    ),
    inSection.findLastIndex(({ station }) => station < to) + 2,
  );
  if (own.length === 0) return null;

  const vertex = vertexOf(tips.path, tips.junction);
  let closest = { gap: Infinity, piece: 0, u: 0 };
  let deviation = 0;
  let peakCurvature = 0;
  const span: [number, number] = [site.station, site.station];
  own.forEach(({ piece, u, station, jet }, i) => {
    const gap = distanceToCurve(path, piece, vertex, 0, u);
    if (gap < closest.gap - 1e-12) closest = { gap, piece, u: nearest.u };
    if (station < from || station > to) return;
    const offset = offsetFrom(tips.path, jet, station - startStation);
    deviation = Math.max(deviation, offset);
    peakCurvature = Math.max(peakCurvature, jetCurvature(jet, path.axisCount));
    if (offset <= ON_PATH) return;
    span[0] = Math.min(span[0], (own[i - 1] ?? own[i]).station);
    span[1] = Math.max(span[1], (own[i + 1] ?? own[i]).station);
  });

  const isAtJoin =
    closest.piece + 1 < path.count && closest.u >= path.span[closest.piece] * (1 - 1e-9);
  if (isAtJoin && turnAngle(path, closest.piece) > SHARP_TURN) peakCurvature = Infinity;

  const jet = createJet();
  evaluate(path, closest.piece, closest.u, jet);
  const task = blendTask(toolpath.program, section, limits, contender);
  const planned = plan.sections[site.section];
  // A method draws in the coordinates that it works in, and the loupe is on the workpiece.
  const feed = table ? undefined : { feedrate: contender.feedrate, motion: planned.motion };
  const isExplained = programmed.stop[junction] === Stop.None && programmed.frame !== 'machine';
  const [piece, u] = table
    ? placeAtStation(planned.path, stationAt(path, closest.piece, closest.u))
    : [closest.piece, closest.u];
  const { time, speed } = passing(plan, site.section, piece, u);
  return {
    curve: curveOf(samples),
    blendSpan: span,
    marks: isExplained ? explainJunction(task, junction, path, feed) : [],
    deviation: Math.max(deviation, closest.gap),
    nearest: point(jet),
    peakCurvature,
    time,
    speed,
    setpoints: setpoints ? setpointsAround(plan, site, time) : undefined,
  };
}
