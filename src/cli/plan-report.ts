/** A plan's figures, as JSON and as a summary. Rotary axes are in degrees. */
import type { AuditReport, Violation } from '../core/audit/report.ts';
import { formatCount } from '../core/gcode/limits.ts';
import type { Problem } from '../core/gcode/problem.ts';
import { MoveKind } from '../core/gcode/program.ts';
import { type AxisName, isRotary } from '../core/machine/machine.ts';
import { AXIS_QUANTITIES, axisScale } from '../core/machine/validate.ts';
import { DEGREE } from '../core/math/units.ts';
import type { Contender, MethodChoice } from '../core/pipeline/contender.ts';
import type { Plan, Setup } from '../core/pipeline/plan.ts';
import { counted, describeMoves } from './inspect.ts';
import { STAGES } from './methods.ts';
import { duration, figure, fixed, table } from './table.ts';
import { printable } from './terminal.ts';

export interface Outcome {
  readonly file: string;
  readonly setup: Setup;
  readonly contender: Contender;
  readonly plan: Plan;
  readonly audit: AuditReport;
  readonly warnings: readonly Problem[];
}

const LISTED_VIOLATIONS = 8;
const PER_TIME = { velocity: '/s', acceleration: '/s²', jerk: '/s³' };

export const lengthUnit = (axis: AxisName | null) => (axis && isRotary(axis) ? '°' : 'mm');

const inDegrees = (angle: number) => `${figure(Number((angle / DEGREE).toFixed(6)))}°`;

function inUserUnits({ kind, axis, line, time, value, limit }: Violation) {
  const scale = axis ? axisScale(axis) : kind === 'direction' ? DEGREE : 1;
  return { kind, axis, line, timeS: time, value: value / scale, limit: limit / scale };
}

export function planJson({ contender, plan, audit, warnings }: Outcome): object {
  const { axes } = plan.toolpath.program;
  const perAxis = AXIS_QUANTITIES.map((quantity) => [
    quantity,
    axes.map((axis, a) => audit.peaks[quantity][a] / axisScale(axis)),
  ]);
  return {
    cycleTimeS: plan.duration,
    maxDeviationMm: audit.deviation,
    maxAngularDeviationDeg: audit.angularDeviation && audit.angularDeviation / DEGREE,
    passed: audit.passed,
    arrived: audit.arrived,
    axes,
    peaks: { ...audit.peaks, ...Object.fromEntries(perAxis) },
    load: audit.load,
    violations: audit.violations.map(inUserUnits),
    violationCount: audit.violationCount,
    warnings,
    methods: contender,
    periodS: plan.period,
    setpointCount: plan.setpointCount,
  };
}

export function planSummary(outcome: Outcome): string {
  const { file, setup, contender, plan, audit } = outcome;
  const { chordError } = plan.limits;
  const overview = [
    ['Moves', describeMoves(plan.toolpath.program)],
    ['Methods', describeContender(contender)],
    ['Machine', `${printable(setup.machine.name)}, servo period ${figure(plan.period * 1000)} ms`],
    [],
    ['Cycle time', duration(plan.duration)],
    [
      'Deviation',
      `${figure(Number(audit.deviation.toFixed(6)))} mm at most; ${describeTolerance(outcome)}`,
    ],
    ...(audit.angularDeviation === undefined
      ? []
      : [
          [
            'Direction',
            `${inDegrees(audit.angularDeviation)} off at most; the tolerance is ${inDegrees(setup.angularTolerance ?? 0)}`,
          ],
        ]),
    ['Peak feed', `${figure(audit.peaks.feed * 60)} mm/min`],
    ...(Number.isFinite(chordError)
      ? [['Chord error', `${figure(audit.peaks.chordError)} mm of ${figure(chordError)} mm`]]
      : []),
  ];
  return [`${printable(file)}\n${table(overview)}`, axisTable(outcome), verdict(audit)].join('\n');
}

export const describeContender = (contender: Contender): string =>
  STAGES.map((stage) => describeChoice(contender[stage])).join(' + ');

function describeChoice({ id, options = {} }: MethodChoice): string {
  const given = Object.entries(options).map(([name, value]) => `${name}=${value ?? 'auto'}`);
  return given.length > 0 ? `${id} (${given.join(', ')})` : id;
}

function describeTolerance({ setup, plan }: Outcome): string {
  const { tolerance, kind } = plan.toolpath.program;
  let [least, most] = [Infinity, -Infinity];
  tolerance.forEach((programmed, move) => {
    if (kind[move] === MoveKind.Rapid) return;
    const value =
      setup.overrideTolerance || Number.isNaN(programmed) ? setup.tolerance : programmed;
    [least, most] = [Math.min(least, value), Math.max(most, value)];
  });
  if (least > most) return 'rapids are not rounded';
  return `the tolerance is ${least < most ? `${figure(least)} to ` : ''}${figure(most)} mm`;
}

function axisTable({ plan, audit }: Outcome): string {
  const rows = plan.toolpath.program.axes.map((axis, a) => [
    axis,
    ...AXIS_QUANTITIES.flatMap((quantity) => {
      const [peak, limit] = [audit.peaks[quantity][a], plan.limits[quantity][a]];
      const value = figure(Number((peak / axisScale(axis)).toFixed(3)));
      return [
        `${value} ${lengthUnit(axis)}${PER_TIME[quantity]}`,
        Number.isFinite(limit) ? `${fixed((100 * peak) / limit, 0)} %` : 'none',
      ];
    }),
  ]);
  return table(
    [['Peak', 'Velocity', 'of limit', 'Acceleration', 'of limit', 'Jerk', 'of limit'], ...rows],
    1,
  );
}

function verdict({ passed, violations, violationCount }: AuditReport): string {
  if (passed) return '  Audit passed: the tool arrives and every limit holds.\n';
  const excess = ({ value, limit }: Violation) => value / limit;
  const worst = violations.toSorted((a, b) => excess(b) - excess(a));
  // The worst of each kind leads, so that many of one kind cannot hide another.
  const leads = worst.filter(
    (violation) => violation === worst.find(({ kind }) => kind === violation.kind),
  );
  const listed = [...new Set([...leads, ...worst])].slice(0, LISTED_VIOLATIONS);
  const rest =
    violationCount > listed.length
      ? `  and ${formatCount(violationCount - listed.length)} more\n`
      : '';
  return `  Audit FAILED, with ${counted(violationCount, 'violation')}:\n${table(listed.map(violationRow))}${rest}`;
}

function violationRow(violation: Violation): string[] {
  const { kind, axis, line, timeS, value, limit } = inUserUnits(violation);
  const [scale, unit] =
    kind === 'feed'
      ? [60, 'mm/min']
      : kind === 'direction'
        ? [1, '°']
        : [1, lengthUnit(axis) + (kind in PER_TIME ? PER_TIME[kind as keyof typeof PER_TIME] : '')];
  const what = `${axis ? `${axis} ` : ''}${kind.replace('-', ' ')}`;
  return [
    `line ${line}`,
    `at ${fixed(timeS, 3)} s`,
    what,
    `${figure(value * scale)} ${unit}`,
    `limit ${figure(limit * scale)} ${unit}`,
  ];
}
