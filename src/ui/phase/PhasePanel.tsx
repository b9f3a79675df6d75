/** The phase plane of the focused contender, and beside it the feasible region at the cursor. */
import { FoldVertical, UnfoldVertical } from 'lucide-react';
import { useCallback, useState } from 'react';
import { phasePicture } from '../../state/planning.ts';
import { useResults } from '../../state/results.ts';
import { useAnswer } from '../../state/use-answer.ts';
import { useView } from '../../state/view.ts';
import { IconButton } from '../controls/Button.tsx';
import { asSentence } from '../names.ts';
import { areaHeight, type Frame, MARGIN, xToPixel, yToPixel } from '../plots/frame.ts';
import plot from '../plots/Plots.module.css';
import { type Range, roundUp } from '../plots/scale.ts';
import { steady } from '../plots/sources.ts';
import { FeasibleRegion } from './FeasibleRegion.tsx';
import styles from './Phase.module.css';
import { FollowPhaseState, useDotColour, usePhaseState } from './phase-state.ts';
import { PhasePlot } from './PhasePlot.tsx';

/** The scale reaches this many times the highest v², to show the limit curve coming down. */
const HEADROOM = 1.4;
/** During a drag, the scale is kept until the plan is this many times too large for it. */
const SLACK = 1.3;
/** How often the user may double the scale, or halve it. */
const MOST_DOUBLINGS = 8;

function Cursor({ frame }: { frame: Frame }) {
  const state = usePhaseState();
  const background = useDotColour();
  if (!state || state.station < frame.x[0] || state.station > frame.x[1]) return null;
  const at = (y: number) => `translate(${xToPixel(frame, state.station)}px, ${y}px)`;
  const y = yToPixel(frame, Math.min(frame.y[1], state.speed2));
  return (
    <>
      <i className={plot.cursor} style={{ transform: at(MARGIN.top), height: areaHeight(frame) }} />
      <i className={plot.dot} style={{ transform: at(y), background }} />
    </>
  );
}

/** `isAbovePlots` gives it a row of its own. */
export function PhasePanel({ x, isAbovePlots }: { x: Range; isAbovePlots: boolean }) {
  const focused = useView((view) => view.focused);
  const range = useView((view) => view.plotWindow);
  const outcome = useResults((results) => results.contenders[focused]?.outcome);
  const isPlanning = useResults((results) => results.contenders[focused]?.status === 'planning');
  const isOld = useResults((results) => results.contenders[focused]?.stale ?? false);
  const question = useCallback(() => phasePicture(focused, range), [focused, range]);
  const { answer: picture, failure, isCurrent } = useAnswer(question, outcome);

  const [doublings, setDoublings] = useState(0);
  const [fitted, setFitted] = useState(1);
  const next = picture?.peak ? steady(fitted, roundUp(HEADROOM * picture.peak), SLACK) : fitted;
  if (next !== fitted) setFitted(next);
  const top = next * 2 ** doublings;

  const absence = isPlanning || !isCurrent ? 'Planning…' : 'There is no planned motion to show.';
  return (
    <div
      className={styles.panel}
      data-steps={picture?.passes.length ? '' : undefined}
      data-above={isAbovePlots ? '' : undefined}
    >
      <FollowPhaseState x={x} top={top} />
      <PhasePlot
        picture={picture}
        absence={failure ? asSentence(failure) : absence}
        isStale={isOld || !isCurrent}
        x={x}
        top={top}
        cursor={(frame) => <Cursor frame={frame} />}
        controls={
          <>
            <IconButton
              icon={FoldVertical}
              label="Show higher speeds"
              disabled={doublings >= MOST_DOUBLINGS}
              onClick={() => setDoublings(doublings + 1)}
            />
            <IconButton
              icon={UnfoldVertical}
              label="Magnify the lower speeds"
              disabled={doublings <= -MOST_DOUBLINGS}
              onClick={() => setDoublings(doublings - 1)}
            />
          </>
        }
      />
      <FeasibleRegion widest={top} />
    </div>
  );
}
