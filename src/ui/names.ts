/** What things are called on the screen. */
import type { LimitKind } from '../core/machine/machine.ts';
import type { Stage } from '../core/method/method.ts';
import type { OptionSpec, OptionValue } from '../core/method/options.ts';
import type { Contender } from '../core/pipeline/contender.ts';
import { DEFAULT_METHODS, METHODS } from '../core/pipeline/registry.ts';
import { useScene } from '../state/scene.ts';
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

export const STAGE_NAMES: Readonly<Record<Stage, string>> = {
  blend: 'Blend',
  feedrate: 'Feedrate',
  interpolator: 'Interpolator',
};

export const STAGES = Object.keys(STAGE_NAMES) as Stage[];

/** For its prose, see the catalogue. */
export const methodOf = (contender: Contender, stage: Stage) =>
  METHODS.find((method) => method.stage === stage && method.id === contender[stage].id);

/** A controller has no blend, and the interpolator is named only if it is not the usual one. */
export function namedStages(contender: Contender): Stage[] {
  const isController = 'shape' in (methodOf(contender, 'feedrate') ?? {});
  const stages: Stage[] = isController ? ['feedrate'] : ['blend', 'feedrate'];
  if (contender.interpolator.id !== DEFAULT_METHODS.interpolator) stages.push('interpolator');
  return stages;
}

/** Such as "Arc + Trapezoid". */
export function contenderName(contender: Contender): string {
  return namedStages(contender)
    .map((stage) => methodOf(contender, stage)?.name ?? contender[stage].id)
    .join(' + ');
}

function describeOption(spec: OptionSpec, value: OptionValue): string {
  if (spec.type === 'switch') return `${spec.label}: ${value ? 'on' : 'off'}`;
  if (spec.type === 'choice') return spec.choices[String(value)];
  if (value === null) return `${spec.label} auto`;
  return `${spec.label} ${formatPlain(Number(value), 4)} ${spec.unit ?? ''}`.trim();
}

/**
 * Its name, led by the first options that tell it from each other contender of that name, and by
 * its interpolator where the contenders share their other methods.
 */
export function distinctName(contender: Contender, all: readonly Contender[]): string {
  const name = contenderName(contender);
  let alike = all.filter((other) => contenderName(other) === name);
  const lead: string[] = [];
  for (const stage of STAGES) {
    for (const [option, spec] of Object.entries(methodOf(contender, stage)?.options ?? {})) {
      const valueOf = (some: Contender) => some[stage].options?.[option] ?? spec.default;
      const same = alike.filter((other) => valueOf(other) === valueOf(contender));
      if (same.length < alike.length) lead.push(describeOption(spec, valueOf(contender)));
      alike = same;
    }
  }
  // "Manual ratio 0.5" says "Manual" already.
  const brief = lead.filter((part, i) => !lead[i + 1]?.startsWith(part));
  const motions = new Set(all.map(({ blend, feedrate }) => `${blend.id} ${feedrate.id}`));
  if (
    motions.size === 1 &&
    all.some(({ interpolator }) => interpolator.id !== all[0].interpolator.id)
  ) {
    const { id } = contender.interpolator;
    const motion = contenderName({
      ...contender,
      interpolator: { id: DEFAULT_METHODS.interpolator },
    });
    return `${[methodOf(contender, 'interpolator')?.name ?? id, ...brief].join(', ')} · ${motion}`;
  }
  return brief.length > 0 ? `${brief.join(', ')} · ${name}` : name;
}

export const useDistinctName = (contender: Contender): string =>
  useScene((scene) => distinctName(contender, scene.contenders));

/** The options that were changed. */
export function describeOptions(contender: Contender): string {
  const changed = STAGES.flatMap((stage) =>
    Object.entries(contender[stage].options ?? {}).flatMap(([name, value]) => {
      const spec = methodOf(contender, stage)?.options[name];
      return spec ? describeOption(spec, value) : [];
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
