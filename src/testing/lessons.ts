/** A lesson's step, planned by the real session on this thread. */
import { useView } from '../state/view.ts';
import { answered, sceneOf, viewOf } from '../ui/lessons/step-scene.ts';
import { PLOTS } from '../ui/plots/descriptors.ts';
import { testSession } from './workers.ts';

/** What the page would hold at the step's start, or after its answer. `change` is laid over the scene. */
export async function liveOf(lesson, step, isAnswered, change = {}) {
  const scene = sceneOf(lesson, { ...(isAnswered ? answered(step) : step.scene), ...change });
  const view = {
    ...useView.getInitialState(),
    ...viewOf(step, scene),
    ...(isAnswered && step.answer.view),
  };
  const { look, plan, seen } = testSession();
  const window = { axis: view.plotAxis, range: null, columns: 400 };
  look({
    window,
    place: view.cursor && { axis: 'distance', value: view.cursor.station },
    corner: view.selection,
  });
  await plan({
    text: scene.text,
    setup: scene,
    contenders: Object.fromEntries(scene.contenders.map((one) => [one.key, one])),
    extras: [
      ...new Set(PLOTS.flatMap(({ id, needs }) => (view.plots.includes(id) && needs) || [])),
    ],
  });
  const each = (pick) =>
    Object.fromEntries(Object.entries(seen.contenders).map(([key, news]) => [key, pick(news)]));
  const results = {
    ...seen,
    isReading: false,
    reading: { text: scene.text, program: seen.program },
    contenders: each(({ state, outcome }) => ({ ...state, outcome })),
    tools: each(({ tool }) => tool),
    cornerPasses: each(({ cornerPass }) => cornerPass),
    series: each(({ series }) => series),
  };
  return { scene, view, results };
}
