/** The point of the path that the feasible region is drawn for, shared with the phase plane's cursor. */
import { useCallback, useEffect } from 'react';
import { create } from 'zustand';
import type { PhaseState } from '../../core/analysis/phase-plane.ts';
import { phaseState } from '../../state/planning.ts';
import { useResults } from '../../state/results.ts';
import { useAnswer } from '../../state/use-answer.ts';
import { useScene } from '../../state/scene.ts';
import { useView } from '../../state/view.ts';
import { movingAxes } from '../plots/figure.ts';
import { type Range, roundUp } from '../plots/scale.ts';
import { contenderColour } from '../theme/palette.ts';

export const usePhaseState = create<(PhaseState & { readonly station: number }) | null>(() => null);

/** The motion's dot has its contender's colour, so that it is not taken for a marked point. */
export function useDotColour(): string {
  const focused = useView((view) => view.focused);
  return contenderColour(
    useScene(({ contenders }) => contenders.find(({ key }) => key === focused)?.slot ?? 0),
  );
}

/** The most acceleration along the path that the moving axes can give together, with a margin. */
export function useReach(): number {
  const focused = useView((view) => view.focused);
  const machine = useScene((scene) => scene.machine);
  return useResults((results) => {
    const limits = (rotary: boolean) =>
      movingAxes(results, machine, focused, rotary).map(
        (a) => machine.axes[results.reading!.program.axes[a]].acceleration,
      );
    return roundUp(1.1 * (Math.hypot(...limits(false)) || Math.hypot(...limits(true)) || 1));
  });
}

/** Follows the cursor or the playback, or else the selected corner, or else the middle of the view. */
export function FollowPhaseState({ x: [from, to], top }: { x: Range; top: number }): null {
  const focused = useView((view) => view.focused);
  const pointed = useView(({ cursor, playback }) => (playback.playing ? null : cursor?.station));
  const outcome = useResults((results) => results.contenders[focused]?.outcome);
  const station = useResults(({ tools, corner }) => {
    const resting =
      corner && corner.station >= from && corner.station <= to ? corner.station : null;
    return pointed ?? tools[focused]?.station ?? resting ?? (from + to) / 2;
  });
  const question = useCallback(async () => {
    const state = await phaseState(focused, station, top);
    return state && { ...state, station };
  }, [focused, station, top]);
  const { answer } = useAnswer(question, outcome);
  useEffect(() => usePhaseState.setState(answer, true), [answer]);
  return null;
}
