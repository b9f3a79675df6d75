import { useEffect, useState } from 'react';
import { useResults } from '../../state/results.ts';
import { useScene } from '../../state/scene.ts';
import { useView } from '../../state/view.ts';
import { judge, obstacleOf, type Verdict } from './check.ts';
import type { Lesson, Live, Step } from './lesson.ts';
import { enterStep } from './staging.ts';

interface StepState {
  /** The last playground that was whole, which the figures are read from. */
  readonly live: Live | null;
  readonly verdict: Verdict;
  /** `live` is of an earlier scene. */
  readonly isStale: boolean;
  /** So is the verdict, until the plans arrive. */
  readonly isPlanning: boolean;
}

const FRESH: StepState = {
  live: null,
  verdict: { state: 'planning' },
  isStale: true,
  isPlanning: true,
};

/** Sets the step up, and follows its task. Give the component a new key for each step. */
export function useStep(lesson: Lesson, step: Step): StepState {
  const [state, setState] = useState(FRESH);
  useEffect(() => {
    enterStep(lesson, step);
    let frame = 0;
    function check() {
      frame = 0;
      const live = {
        scene: useScene.getState(),
        view: useView.getState(),
        results: useResults.getState(),
      };
      const obstacle = obstacleOf(live.scene, live.results);
      if (!obstacle)
        setState({ live, verdict: judge(step, live), isStale: false, isPlanning: false });
      else if (obstacle.state === 'planning')
        setState((last) => (last.isPlanning ? last : { ...last, isStale: true, isPlanning: true }));
      else setState((last) => ({ ...last, verdict: obstacle, isStale: true, isPlanning: false }));
    }
    // Not at once: the results learn that they are out of date a microtask after the scene changes.
    const schedule = () => void (frame ||= requestAnimationFrame(check));
    const stops = [useScene, useView, useResults].map((store) => store.subscribe(schedule));
    schedule();
    return () => {
      cancelAnimationFrame(frame);
      stops.forEach((stop) => stop());
    };
  }, [lesson, step]);
  return state;
}
