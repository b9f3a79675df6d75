/** The audit visits every servo period, so a cycle of years has to be refused, not planned. */
import { ProgramError } from '../gcode/problem.ts';
import { createJet, D1, toArcLength } from '../geometry/curves.ts';
import { evaluate } from '../geometry/evaluate.ts';
import type { Timeline } from '../interpolate/setpoints.ts';
import type { Limits } from '../machine/machine.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';

const MAX_CYCLE_TIME = 100 * 3600;
const MAX_SETPOINTS = 360e6;

function refuseIfLonger(duration: number, period: number, line: number, advice: string): void {
  const longest = Math.min(MAX_CYCLE_TIME, MAX_SETPOINTS * period);
  if (duration <= longest) return;
  const hours = (seconds: number) => Number((seconds / 3600).toPrecision(3));
  throw new ProgramError(
    line,
    `the cycle would take ${hours(duration)} hours, and the limit is ${hours(longest)} at this servo period; ${advice}`,
  );
}

/** Throws a `ProgramError` at the slowest line if the feeds and dwells alone pass the limit. */
export function checkNominalCycleTime({ program, sections }: Toolpath, limits: Limits): void {
  const jet = createJet();
  let total = 0;
  let longest = 0;
  let slowestLine = 1;
  const spend = (seconds: number, line: number) => {
    total += seconds;
    if (seconds > longest) [longest, slowestLine] = [seconds, line];
  };
  for (const { path, firstMove } of sections) {
    for (let i = 0; i < path.count; i++) {
      evaluate(path, i, path.span[i] / 2, jet);
      toArcLength(jet, path.axisCount);
      let speed = path.feed[i];
      for (let a = 0; a < path.axisCount; a++)
        speed = Math.min(speed, limits.velocity[a] / Math.abs(jet[D1 + a]));
      spend(path.length[i] / speed, program.line[firstMove + path.move[i]]);
    }
  }
  for (const { kind, value, line } of program.events) if (kind === 'dwell') spend(value, line);
  refuseIfLonger(
    total,
    limits.period,
    slowestLine,
    'this line takes longest, so check its feed, length or dwell',
  );
}

/** Throws a `ProgramError` if the planned cycle passes the limit. */
export function checkCycleTime({ duration, period, toolpath }: Timeline): void {
  refuseIfLonger(
    duration,
    period,
    toolpath.program.line[0] ?? 1,
    "check the machine's acceleration and jerk limits",
  );
}
