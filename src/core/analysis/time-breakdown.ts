/**
 * Where a cycle's time goes. A feed move's time is what its path takes at the programmed feed, and
 * a loss, which goes to the limit that the planner was holding to at that moment.
 */
import { BINDING_KINDS, bindingAxis, type BindingKind, bindingKind } from '../feedrate/binding.ts';
import { MoveKind, type Program } from '../gcode/program.ts';
import type { AxisName } from '../machine/machine.ts';
import type { Plan } from '../pipeline/plan.ts';
import { spansOf } from './spans.ts';

/** `method` is running under the feed by the method's own rule, with no limit of the machine reached. */
export type Cause = Exclude<BindingKind, 'none' | 'feed'> | 'method';

/** In seconds. The four parts add up to the total. */
export interface TimeParts {
  readonly total: number;
  readonly cutting: number;
  readonly rapids: number;
  readonly dwells: number;
  readonly lost: number;
}

export interface Loss {
  readonly cause: Cause;
  readonly time: number;
  /** What of it single axes account for. The rest is lost to a limit along the path. */
  readonly axes: Readonly<Partial<Record<AxisName, number>>>;
}

export interface ToolTime extends TimeParts {
  /** Null before the first tool change. */
  readonly tool: number | null;
}

export interface SlowLine {
  readonly line: number;
  /** Over all of its moves, if a loop or a call runs it several times. */
  readonly time: number;
  readonly lost: number;
  /** The one that loses most there. */
  readonly cause: Cause;
}

export interface TimeBreakdown extends TimeParts {
  /** They add up to `lost`. The largest comes first, as among the lines. */
  readonly losses: readonly Loss[];
  /** In the order of first use. */
  readonly tools: readonly ToolTime[];
  readonly slowLines: readonly SlowLine[];
}

const SLOW_LINES = 10;
/** A line that loses less, in seconds, is not listed. */
const LEAST_LOSS = 5e-4;
/** A smaller share of a span's time is rounding, and no loss. */
const ROUNDING = 1e-6;
const SPANS_PER_STEP = 512;

const causeOf = (kind: BindingKind): Cause =>
  kind === 'none' || kind === 'feed' ? 'method' : kind;
const CAUSES = [...new Set(BINDING_KINDS.map(causeOf))];
const CODES = 256;
const CAUSE_OF_CODE = Uint8Array.from({ length: CODES }, (_, code) =>
  CAUSES.indexOf(causeOf(bindingKind(code))),
);

type Tally = { -readonly [Part in keyof ToolTime]: ToolTime[Part] };

/** Each tool's tally, with its dwells entered, and the tally that each move belongs to. */
function openTallies({ events, moveCount }: Program) {
  const tallies = new Map<number | null, Tally>();
  const tallyOf = (tool: number | null) => {
    if (!tallies.has(tool))
      tallies.set(tool, { tool, total: 0, cutting: 0, rapids: 0, dwells: 0, lost: 0 });
    return tallies.get(tool)!;
  };
  const ofMove = new Array<Tally>(moveCount);
  let [current, first] = [tallyOf(null), 0];
  for (const { kind, value, beforeMove } of events) {
    if (kind === 'dwell') {
      current.dwells += value;
      current.total += value;
    } else if (kind === 'tool') {
      ofMove.fill(current, first, beforeMove);
      [current, first] = [tallyOf(value), beforeMove];
    }
  }
  return { tallies: [...tallies.values()], ofMove: ofMove.fill(current, first) };
}

function lossesOf(lostByCode: Float64Array, axisNames: readonly AxisName[]): Loss[] {
  const losses = CAUSES.map((cause) => ({ cause, time: 0, axes: {} as Record<string, number> }));
  lostByCode.forEach((lost, code) => {
    if (lost === 0) return;
    const loss = losses[CAUSE_OF_CODE[code]];
    loss.time += lost;
    if (bindingAxis(code) >= 0) loss.axes[axisNames[bindingAxis(code)]] = lost;
  });
  return losses.filter(({ time }) => time > 0).sort((a, b) => b.time - a.time);
}

class LineTally {
  private readonly time: Float64Array;
  private readonly lost: Float64Array;
  private readonly byCause: Float32Array;

  constructor({ line }: Program) {
    const size = line.reduce((most, each) => Math.max(most, each), 0) + 1;
    this.time = new Float64Array(size);
    this.lost = new Float64Array(size);
    this.byCause = new Float32Array(size * CAUSES.length);
  }

  add(line: number, time: number, lost: number, binding: number): void {
    this.time[line] += time;
    this.lost[line] += lost;
    this.byCause[line * CAUSES.length + CAUSE_OF_CODE[binding]] += lost;
  }

  slowest(): SlowLine[] {
    const { time, lost, byCause } = this;
    const lines: number[] = [];
    lost.forEach((loss, line) => {
      if (loss <= (lost[lines[SLOW_LINES - 1]] ?? LEAST_LOSS)) return;
      // Lines that lose the same but for rounding stay in the program's order.
      const place = lines.findLastIndex((other) => lost[other] >= loss * (1 - ROUNDING)) + 1;
      lines.splice(place, 0, line);
      lines.splice(SLOW_LINES);
    });
    return lines.map((line) => {
      const own = byCause.subarray(line * CAUSES.length, (line + 1) * CAUSES.length);
      const cause = CAUSES[own.indexOf(Math.max(...own))];
      return { line, time: time[line], lost: lost[line], cause };
    });
  }
}

/** Pauses every so often, so that a caller can share its thread or give up. */
export function* breakDownInSteps(plan: Plan): Generator<void, TimeBreakdown> {
  const { program, sections } = plan.toolpath;
  const { tallies, ofMove } = openTallies(program);
  const lines = new LineTally(program);
  const lostByCode = new Float64Array(CODES);
  let spans = 0;
  for (const [i, { path, firstMove }] of sections.entries()) {
    for (const span of spansOf(path, plan.sections[i], plan.limits)) {
      const { duration, atFullFeed, binding } = span;
      const move = firstMove + span.move;
      const tally = ofMove[move];
      tally.total += duration;
      if (program.kind[move] === MoveKind.Rapid) tally.rapids += duration;
      else {
        const lost = atFullFeed < duration * (1 - ROUNDING) ? duration - atFullFeed : 0;
        tally.cutting += duration - lost;
        tally.lost += lost;
        lostByCode[binding] += lost;
        lines.add(program.line[move], duration, lost, binding);
      }
      if (++spans % SPANS_PER_STEP === 0) yield;
    }
  }
  const sum = (part: keyof TimeParts) => tallies.reduce((time, tally) => time + tally[part], 0);
  return {
    total: plan.duration,
    cutting: sum('cutting'),
    rapids: sum('rapids'),
    dwells: sum('dwells'),
    lost: sum('lost'),
    losses: lossesOf(lostByCode, program.axes),
    tools: tallies.filter(({ total }) => total > 0),
    slowLines: lines.slowest(),
  };
}

export function breakDownTime(plan: Plan): TimeBreakdown {
  const steps = breakDownInSteps(plan);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** The axis that accounts for over 60 % of a loss, if one does. */
export const chiefAxis = ({ time, axes }: Loss): AxisName | undefined =>
  (Object.keys(axes) as AxisName[]).find((axis) => axes[axis]! > 0.6 * time);
