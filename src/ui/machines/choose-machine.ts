import type { Contender, MethodChoice } from '../../core/pipeline/contender.ts';
import { DEFAULT_METHODS } from '../../core/pipeline/registry.ts';
import { addContender, setMethod } from '../../state/contenders.ts';
import { beginGesture, changeScene, endGesture, type Scene, useScene } from '../../state/scene.ts';
import { focusContender } from '../../state/view.ts';
import type { OwnMachine } from './own-machines.ts';

export const controllerContender = (feedrate: MethodChoice): Contender => ({
  blend: { id: 'none' },
  feedrate,
  interpolator: { id: DEFAULT_METHODS.interpolator },
});

/** The first contender that models this controller. */
export const contenderOn = ({ contenders }: Scene, id: string | undefined) =>
  contenders.find(({ feedrate }) => feedrate.id === id);

/** One undo step. A contender that models the machine's controller takes its settings. */
export function chooseMachine(
  { machine, controller }: OwnMachine,
  { addsContender = false, tolerance = useScene.getState().tolerance } = {},
): void {
  beginGesture();
  changeScene({ machine, tolerance });
  const present = contenderOn(useScene.getState(), controller?.id);
  if (controller && present) setMethod(present.key, 'feedrate', controller);
  const added =
    controller && !present && addsContender && addContender(controllerContender(controller));
  endGesture();
  if (added) focusContender(added);
}
