import type { AuditReport } from '../core/audit/report.ts';
import { DEGREE } from '../core/math/units.ts';
import type { Stage } from '../core/method/method.ts';
import {
  auditPlan,
  DEFAULT_TOLERANCE,
  type Plan,
  planProgram,
  type Setup,
} from '../core/pipeline/plan.ts';
import { DEFAULT_METHODS } from '../core/pipeline/registry.ts';
import { simulateServo } from '../core/analysis/simulate-servo.ts';
import { measureSteps } from '../core/analysis/step-meter.ts';
import { type InputFlags, loadProgram } from './input.ts';
import { loadMachine, type MachineFlags } from './machine.ts';
import { chooseContender } from './methods.ts';
import { planJson, planSummary } from './plan-report.ts';
import { servoJson, servoSummary } from './servo-report.ts';
import { checkOutputPath, SetpointsCsv } from './setpoints-csv.ts';
import { stepJson, stepSummary } from './step-report.ts';
import { ExitStatus, printJson, printWarnings, Progress, type Terminal } from './terminal.ts';
import { explainTime, whyJson, whySummary } from './why.ts';

/** What to plan, and how. */
export interface RunFlags extends InputFlags, MachineFlags, Readonly<Record<Stage, string>> {
  readonly set?: string[];
  readonly tolerance?: number;
  /** In degrees. */
  readonly angularTolerance: number;
  /** In mm/min. */
  readonly feed?: number;
  /** In per cent. */
  readonly feedOverride: number;
}

export interface PlanFlags extends RunFlags {
  readonly why?: boolean;
  readonly setpoints?: string;
  readonly servo?: boolean;
  readonly steps?: boolean;
  readonly strict?: boolean;
}

export function loadRun(file: string, flags: RunFlags, terminal: Terminal) {
  const contender = chooseContender(flags, flags.set ?? [], (message) =>
    terminal.err(`note: ${message}\n`),
  );
  const { machine, tolerance, configure } = loadMachine(flags, terminal);
  const setup: Setup = {
    machine,
    tolerance: flags.tolerance ?? tolerance ?? DEFAULT_TOLERANCE,
    overrideTolerance: flags.tolerance !== undefined,
    angularTolerance: flags.angularTolerance * DEGREE,
    feed: flags.feed === undefined ? null : flags.feed / 60,
    feedOverride: flags.feedOverride / 100,
  };
  // With --feed, a move without an F is no longer a guess.
  const { program, warnings } = loadProgram(
    file,
    { defaultFeed: flags.feed, ...flags },
    setup.machine.kinematics,
  );
  return { program, warnings, setup, contender: configure(contender) };
}

export function plan(file: string, flags: PlanFlags, terminal: Terminal): number {
  if (flags.setpoints !== undefined) checkOutputPath(flags.setpoints, [file, flags.machine]);
  const { program, warnings, setup, contender } = loadRun(file, flags, terminal);
  const progress = new Progress(terminal);
  let planned: Plan;
  let audit: AuditReport;
  try {
    planned = planProgram(program, setup, contender, (done) => progress.show('Planning', done));
    audit = auditAndWrite(planned, flags.setpoints, progress);
  } finally {
    progress.clear();
  }

  const outcome = {
    file,
    setup,
    contender,
    plan: planned,
    audit,
    warnings: [...warnings, ...planned.notes],
  };
  printWarnings(terminal, file, outcome.warnings);
  const servo = flags.servo ? servoJson(simulateServo(planned), program.axes) : undefined;
  const showsSteps = flags.steps || contender.interpolator.id !== DEFAULT_METHODS.interpolator;
  const steps = showsSteps ? measureSteps(planned) : undefined;
  const why = flags.why ? explainTime(program, setup, contender, planned, progress) : undefined;
  if (flags.json)
    printJson(terminal, {
      ...planJson(outcome),
      steps: steps && stepJson(steps),
      servo,
      why: why && whyJson(why),
    });
  else
    terminal.out(
      planSummary(outcome) +
        (steps ? stepSummary(steps) : '') +
        (servo ? servoSummary(servo, program.axes) : '') +
        (why ? whySummary(why) : ''),
    );
  return flags.strict && !audit.passed ? ExitStatus.Violations : ExitStatus.Done;
}

function auditAndWrite(planned: Plan, path: string | undefined, progress: Progress): AuditReport {
  const csv = path === undefined ? undefined : new SetpointsCsv(path, planned);
  try {
    return auditPlan(planned, (block) => {
      csv?.add(block);
      progress.show('Auditing', block.first / planned.setpointCount);
    });
  } finally {
    csv?.close();
  }
}
