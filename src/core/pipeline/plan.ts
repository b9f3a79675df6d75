/** The whole pipeline on one thread: blend, plan, interpolate, audit. */
import { Audit } from '../audit/audit.ts';
import type { AuditReport } from '../audit/report.ts';
import type { Problem } from '../gcode/problem.ts';
import type { Program } from '../gcode/program.ts';
import {
  buildTimeline,
  type SetpointBlock,
  streamSetpoints,
  type Timeline,
} from '../interpolate/setpoints.ts';
import { type Limits, limitsFor, type Machine } from '../machine/machine.ts';
import { resolveOptions } from '../method/options.ts';
import { buildToolpath } from '../toolpath/build-toolpath.ts';
import { moveAt, type Toolpath, type ToolpathSettings } from '../toolpath/toolpath.ts';
import type { Contender, MethodChoice } from './contender.ts';
import { checkCycleTime, checkNominalCycleTime } from './cycle-time-bound.ts';
import { resolveContender, toolpathFor } from './fixed-stages.ts';
import { findMethod } from './registry.ts';
import {
  blendSection,
  blendTask,
  type OnProgress,
  type PlannedSection,
  planSection,
} from './section-plan.ts';

/** In mm, where neither the program nor the user gives one. */
export const DEFAULT_TOLERANCE = 0.05;

export interface Setup extends ToolpathSettings {
  readonly machine: Machine;
}

export interface Plan extends Timeline {
  readonly limits: Limits;
  readonly interpolator: MethodChoice;
  /** Where a method did not apply, and what it did there. */
  readonly notes: readonly Problem[];
}

/** Throws a `SettingError` for a bad method or option, and a `ProgramError` for an endless cycle. */
export function planProgram(
  program: Program,
  setup: Setup,
  chosen: Contender,
  progress?: OnProgress,
): Plan {
  const contender = resolveContender(chosen);
  for (const stage of ['blend', 'feedrate', 'interpolator'] as const) {
    resolveOptions(findMethod(stage, contender[stage].id), contender[stage].options);
  }
  const limits = limitsFor(setup.machine, program.axes);
  const toolpath = toolpathFor(buildToolpath(program, setup), contender, setup);
  checkNominalCycleTime(toolpath, limits);
  const sections = toolpath.sections.map((section) => {
    const { startStation, path } = section;
    const half = (done: number) => (fraction: number) =>
      progress?.(
        (startStation + ((done + fraction) / 2) * path.station[path.count]) / toolpath.length,
      );
    const blended = blendSection(blendTask(program, section, limits, contender), half(0));
    const planned = planSection(blended, limits, contender.feedrate, half(1));
    half(1)(1);
    return planned;
  });
  return assemblePlan(toolpath, sections, limits, contender.interpolator);
}

/** Joins sections that were planned apart: all of the toolpath's, or its first ones. */
export function assemblePlan(
  toolpath: Toolpath,
  sections: readonly PlannedSection[],
  limits: Limits,
  interpolator: MethodChoice,
): Plan {
  const timeline = buildTimeline(toolpath, sections, limits.period);
  checkCycleTime(timeline);
  const notes = new Map<string, Required<Problem>>();
  sections.forEach((section, i) => {
    for (const { station, message } of section.notes) {
      const known = notes.get(message);
      const line = known?.line ?? toolpath.program.line[moveAt(toolpath.sections[i], station)];
      notes.set(message, { line, message, count: (known?.count ?? 0) + 1 });
    }
  });
  return { ...timeline, limits, interpolator, notes: [...toolpath.notes, ...notes.values()] };
}

/** Setpoints `from` up to but not including `to`. Each block is overwritten by the next. */
export function setpointsOf(plan: Plan, from?: number, to?: number): Generator<SetpointBlock> {
  const method = findMethod('interpolator', plan.interpolator.id);
  return streamSetpoints(plan, method, resolveOptions(method, plan.interpolator.options), from, to);
}

/** `onBlock` sees the very setpoints that are audited. */
export function auditPlan(plan: Plan, onBlock?: (block: SetpointBlock) => void): AuditReport {
  const audit = new Audit(plan.toolpath, plan.limits);
  for (const block of setpointsOf(plan)) {
    audit.add(block);
    onBlock?.(block);
  }
  return audit.finish();
}
