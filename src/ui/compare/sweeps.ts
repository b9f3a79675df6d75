/** What a sweep varies, and the lines it draws. */
import { DEGREE } from '../../core/math/units.ts';
import type { NumberOption } from '../../core/method/options.ts';
import type { MethodChoice } from '../../core/pipeline/contender.ts';
import { BLENDS } from '../../core/pipeline/registry.ts';
import { MAX_CONTENDERS } from '../../state/contenders.ts';
import type { SceneContender } from '../../state/scene.ts';
import { distinctName, methodOf } from '../names.ts';
import type { Trial } from './use-trials.ts';

export interface SweepLine {
  readonly id: string;
  readonly name: string;
  /** Beyond the palette's last colour they start again, and are dashed. */
  readonly slot: number;
  readonly isShownAtFirst: boolean;
  trialAt(x: number): Trial;
}

export interface SweepPlan {
  readonly id: string;
  readonly name: string;
  readonly axisTitle: string;
  readonly values: readonly number[];
  readonly lines: readonly SweepLine[];
}

/** Every blend at its defaults. Those of the contenders have their colours. */
export function angleSweep(
  contenders: readonly SceneContender[],
  feedrate: MethodChoice,
): SweepPlan {
  const ownerOf = (id: string) => contenders.find(({ blend }) => blend.id === id);
  const taken = BLENDS.map(({ id }) => ownerOf(id)?.slot);
  const free = [...Array(BLENDS.length + MAX_CONTENDERS).keys()].filter(
    (slot) => !taken.includes(slot),
  );
  return {
    id: 'angle',
    name: 'Corner angle',
    axisTitle: 'Turn at the corner, °: 0 is straight on, 180 a reversal',
    values: Array.from({ length: 17 }, (_, i) => 10 * (i + 1)),
    lines: BLENDS.map(({ id, name }, i) => ({
      id,
      name,
      slot: taken[i] ?? free.shift()!,
      isShownAtFirst: taken[i] !== undefined,
      trialAt: (degrees) => ({ blend: { id }, feedrate, turn: degrees * DEGREE }),
    })),
  };
}

const STEPS = 20;
/** An option with a wider range than this, or with a unit, has no one scale to be swept over. */
const WIDEST_RATIO = 10;

/** For each ratio among the contenders' options: the contenders themselves, as that ratio changes. */
export function optionSweeps(contenders: readonly SceneContender[]): SweepPlan[] {
  const plans = new Map<string, SweepPlan>();
  const plan = (stage: 'blend' | 'feedrate', id: string, option: string, spec: NumberOption) => ({
    id: `${id} ${option}`,
    name: spec.label,
    axisTitle: spec.label,
    values: Array.from({ length: STEPS }, (_, i) => (spec.max * (i + 1)) / STEPS).filter(
      (value) => value >= spec.min,
    ),
    lines: contenders.map((contender) => ({
      id: contender.key,
      name: distinctName(contender, contenders),
      slot: contender.slot,
      isShownAtFirst: true,
      trialAt(value: number): Trial {
        const { blend, feedrate, [stage]: varied } = contender;
        if (varied.id !== id) return { blend, feedrate };
        return {
          blend,
          feedrate,
          [stage]: { id, options: { ...varied.options, [option]: value } },
        };
      },
    })),
  });
  for (const contender of contenders) {
    for (const stage of ['blend', 'feedrate'] as const) {
      for (const [option, spec] of Object.entries(methodOf(contender, stage)?.options ?? {})) {
        if (spec.type !== 'number' || spec.unit || spec.integer) continue;
        if (spec.min < 0 || spec.max > WIDEST_RATIO) continue;
        const sweep = plan(stage, contender[stage].id, option, spec);
        plans.set(sweep.id, sweep);
      }
    }
  }
  return [...plans.values()];
}
