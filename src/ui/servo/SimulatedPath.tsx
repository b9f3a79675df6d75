/** Where the simulated drives put the focused contender's tool. */
import { useCallback } from 'react';
import { simulatedPath } from '../../state/planning.ts';
import { useResults } from '../../state/results.ts';
import { useAnswer } from '../../state/use-answer.ts';
import { useView } from '../../state/view.ts';
import { pathData } from '../loupe/figure.ts';
import type { Lens } from '../viewport/space/camera.ts';
import styles from './Servo.module.css';
import { useIsSimulating } from './simulation.ts';

interface SimulatedPathProps {
  lens: Lens;
  /** The station that the lens is trained on. Without one, the whole path is drawn. */
  around?: number;
}

function Path({ lens, around }: SimulatedPathProps) {
  const focused = useView((view) => view.focused);
  const magnification = useView((view) => view.errorMagnification);
  const frame = useView((view) => (around === undefined ? view.frame : 'workpiece'));
  const outcome = useResults((results) => results.contenders[focused]?.outcome);
  // A power of two, so that zooming seldom asks again.
  const span = 2 ** Math.ceil(Math.log2((2 * (lens.width + lens.height)) / lens.scale));
  const [from, to] = around === undefined ? [0, Number.MAX_VALUE] : [around - span, around + span];
  const question = useCallback(
    () => simulatedPath(focused, [from, to], magnification, frame),
    [focused, from, to, magnification, frame],
  );
  const { answer: points, isCurrent } = useAnswer(question, outcome);
  const name = `simulated${magnification > 1 ? `, error ×${magnification}` : ''}`;
  const [x, y] = around === undefined ? [12, 44] : [10, 40];
  return (
    <g className={styles.simulated} data-testid="simulated-path">
      {points && <path d={`${pathData(lens, points, points.length / 3)}M${x} ${y - 4}h16`} />}
      {(points || isCurrent) && (
        <text x={points ? x + 21 : x} y={y}>
          {points ? name : 'no simulated path: too long, or unstable'}
        </text>
      )}
    </g>
  );
}

/** On the whole part, an error that is not magnified could not be seen. */
export function SimulatedPath(props: SimulatedPathProps) {
  const isOn = useIsSimulating();
  const isMagnified = useView((view) => view.errorMagnification > 1);
  return isOn && (props.around !== undefined || isMagnified) && <Path {...props} />;
}
