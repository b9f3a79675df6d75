/** `plan --why`: where the time goes, and what more of each limit would save. */
import { RAISE, type RaisedLimit, raisedLimits } from '../core/analysis/raised-limits.ts';
import {
  breakDownTime,
  type Cause,
  chiefAxis,
  type TimeBreakdown,
  type TimeParts,
} from '../core/analysis/time-breakdown.ts';
import type { Program } from '../core/gcode/program.ts';
import type { Contender } from '../core/pipeline/contender.ts';
import { type Plan, planProgram, type Setup } from '../core/pipeline/plan.ts';
import { fixed, table } from './table.ts';
import type { Progress } from './terminal.ts';

interface Why extends TimeBreakdown {
  readonly savings: readonly (Pick<RaisedLimit, 'limit' | 'axis'> & { readonly saved: number })[];
}

export function explainTime(
  program: Program,
  setup: Setup,
  contender: Contender,
  plan: Plan,
  progress: Progress,
): Why {
  const raised = raisedLimits(program, setup, contender);
  try {
    const savings = raised.map(({ limit, axis, setup, contender }, i) => {
      const { duration } = planProgram(program, setup, contender, (done) =>
        progress.show('Planning with higher limits', (i + done) / raised.length),
      );
      return { limit, axis, saved: plan.duration - duration };
    });
    return { ...breakDownTime(plan), savings };
  } finally {
    progress.clear();
  }
}

const partsJson = ({ total, cutting, rapids, dwells, lost }: TimeParts) => ({
  totalS: total,
  cuttingS: cutting,
  rapidsS: rapids,
  dwellsS: dwells,
  lostS: lost,
});

export const whyJson = (why: Why): object => ({
  ...partsJson(why),
  losses: why.losses.map(({ cause, time, axes }) => ({ cause, lostS: time, byAxisS: axes })),
  tools: why.tools.map((tool) => ({ tool: tool.tool, ...partsJson(tool) })),
  slowLines: why.slowLines.map(({ line, time, lost, cause }) => ({
    line,
    timeS: time,
    lostS: lost,
    cause,
  })),
  savings: why.savings.map(({ limit, axis, saved }) => ({ limit, axis, savedS: saved })),
});

const seconds = (time: number) => `${fixed(time, 3)} s`;
const nameOf = (cause: Cause | RaisedLimit['limit']) =>
  cause === 'method' ? "the method's own rules" : cause.replaceAll('-', ' ');

export function whySummary(why: Why): string {
  const withShare = (name: string, time: number) => [
    name,
    seconds(time),
    `${fixed((100 * time) / why.total || 0, 1)} %`,
  ];
  const parts = [
    ['Where the time goes', 'Time', 'Share'],
    withShare('Cutting at full feed', why.cutting),
    withShare('Rapids', why.rapids),
    withShare('Dwells', why.dwells),
    ...why.losses.map((loss) => {
      const axis = chiefAxis(loss);
      return withShare(`Lost to ${nameOf(loss.cause)}${axis ? `, mostly ${axis}` : ''}`, loss.time);
    }),
  ];
  const tools = [
    ['Tool', 'Time', 'Cutting', 'Rapids', 'Dwells', 'Lost'],
    ...why.tools.map(({ tool, total, cutting, rapids, dwells, lost }) => [
      tool === null ? 'none yet' : `T${tool}`,
      ...[total, cutting, rapids, dwells, lost].map(seconds),
    ]),
  ];
  const lines = [
    ['Loses most', 'Mostly to', 'Lost', 'Of'],
    ...why.slowLines.map(({ line, cause, lost, time }) => [
      `line ${line}`,
      nameOf(cause),
      seconds(lost),
      seconds(time),
    ]),
  ];
  const savings = [
    [`${100 * RAISE} % more`, 'Saves', 'Share'],
    ...why.savings.map(({ limit, axis, saved }) =>
      withShare(`${nameOf(limit)}${axis ? ` of ${axis} alone` : ''}`, saved),
    ),
  ];
  return [
    '',
    table(parts, 1),
    ...(why.tools.some(({ tool }) => tool !== null) ? [table(tools, 1)] : []),
    ...(why.slowLines.length > 0 ? [table(lines, 2)] : []),
    table(savings, 1),
  ].join('\n');
}
