/** `cornerlab sweep`: cycle time against tolerance. */
import { type Command, InvalidArgumentError } from 'commander';
import {
  leastMeeting,
  quickestOf,
  stopsPayingAt,
  SWEEP_BOUNDS,
  SWEEP_RANGE,
  type SweepPoint,
  sweptTolerances,
  withTolerance,
  WORTHWHILE_SAVING,
} from '../core/analysis/tolerance-sweep.ts';
import type { Problem } from '../core/gcode/problem.ts';
import { planProgram } from '../core/pipeline/plan.ts';
import { numberFrom } from './arguments.ts';
import { describeContender } from './plan-report.ts';
import { loadRun, type RunFlags } from './plan.ts';
import { duration, figure, fixed, table } from './table.ts';
import {
  ExitStatus,
  printable,
  printJson,
  printWarnings,
  Progress,
  type Terminal,
} from './terminal.ts';

interface SweepFlags extends RunFlags {
  readonly from: number;
  readonly to: number;
  readonly fine?: boolean;
  /** In seconds. */
  readonly target?: number;
}

function clockTime(text: string): number {
  const seconds = /^(\d+(:[0-5]\d){0,2}(\.\d*)?|\.\d+)$/.test(text)
    ? text.split(':').reduce((sum, part) => 60 * sum + Number(part), 0)
    : 0;
  if (seconds > 0) return seconds;
  throw new InvalidArgumentError('It must be a time above zero, such as 95.5, 1:35 or 2:05:00.');
}

export function addSweepFlags(command: Command): Command {
  const tolerance = numberFrom(SWEEP_BOUNDS.min, SWEEP_BOUNDS.max);
  return command
    .description('plan a program at a range of tolerances, to show what each costs')
    .option('--json', 'print JSON')
    .option('--from <mm>', 'the least tolerance', tolerance, SWEEP_RANGE.from)
    .option('--to <mm>', 'the largest tolerance', tolerance, SWEEP_RANGE.to)
    .option('--fine', 'six tolerances a decade in place of three')
    .option(
      '--target <time>',
      'find the least tolerance that meets this cycle time: seconds, m:ss or h:mm:ss',
      clockTime,
    );
}

export function sweep(file: string, flags: SweepFlags, terminal: Terminal): number {
  const { program, warnings: read, setup, contender } = loadRun(file, flags, terminal);
  const tolerances = sweptTolerances(flags.from, flags.to, flags.fine);
  const progress = new Progress(terminal);
  const notes = new Map<string, Problem>();
  let points: SweepPoint[];
  try {
    points = tolerances.map((tolerance, i) => {
      const plan = planProgram(program, withTolerance(setup, tolerance), contender, (done) =>
        progress.show('Sweeping', (i + done) / tolerances.length),
      );
      for (const note of plan.notes) if (!notes.has(note.message)) notes.set(note.message, note);
      return { tolerance, time: plan.duration };
    });
  } finally {
    progress.clear();
  }
  const warnings = [...read, ...notes.values()];
  printWarnings(terminal, file, warnings);
  const { target } = flags;
  if (flags.json) {
    printJson(terminal, {
      points: points.map(pointJson),
      stopsPaying: pointJson(stopsPayingAt(points)),
      targetS: target,
      meetsTarget: target === undefined ? undefined : pointJson(leastMeeting(points, target)),
      warnings,
      methods: contender,
    });
  } else {
    const overview = [
      ['Methods', describeContender(contender)],
      ['Machine', printable(setup.machine.name)],
    ];
    const answers = [payingAnswer(points), ...(target ? [targetAnswer(points, target)] : [])];
    terminal.out(
      `${printable(file)}\n${table(overview)}\n${pointTable(points)}\n${table(answers.map((answer) => [answer]))}`,
    );
  }
  return ExitStatus.Done;
}

const pointJson = (point?: SweepPoint) =>
  point ? { toleranceMm: point.tolerance, cycleTimeS: point.time } : null;

const mm = ({ tolerance }: SweepPoint) => `${figure(tolerance)} mm`;

function pointTable(points: readonly SweepPoint[]): string {
  const [first] = points;
  const rows = points.map((point) => [
    mm(point),
    duration(point.time),
    `${fixed(100 * (1 - point.time / first.time) || 0, 1)} %`,
  ]);
  return table([['Tolerance', 'Cycle time', 'Saves'], ...rows], 0);
}

function payingAnswer(points: readonly SweepPoint[]): string {
  const knee = stopsPayingAt(points);
  const share = `${100 * WORTHWHILE_SAVING} %`;
  if (points.length < 2) return 'One tolerance alone cannot show where more stops paying.';
  return knee
    ? `More tolerance stops paying at ${mm(knee)}: no larger one here saves over ${share}.`
    : `More tolerance still pays at ${mm(points.at(-1)!)}: the last step saves over ${share}.`;
}

function targetAnswer(points: readonly SweepPoint[], target: number): string {
  const least = leastMeeting(points, target);
  const quickest = quickestOf(points)!;
  return least
    ? `The least tolerance here that meets ${duration(target)} is ${mm(least)}, with ${duration(least.time)}.`
    : `No tolerance here meets ${duration(target)}. The quickest is ${mm(quickest)}, with ${duration(quickest.time)}.`;
}
