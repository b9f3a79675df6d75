/** Changes to the scene's contenders and to single corners. */
import type { OptionValues } from '../core/method/options.ts';
import type { Stage } from '../core/method/method.ts';
import type { Contender, MethodChoice } from '../core/pipeline/contender.ts';
import { resolveContender } from '../core/pipeline/fixed-stages.ts';
import { changeScene, type Scene, type SceneContender, useScene } from './scene.ts';

export const MAX_CONTENDERS = 6;

let keyCount = useScene.getState().contenders.length;

/** Returns its key, or null if there is no room. It takes the first colour that is free. */
export function addContender(contender: Contender): string | null {
  const { contenders } = useScene.getState();
  if (contenders.length >= MAX_CONTENDERS) return null;
  let slot = 0;
  while (contenders.some((other) => other.slot === slot)) slot++;
  const key = `c${++keyCount}`;
  changeScene({ contenders: [...contenders, { ...resolveContender(contender), key, slot }] });
  return key;
}

/** For a scene that is opened whole. */
export const asSceneContenders = (contenders: readonly Contender[]): SceneContender[] =>
  contenders
    .slice(0, MAX_CONTENDERS)
    .map((contender, slot) => ({ ...resolveContender(contender), key: `c${++keyCount}`, slot }));

/** The last one stays. */
export function removeContender(key: string): void {
  const contenders = useScene.getState().contenders.filter((other) => other.key !== key);
  if (contenders.length > 0) changeScene({ contenders });
}

function changeContender(key: string, change: (old: SceneContender) => Partial<Contender>): void {
  const { contenders } = useScene.getState();
  changeScene({
    contenders: contenders.map((old) =>
      old.key === key ? { ...old, ...resolveContender({ ...old, ...change(old) }) } : old,
    ),
  });
}

/** Another blend has other options, so the corners' own go with the old one. */
export function setMethod(key: string, stage: Stage, choice: MethodChoice): void {
  changeContender(key, (old) =>
    stage === 'blend' && choice.id !== old.blend.id
      ? { blend: choice, cornerOptions: undefined }
      : { [stage]: choice },
  );
}

/** With no options, the corner follows the contender's again. */
export function setCornerOptions(key: string, line: number, options: OptionValues): void {
  changeContender(key, ({ cornerOptions = [] }) => {
    const others = cornerOptions.filter((corner) => corner.line !== line);
    const isEmpty = Object.keys(options).length === 0;
    return { cornerOptions: isEmpty ? others : [...others, { line, options }] };
  });
}

/** With null, the corner follows the program and the tolerance control again. */
export function setCornerTolerance(line: number, tolerance: number | null): void {
  const others = useScene.getState().cornerTolerances.filter((corner) => corner.line !== line);
  changeScene({ cornerTolerances: tolerance === null ? others : [...others, { line, tolerance }] });
}

/** Lays options over a corner's own in one contender, and gives it a tolerance unless that is null. */
export function withReshapedFillet(
  { contenders, cornerTolerances }: Scene,
  key: string,
  line: number,
  options: OptionValues,
  tolerance: number | null,
): Partial<Scene> {
  const isOther = (corner: { line: number }) => corner.line !== line;
  return {
    cornerTolerances:
      tolerance === null
        ? cornerTolerances
        : [...cornerTolerances.filter(isOther), { line, tolerance }],
    contenders: contenders.map((old) => {
      if (old.key !== key) return old;
      const { cornerOptions = [] } = old;
      const own = { ...cornerOptions.find((corner) => corner.line === line)?.options, ...options };
      return { ...old, cornerOptions: [...cornerOptions.filter(isOther), { line, options: own }] };
    }),
  };
}

/** Makes a corner's own options the contender's, in place of any other corner's for the same ones. */
export function applyToAllCorners(key: string, line: number): void {
  changeContender(key, ({ blend, cornerOptions = [] }) => {
    const own = cornerOptions.find((corner) => corner.line === line)?.options ?? {};
    return {
      blend: { ...blend, options: { ...blend.options, ...own } },
      cornerOptions: cornerOptions.flatMap(({ line, options }) => {
        const rest = Object.entries(options).filter(([name]) => !(name in own));
        return rest.length > 0 ? [{ line, options: Object.fromEntries(rest) }] : [];
      }),
    };
  });
}

/** Drops the corner's own tolerance, and its options in every contender. */
export function resetCorner(line: number): void {
  const { cornerTolerances, contenders } = useScene.getState();
  const isOther = (corner: { line: number }) => corner.line !== line;
  changeScene({
    cornerTolerances: cornerTolerances.filter(isOther),
    contenders: contenders.map((old) => ({
      ...old,
      cornerOptions: old.cornerOptions?.filter(isOther),
    })),
  });
}
