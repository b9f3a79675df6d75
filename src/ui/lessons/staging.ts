/** Puts a step into the real playground, without costing the user any work. */
import { showPanel } from '../../state/analysis-view.ts';
import { openScene } from '../../state/open.ts';
import { changeScene, useScene } from '../../state/scene.ts';
import { reframe, useView } from '../../state/view.ts';
import { usePanel } from '../editor/panel.ts';
import { lendSettings } from '../files/own-settings.ts';
import { turnTo } from '../viewport/framing.ts';
import { STANDARD_VIEWS } from '../viewport/space/camera.ts';
import { useViewport } from '../viewport/store.ts';
import type { Lesson, Step } from './lesson.ts';
import { leaveLesson } from './route.ts';
import { answered, fileNameOf, sceneOf, viewOf } from './step-scene.ts';
import { PROGRAM, strayChange } from './strays.ts';

/** The step on the screen, and the id of the scene that its lesson may write over. */
let staged: { lesson: Lesson; step: Step; id: string } | null = null;

function look(step: Step): void {
  showPanel('plots');
  usePanel.setState({ tab: 'gcode' });
  useViewport.setState({ loupe: step.view.loupe ? 'small' : 'closed' });
  useView.setState(viewOf(step, useScene.getState()));
}

/** A lesson's steps share one scene, unless the user has written a program of their own into it. */
function isSpare(lesson: Lesson): boolean {
  return (
    staged?.lesson === lesson &&
    strayChange(staged.step, useScene.getState()) !== PROGRAM &&
    !useScene.getState().notes
  );
}

export function startStep(lesson: Lesson, step: Step): void {
  const scene = sceneOf(lesson, step.scene);
  const id = isSpare(lesson) ? staged!.id : null;
  staged = null;
  if (id === null) lendSettings('lesson', () => openScene(scene));
  else changeScene({ ...scene, id });
  staged = { lesson, step, id: useScene.getState().id };
  look(step);
  reframe();
}

/** After a reload, what the user had done of the step is still there. */
export function enterStep(lesson: Lesson, step: Step): void {
  const scene = useScene.getState();
  const isUnderWay = !staged && scene.fileName === fileNameOf(lesson) && !strayChange(step, scene);
  if (!isUnderWay) return startStep(lesson, step);
  staged = { lesson, step, id: scene.id };
  look(step);
}

/** What must wait for the step's first plan, by when the viewport has framed it and the settings have grown. */
export function settleStep({ view, task }: Step): (() => void) | undefined {
  if (view.camera) turnTo(STANDARD_VIEWS[view.camera]);
  const opensOptions = task.some((part) => typeof part === 'string' && part.includes('[options]'));
  const section = view.section ?? (opensOptions ? 'Contenders' : 'Tolerance');
  const target = document.querySelector<HTMLElement>(`aside section[aria-label="${section}"]`);
  if (!target) return;
  const settings = target.closest('aside')!;
  const show = () => {
    const excess = Math.max(0, settings.clientHeight - target.offsetHeight);
    settings.scrollTo({ top: target.offsetTop - excess });
  };
  show();
  if (!view.section) return;
  // Its form may still be loading.
  const observer = new ResizeObserver(show);
  observer.observe(target);
  return () => observer.disconnect();
}

/** Does the task, as one undo step. */
export function showAnswer(lesson: Lesson, step: Step): void {
  if (strayChange(step, useScene.getState())) startStep(lesson, step);
  const { id, notes, contenders } = useScene.getState();
  const scene = sceneOf(lesson, answered(step));
  // With their keys, the contenders keep their plots and their open forms.
  const kept = scene.contenders.map((contender, i) => ({ ...contender, key: contenders[i].key }));
  if (step.answer.scene) changeScene({ ...scene, id, notes, contenders: kept });
  look(step);
  useView.setState(step.answer.view ?? {});
}

/** Opening anything else ends the lesson. Returns the function to call when it has ended. */
export function holdStage(): () => void {
  const stop = useScene.subscribe(({ id }) => {
    if (staged && id !== staged.id) leaveLesson();
  });
  return () => {
    stop();
    staged = null;
    useViewport.setState({ loupe: 'small' });
  };
}
