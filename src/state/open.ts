/** The one way in for whatever replaces the user's work: a file, an example, a lesson or a link. */
import { changeScene, type Scene, useScene } from './scene.ts';
import { reframe, select, useView, type View } from './view.ts';

/** `crypto.randomUUID` is missing from pages served over plain HTTP. */
export const newSceneId = (): string => crypto.getRandomValues(new Uint32Array(2)).join('-');

/**
 * One undo step. The work it replaces stays among the recent scenes. Settings that are left out
 * carry over, except those that belong to the old program. Give contenders `asSceneContenders`.
 */
export function openScene(
  scene: Pick<Scene, 'fileName' | 'text'> & Partial<Scene>,
  view: Partial<View> = {},
): void {
  const { contenders } = useScene.getState();
  changeScene({
    readOptions: {},
    cornerTolerances: [],
    isolated: null,
    contenders: contenders.map((contender) => ({ ...contender, cornerOptions: undefined })),
    example: null,
    notes: '',
    ...scene,
    id: newSceneId(),
  });
  select(null);
  reframe();
  useView.setState(view);
}
