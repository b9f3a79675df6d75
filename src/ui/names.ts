/** What things are called on the screen. */
import type { LimitKind } from '../core/machine/machine.ts';
import type { Stage } from '../core/method/method.ts';
import type { Contender } from '../core/pipeline/contender.ts';
import { DEFAULT_METHODS, METHODS } from '../core/pipeline/registry.ts';
import { formatNumber, formatPlain } from './units.ts';

export const LIMIT_NAMES: Readonly<Record<LimitKind | 'tracking-error', string>> = {
  feed: 'feed',
  velocity: 'velocity',
  acceleration: 'acceleration',
  jerk: 'jerk',
  'chord-error': 'chord error',
  'tracking-error': 'tracking error',
  tolerance: 'tolerance',
};

export const methodsOf = (stage: Stage) => METHODS.filter((method) => method.stage === stage);

export const methodOf = (contender: Contender, stage: Stage) =>
  methodsOf(stage).find(({ id }) => id === contender[stage].id);

/** Such as "Arc + Trapezoid". The interpolator is named only if it is not the usual one. */
export function contenderName(contender: Contender): string {
  const stages: Stage[] = ['blend', 'feedrate'];
  if (contender.interpolator.id !== DEFAULT_METHODS.interpolator) stages.push('interpolator');
  return stages.map((stage) => methodOf(contender, stage)?.name ?? contender[stage].id).join(' + ');
}

/** The options that were changed, which tell two contenders of one name apart. */
export function describeOptions(contender: Contender): string {
  const changed = (['blend', 'feedrate', 'interpolator'] as const).flatMap((stage) =>
    Object.entries(contender[stage].options ?? {}).flatMap(([name, value]) => {
      const spec = methodOf(contender, stage)?.options[name];
      if (!spec) return [];
      if (spec.type === 'switch') return `${spec.label}: ${value ? 'on' : 'off'}`;
      if (spec.type === 'choice') return spec.choices[String(value)];
      return `${spec.label} ${formatPlain(Number(value), 4)} ${spec.unit ?? ''}`.trim();
    }),
  );
  const corners = contender.cornerOptions?.length;
  if (corners) changed.push(`${counted(corners, 'corner')} set apart`);
  return changed.join(', ');
}

/** "1 move" or "1200 moves". */
export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${formatNumber(count, 1)} ${count === 1 ? one : many}`;

/** The core's messages are written to follow a file name and a line. */
export const asSentence = (message: string): string =>
  message
    .replace(/^[a-z]+\b/, (word) => word[0].toUpperCase() + word.slice(1))
    .replace(/[^.?]$/, '$&.');
