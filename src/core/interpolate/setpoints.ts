/** The setpoints of a planned program, a block at a time: they are never all held at once. */
import { type Motion, motionDuration } from '../feedrate/motion.ts';
import { createJet } from '../geometry/curves.ts';
import { evaluate } from '../geometry/evaluate.ts';
import { type Path, stationAt } from '../geometry/path.ts';
import { lastAtOrBefore } from '../math/columns.ts';
import type { OptionValues } from '../method/options.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';
import type { InterpolatorMethod, Stepper } from './interpolator.ts';

export const BLOCK_SIZE = 1024;

/** Consecutive setpoints of one section. The block is overwritten by the next. */
export interface SetpointBlock {
  section: number;
  /** The first setpoint's number; setpoint k is at time k · period. */
  first: number;
  count: number;
  /** `axisCount` values a setpoint. */
  readonly position: Float64Array;
  /** Programmed distance from the section's start. */
  readonly station: Float64Array;
  /** Where on the section's blended path, and in which phase of its motion. */
  readonly piece: Uint32Array;
  readonly u: Float64Array;
  readonly phase: Uint32Array;
  /** Of the step into each setpoint, as its `Stepper` gives them. */
  readonly kind: Uint8Array;
  readonly evaluations: Uint16Array;
  readonly iterations: Uint16Array;
}

export const createSetpointBlock = (axisCount: number, size = BLOCK_SIZE): SetpointBlock => ({
  section: 0,
  first: 0,
  count: 0,
  position: new Float64Array(size * axisCount),
  station: new Float64Array(size),
  piece: new Uint32Array(size),
  u: new Float64Array(size),
  phase: new Uint32Array(size),
  kind: new Uint8Array(size),
  evaluations: new Uint16Array(size),
  iterations: new Uint16Array(size),
});

/** The planned sections laid on the servo clock. */
export interface Timeline {
  readonly toolpath: Toolpath;
  /** One for each of the toolpath's sections, or for as many of its first ones as are planned. */
  readonly sections: readonly { readonly path: Path; readonly motion: Motion }[];
  readonly period: number;
  /** When each section starts to move. */
  readonly motionStart: Float64Array;
  /** Each section's first setpoint, its dwell included, and last the number of setpoints. */
  readonly firstSetpoint: Float64Array;
  /** The cycle time. The last setpoint is the first at or after it. */
  readonly duration: number;
  readonly setpointCount: number;
}

export function buildTimeline(
  toolpath: Toolpath,
  sections: Timeline['sections'],
  period: number,
): Timeline {
  const motionStart = new Float64Array(sections.length);
  const firstSetpoint = new Float64Array(sections.length + 1);
  // The slack keeps a duration of a whole number of periods from gaining a setpoint by rounding.
  const setpointAt = (time: number) => Math.max(0, Math.ceil(time / period - 1e-9));
  let duration = 0;
  sections.forEach(({ motion }, i) => {
    firstSetpoint[i] = setpointAt(duration);
    motionStart[i] = duration + toolpath.sections[i].dwellBefore;
    duration = motionStart[i] + motionDuration(motion);
  });
  if (sections.length === toolpath.sections.length) duration += toolpath.finalDwell;
  const setpointCount = setpointAt(duration) + 1;
  firstSetpoint[sections.length] = setpointCount;
  return { toolpath, sections, period, motionStart, firstSetpoint, duration, setpointCount };
}

/** Setpoints `from` up to but not including `to`. A program with no move rests at its start. */
export function* streamSetpoints(
  timeline: Timeline,
  interpolator: InterpolatorMethod,
  options: OptionValues,
  from = 0,
  to = timeline.setpointCount,
): Generator<SetpointBlock> {
  const { sections, period, firstSetpoint, motionStart } = timeline;
  const { start } = timeline.toolpath;
  const block = createSetpointBlock(start.length);
  let next = Math.max(0, from);
  const end = Math.min(to, timeline.setpointCount);
  if (sections.length === 0) {
    for (let k = 0; k < block.position.length; k++) block.position[k] = start[k % start.length];
    for (; next < end; next += block.count) {
      yield Object.assign(block, { first: next, count: Math.min(BLOCK_SIZE, end - next) });
    }
  }
  while (next < end) {
    const section = lastAtOrBefore(firstSetpoint, next, sections.length);
    const { path, motion } = sections[section];
    const departure = Math.ceil(motionStart[section] / period);
    const firstTime = departure * period - motionStart[section];
    const stepper = interpolator.open(path, motion, period, options, firstTime);
    const sectionEnd = Math.min(end, firstSetpoint[section + 1]);
    const firstMoving = Math.max(next, departure);
    for (; next < sectionEnd; next += block.count) {
      block.section = section;
      block.first = next;
      block.count = Math.min(BLOCK_SIZE, sectionEnd - next);
      fill(block, path, stepper, firstMoving, firstMoving * period - motionStart[section]);
      yield block;
    }
  }
}

const jet = createJet();

/** Setpoint `firstMoving` lies `firstTime` into the motion; those before it wait out a dwell. */
function fill(
  block: SetpointBlock,
  path: Path,
  stepper: Stepper,
  firstMoving: number,
  firstTime: number,
): void {
  const n = path.axisCount;
  const waiting = firstMoving - block.first;
  for (let k = 0; k < block.count; k++) {
    if (k > waiting) stepper.step();
    else if (k === waiting) stepper.seek(firstTime);
    else if (k === 0) stepper.seek(0);
    const { piece, u } = stepper;
    evaluate(path, piece, u, jet);
    for (let a = 0; a < n; a++) block.position[k * n + a] = jet[a];
    block.station[k] = stationAt(path, piece, u);
    block.piece[k] = piece;
    block.u[k] = u;
    block.phase[k] = stepper.phase;
    block.kind[k] = stepper.kind;
    block.evaluations[k] = stepper.evaluations;
    block.iterations[k] = stepper.iterations;
  }
}
