/** An example is whole: it brings its machine, its contenders and its plots, whatever was open before. */
import type { Contender } from '../../core/pipeline/contender.ts';
import { asSceneContenders } from '../../state/contenders.ts';
import { FIRST_SCENE } from '../../state/first-scene.ts';
import type { Scene } from '../../state/scene.ts';
import { useView, type View } from '../../state/view.ts';
import type { Example } from './examples.ts';
import { openProgram } from './files.ts';
import { lendSettings } from './own-settings.ts';

/** What is left out is as on the first screen. Of its own `contenders`, the first is focused. */
export function openAfresh(
  {
    fileName,
    text,
    tolerance,
    ...rest
  }: Pick<Scene, 'fileName' | 'text' | 'tolerance'> & Partial<Scene>,
  own: readonly Contender[] | undefined,
  view: Partial<View>,
): void {
  const { machine, angularTolerance, overrideTolerance, feedOverride } = FIRST_SCENE;
  const contenders = asSceneContenders(own ?? FIRST_SCENE.contenders);
  const settings = { machine, angularTolerance, overrideTolerance, feedOverride, contenders };
  lendSettings('example', () => openProgram(fileName, text, tolerance, { ...settings, ...rest }));
  const { plots, plotMode, showsSetpoints, deviationMagnification } = useView.getInitialState();
  useView.setState({
    focused: contenders.at(own ? 0 : -1)!.key,
    hidden: [],
    plots,
    plotMode,
    showsSetpoints,
    deviationMagnification,
    ...view,
  });
}

export function openExample(example: Example): void {
  const { fileName, tolerance, corner, machine, comparison, write } = example;
  openAfresh(
    { fileName, text: write(), tolerance, ...(machine && { machine }) },
    comparison?.contenders,
    comparison ? { plots: comparison.plots } : { selection: { line: corner } },
  );
}
