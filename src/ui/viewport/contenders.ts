/** Which contenders are drawn, and how fresh and how fine their drawings are. */
import { useResults } from '../../state/results.ts';
import { type SceneContender, useScene } from '../../state/scene.ts';
import { useView } from '../../state/view.ts';
import type { MotionDrawing, Outcome } from '../../worker/protocol.ts';
import { buildChain, type Chain } from './space/chain.ts';
import { useViewport } from './store.ts';

/** A result that is replaced sooner than this is never dimmed. In milliseconds. */
export const DIM_AFTER = 300;

/** From the bottom up, so the focused one is last. */
export function paintOrder(
  contenders: readonly SceneContender[] = useScene.getState().contenders,
  { hidden, focused }: { hidden: readonly string[]; focused: string } = useView.getState(),
): SceneContender[] {
  return contenders
    .filter(({ key }) => !hidden.includes(key))
    .sort((a, b) => Number(a.key === focused) - Number(b.key === focused));
}

export function usePaintOrder(): SceneContender[] {
  const hidden = useView((view) => view.hidden);
  const focused = useView((view) => view.focused);
  return paintOrder(
    useScene((scene) => scene.contenders),
    { hidden, focused },
  );
}

/** In the coordinates that are shown. */
export const drawingOf = ({ drawing, machineDrawing }: Outcome): MotionDrawing =>
  (useView.getState().frame === 'machine' && machineDrawing) || drawing;

/** How far a contender's drawing may lie from the programmed path, in mm. */
function strayOf(key: string): number {
  const { outcome, stale } = useResults.getState().contenders[key] ?? {};
  // The deviation on the workpiece says nothing of the slides'.
  const isKnown = outcome?.report && !stale && drawingOf(outcome) === outcome.drawing;
  return isKnown ? outcome.report.deviation + outcome.drawing.sag : Infinity;
}

/** Whether the focused contender hides another's path, or else the programmed one, at this zoom. */
export function isCovered(key?: string): boolean {
  const apart = strayOf(useView.getState().focused) + (key === undefined ? 0 : strayOf(key));
  return apart * useViewport.getState().view.scale < 0.5;
}

/** What any drawing of a motion has. */
export type Track = Pick<MotionDrawing, 'count' | 'sag' | 'position' | 'station' | 'rapid'>;

const chains = new WeakMap<Track, Chain>();

/** A link's style is 1 on a rapid. */
export function chainOf(drawing: Track): Chain {
  const { count, position, rapid } = drawing;
  const chain =
    chains.get(drawing) ??
    buildChain({
      count: Math.max(0, count - 1),
      points: position,
      stride: 3,
      style: rapid.subarray(1),
    });
  chains.set(drawing, chain);
  return chain;
}

/**
 * Dims a contender that has gone a while without a result, and keeps it so until it has caught up,
 * so that neither a quick one nor a slow one flickers during a drag. Returns the function that stops.
 */
export function followStaleness(): () => void {
  const timers = new Map<string, number>();
  const setDimmed = (key: string, isDimmed: boolean) => {
    const { dimmed } = useViewport.getState();
    if (dimmed.includes(key) === isDimmed) return;
    useViewport.setState({ dimmed: isDimmed ? [...dimmed, key] : dimmed.filter((k) => k !== key) });
  };
  const stop = useResults.subscribe(({ contenders }, before) => {
    for (const [key, { stale, outcome }] of Object.entries(contenders)) {
      const earlier = before.contenders[key];
      if (stale === earlier?.stale && outcome === earlier.outcome) continue;
      clearTimeout(timers.get(key));
      if (stale)
        timers.set(
          key,
          setTimeout(() => setDimmed(key, true), DIM_AFTER),
        );
      else setDimmed(key, false);
    }
  });
  return () => {
    stop();
    timers.forEach(clearTimeout);
  };
}
