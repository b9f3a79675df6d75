/** Each contender's setpoints, once the camera is close enough to tell them apart. */
import { useCallback } from 'react';
import { setpointsNear } from '../../../state/planning.ts';
import { useResults } from '../../../state/results.ts';
import { type SceneContender, useScene } from '../../../state/scene.ts';
import { useAnswer } from '../../../state/use-answer.ts';
import { useView } from '../../../state/view.ts';
import loupe from '../../loupe/Loupe.module.css';
import { contenderColour } from '../../theme/palette.ts';
import { rangesNear } from '../close-ups.ts';
import { drawingOf, usePaintOrder } from '../contenders.ts';
import { magnificationOf } from '../deviation/survey.ts';
import { isOnScreen, project, type Projection } from '../space/camera.ts';
import { tenths } from '../space/polyline.ts';
import styles from './SetpointDots.module.css';

/** In pixels: dots appear when those at the highest feed are this far apart. */
const LEAST_GAP = 9;
/** In pixels: a dot this near the last is left out, as where the tool comes to rest. */
const OVERLAP = 1;

function dotsOf(view: Projection, points: Float64Array): string {
  let dots = '';
  let [lastX, lastY] = [Infinity, Infinity];
  for (let at = 0; at < points.length; at += 3) {
    const [x, y] = project(view, points, at);
    if (!isOnScreen(view, [x, y]) || Math.hypot(x - lastX, y - lastY) < OVERLAP) continue;
    dots += `M${tenths(x)} ${tenths(y)}h0`;
    [lastX, lastY] = [x, y];
  }
  return dots;
}

function Dots({ contender: { key, slot }, view }: { contender: SceneContender; view: Projection }) {
  const outcome = useResults((results) => results.contenders[key]?.outcome);
  const frame = useView((state) => state.frame);
  const question = useCallback(
    async () => (outcome ? setpointsNear(key, rangesNear(drawingOf(outcome), view), frame) : null),
    [key, outcome, view, frame],
  );
  const { answer: points } = useAnswer(question, outcome);
  if (!points) return null;
  const d = dotsOf(view, points);
  return (
    <g className={loupe.setpoints} color={contenderColour(slot)}>
      <path d={d} />
      <path d={d} />
    </g>
  );
}

function AllDots({ view }: { view: Projection }) {
  return (
    <g className={styles.dots} data-testid="viewport-setpoints">
      {usePaintOrder().map((contender) => (
        <Dots key={contender.key} contender={contender} view={view} />
      ))}
      <text x={12} y={60}>
        A dot every servo period
      </text>
    </g>
  );
}

export function SetpointDots({ view }: { view: Projection }) {
  const focused = useView((state) => state.focused);
  const period = useScene((scene) => scene.machine.period);
  const isClose = useResults((results) => {
    const feed = results.contenders[focused]?.outcome?.report?.peaks.feed ?? 0;
    return feed * period * view.scale >= LEAST_GAP;
  });
  const isToScale = useView((state) => magnificationOf(state) === 1);
  return isClose && isToScale && <AllDots view={view} />;
}
