/** From a step's description to the playground's own scene and view. */
import { asSceneContenders } from '../../state/contenders.ts';
import { FIRST_SCENE } from '../../state/first-scene.ts';
import type { Scene } from '../../state/scene.ts';
import { useView, type View } from '../../state/view.ts';
import type { Lesson, Step, StepScene } from './lesson.ts';

export const fileNameOf = ({ id }: Lesson): string => `lesson-${id}.ngc`;

export const sceneOf = (lesson: Lesson, scene: StepScene): Scene => ({
  ...FIRST_SCENE,
  ...scene,
  fileName: fileNameOf(lesson),
  contenders: asSceneContenders(scene.contenders),
});

export const answered = ({ scene, answer }: Step): StepScene => ({ ...scene, ...answer.scene });

/** Everything that a step relies on. The user's units and theme stay. */
export function viewOf(step: Step, scene: Scene): Partial<View> {
  const { selection, cursor, plots, plotAxis, plotMode, colouring, frame, showsSetpoints } = {
    ...useView.getInitialState(),
    selection: null,
    ...step.view,
  };
  return {
    ...{ selection, cursor, plots, plotAxis, plotMode, colouring, frame, showsSetpoints },
    hidden: [],
    plotWindow: null,
    plotsEnlarged: false,
    focused: scene.contenders.at(-1)!.key,
  };
}
