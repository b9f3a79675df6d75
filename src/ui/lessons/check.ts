/** Judges a task, on results that belong to the scene as it now is and on no others. */
import type { Results } from '../../state/results.ts';
import type { Scene } from '../../state/scene.ts';
import type { Live, Step } from './lesson.ts';
import { strayChange } from './strays.ts';

export type Verdict =
  | { readonly state: 'planning' | 'done' }
  /** `advice` says why the task cannot be judged as things are. */
  | { readonly state: 'open'; readonly advice?: string };

/** Null once every contender has a whole, audited result for this scene. */
export function obstacleOf(scene: Scene, results: Results): Verdict | null {
  if (results.isReading) return { state: 'planning' };
  if (results.readError) return { state: 'open', advice: 'The program has an error.' };
  const rows = scene.contenders.map(({ key }) => results.contenders[key]);
  if (rows.some((row) => !row || row.status === 'planning')) return { state: 'planning' };
  return rows.every(({ status, stale, outcome }) => status === 'done' && !stale && outcome?.report)
    ? null
    : { state: 'open', advice: 'A contender has no plan: the scoreboard says why.' };
}

export function judge(step: Step, live: Live): Verdict {
  const stray = strayChange(step, live.scene);
  if (stray) return { state: 'open', advice: `This step does not hold once you change ${stray}.` };
  if (step.goals.every((goal) => goal(live))) return { state: 'done' };
  const [, gauge] = step.gauge;
  // A task may itself be to bring its gauge into view.
  const isLost = Number.isNaN(gauge.read(live)) && !step.answer.view;
  return { state: 'open', advice: isLost ? gauge.needs : undefined };
}
