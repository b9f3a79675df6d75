/** Rewrites one run: its blended path as lines and arcs, with its other lines among them. */
import { Notation, type Program, programPoint } from '../gcode/program.ts';
import { type Path, Stop, stationAt } from '../geometry/path.ts';
import { lastAtOrBefore } from '../math/columns.ts';
import { INCH } from '../math/units.ts';
import type { Vector } from '../math/vector.ts';
import type { Section } from '../toolpath/toolpath.ts';
import { END_ANGLE, type FitPoint, type FitRules, fitSegments } from './fit.ts';
import { type Run, writableAxes } from './runs.ts';
import { sampleCurve } from './samples.ts';
import type { SourceLine } from './source-lines.ts';
import type { Style, Writer } from './writer.ts';

/** The tolerance is shared out. What is left over covers the sampling and the check's own error. */
export const SHARE = { blend: 0.75, fit: 0.2, sag: 0.015, step: 0.02 };

/** A section of the program, and the path that the blend has made of it. */
export interface SmoothedSection extends Section {
  readonly blended: Path;
}

/** A run, and where to find its moves in the new program. */
export interface WrittenRun extends Run {
  readonly sections: readonly Section[];
  /** The least tolerance along it. */
  readonly tolerance: number;
  /** The programmed distance at its start, and at the end of each new move. */
  readonly stations: readonly number[];
}

function leastTolerance(sections: readonly Section[]): number {
  let least = Infinity;
  for (const { path } of sections) {
    for (let i = 0; i < path.count; i++)
      least = Math.min(least, path.tolerance[i], path.cornerTolerance[i]);
  }
  return least;
}

/** Where each of a run's moves starts. */
export function moveStations(run: Run, sections: readonly Section[]): Float64Array {
  const stations = new Float64Array(run.endMove - run.firstMove).fill(NaN);
  for (const { path, firstMove, startStation } of sections) {
    for (let i = path.count - 1; i >= 0; i--)
      stations[firstMove + path.move[i] - run.firstMove] = startStation + path.station[i];
  }
  // A move too short to have a curve starts where the one before it does.
  for (let m = 0; m < stations.length; m++)
    if (Number.isNaN(stations[m])) stations[m] = stations[m - 1] ?? sections[0].startStation;
  return stations;
}

/** The blended path, in stretches that end at every stop and at each of `cuts`, which ascend. */
function* stretches(sections: readonly SmoothedSection[], cuts: readonly number[], sag: number) {
  let points: FitPoint[] = [];
  let cut = 0;
  for (const { blended: path, startStation } of sections) {
    for (let i = 0; i < path.count; i++) {
      const [from, to] = [startStation + path.station[i], startStation + path.station[i + 1]];
      for (let u = 0; u < path.span[i];) {
        const isCut = cuts[cut] <= to;
        const share = isCut && cuts[cut] < to ? (cuts[cut] - from) / (to - from) : 1;
        const end = Math.max(u, path.span[i] * share);
        if (isCut) cut++;
        sampleCurve(path, i, [u, end], sag, END_ANGLE).forEach(({ u: at, point, tangent }, k) => {
          const station = startStation + stationAt(path, i, at);
          if (k === 0 && points.length > 0) points[points.length - 1].outgoing = tangent;
          else points.push({ point, station, incoming: tangent, outgoing: tangent });
        });
        u = end;
        if (!isCut && path.stop[i] === Stop.None && i + 1 < path.count) continue;
        yield { points, cutsPassed: cut };
        points = [];
      }
    }
  }
}

function rulesOf(program: Program, run: Run, line: SourceLine, tolerance: number, arcs: boolean) {
  const notation = program.notation[run.firstMove];
  const unit = notation & Notation.Inch ? INCH : 1;
  const isIncremental = (notation & Notation.Incremental) !== 0;
  const hasAbsoluteCentres = (notation & Notation.AbsoluteCentres) !== 0;
  const origin =
    isIncremental && !hasAbsoluteCentres
      ? programPoint(program, run.firstMove)
      : (program.offsets.findLast(({ firstMove }) => firstMove <= run.firstMove)?.shift ?? [
          0, 0, 0,
        ]);
  const needed = Math.ceil(Math.log10(unit / (SHARE.step * tolerance)) - 1e-9);
  const axes = writableAxes(program, run.firstMove, line);
  // A Sinumerik's plane also directs the tool's length, and a printer may have only one.
  const keepsPlane = program.dialect === 'sinumerik' || program.dialect === 'printer';
  const normals = [line.normal, ...[2, 1, 0].filter((a) => a !== line.normal && !keepsPlane)];
  return {
    unit,
    origin,
    isIncremental,
    hasAbsoluteCentres,
    error: SHARE.fit * tolerance,
    step: unit / 10 ** Math.max(unit === 1 ? 3 : 4, needed),
    axes,
    normals: normals.filter((normal) => arcs && (axes | (1 << normal)) === 7),
  } satisfies Style & FitRules;
}

export function writeRun(
  writer: Writer,
  program: Program,
  lines: readonly SourceLine[],
  run: Run,
  sections: readonly SmoothedSection[],
  arcs: boolean,
): WrittenRun {
  const tolerance = leastTolerance(sections);
  const rules = rulesOf(program, run, lines[run.firstLine - 1], tolerance, arcs);
  const starts = moveStations(run, sections);

  // A line that holds more than a move belongs at the start of its move, or of the next one.
  const kept: { line: SourceLine; station: number }[] = [];
  for (let at = run.firstLine, move = run.firstMove; at <= run.lastLine; at++) {
    const line = lines[at - 1];
    if (program.line[move] < at) move++;
    if (line.role === 'quiet' || line.carried)
      kept.push({ line, station: starts[move - run.firstMove] ?? Infinity });
  }
  const cuts = [...new Set(kept.map(({ station }) => station))].filter((s) => s > starts[0]);
  let nextKept = 0;
  let labelled = -1;
  const keepUpTo = (station: number) => {
    for (; kept[nextKept]?.station <= station; nextKept++) {
      const { line } = kept[nextKept];
      if (line.role === 'quiet') writer.copy(line);
      else writer.carry(line);
    }
  };

  const stations = [starts[0]];
  let position: Vector = programPoint(program, run.firstMove);
  const all = [...stretches(sections, cuts, SHARE.sag * tolerance)];
  keepUpTo(starts[0]);
  all.forEach(({ points, cutsPassed }, s) => {
    const exactEnd = s === all.length - 1 ? programPoint(program, run.endMove) : undefined;
    for (const segment of fitSegments(points, rules, position, exactEnd)) {
      const move = lastAtOrBefore(starts, stations[stations.length - 1] + 1e-9, starts.length);
      if (move > labelled) writer.name(lines[program.line[run.firstMove + move] - 1]);
      labelled = move;
      writer.move(position, segment, rules);
      position = segment.end;
      stations.push(segment.station);
    }
    keepUpTo(cuts[cutsPassed - 1]);
  });
  keepUpTo(Infinity);
  writer.endRun(lines[run.lastLine - 1]);
  return { ...run, sections, tolerance, stations };
}
