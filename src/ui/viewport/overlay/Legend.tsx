/** What the lines and colours mean. */
import { useMemo } from 'react';
import { BINDING_KINDS, bindingKind } from '../../../core/feedrate/binding.ts';
import { useResults } from '../../../state/results.ts';
import { type Colouring, useView } from '../../../state/view.ts';
import type { MotionDrawing } from '../../../worker/protocol.ts';
import { Segmented } from '../../controls/Segmented.tsx';
import { LIMIT_NAMES, useDistinctName } from '../../names.ts';
import { OffsetKey } from '../../offset/OffsetMarks.tsx';
import { usePalette } from '../../theme/palette.ts';
import { formatPlain, useUnits } from '../../units.ts';
import { colourScale } from '../colour.ts';
import { usePaintOrder } from '../contenders.ts';
import { DeviationLegend } from '../deviation/DeviationLegend.tsx';
import { usePart } from '../part.ts';
import styles from './overlay.module.css';

function Ramp({
  drawing,
  colouring,
}: {
  drawing: MotionDrawing;
  colouring: 'speed' | 'curvature';
}) {
  const units = useUnits();
  const { ramp } = usePalette();
  const { low, high, unit } = useMemo(
    () => colourScale(drawing, colouring, units),
    [drawing, colouring, units],
  );
  return (
    <li>
      {low > 0 && '≤ '}
      {formatPlain(low * unit.scale)}{' '}
      <i className={styles.ramp} style={{ background: `linear-gradient(to right, ${ramp})` }} />
      {formatPlain(high * unit.scale)} {unit.label}
      {low > 0 && ', log scale'}
    </li>
  );
}

function Limits({ drawing }: { drawing: MotionDrawing }) {
  const { limits } = usePalette();
  const kinds = useMemo(() => {
    const isPresent: boolean[] = [];
    for (let i = 1; i < drawing.count; i++) isPresent[drawing.binding[i]] ||= !drawing.rapid[i];
    const present = isPresent.flatMap((is, code) => (is ? [bindingKind(code)] : []));
    return BINDING_KINDS.filter((kind) => present.includes(kind));
  }, [drawing]);
  return kinds.map((kind) => (
    <li key={kind}>
      <i style={{ background: limits[kind] }} />
      {kind === 'none' ? 'no limit' : LIMIT_NAMES[kind]}
    </li>
  ));
}

function Shading({ colouring }: { colouring: Exclude<Colouring, 'contender'> }) {
  const focused = usePaintOrder().at(-1)!;
  const name = useDistinctName(focused);
  const drawing = useResults(({ contenders }) => contenders[focused.key]?.outcome?.drawing);
  return (
    <>
      <li className={styles.subject}>{name}</li>
      {drawing &&
        (colouring === 'deviation' ? (
          <DeviationLegend />
        ) : colouring === 'binding' ? (
          <Limits drawing={drawing} />
        ) : (
          <Ramp drawing={drawing} colouring={colouring} />
        ))}
    </>
  );
}

function Lines() {
  const hasDirections = usePart((part) => part?.frame === 'workpiece');
  const hasRapids = usePart((part) => part?.hasRapids);
  return (
    <>
      <li>
        <i className={styles.programmed} />
        programmed
      </li>
      {hasRapids && (
        <li>
          <i className={styles.rapid} />
          rapid
        </li>
      )}
      <li>
        <i className={styles.band} />
        tolerance
      </li>
      <OffsetKey />
      {hasDirections && (
        <li>
          <i className={styles.whisker} />
          tool direction
        </li>
      )}
    </>
  );
}

const FRAMES = [
  { value: 'workpiece', label: 'Workpiece' },
  { value: 'machine', label: 'Machine' },
] as const;

/** It lies on the stage, which must not take a press on it for a pan. */
function FrameSwitch() {
  const frame = usePart((part) => part?.frame);
  if (!frame) return null;
  return (
    <li
      className={styles.frames}
      title="The tip’s path on the workpiece, or the path of the machine’s slides"
      onPointerDown={(event) => event.stopPropagation()}
      onDoubleClick={(event) => event.stopPropagation()}
      onKeyDown={(event) => event.stopPropagation()}
    >
      <Segmented
        label="Coordinates"
        value={frame}
        options={FRAMES}
        onChange={(frame) => useView.setState({ frame })}
      />
    </li>
  );
}

export function Legend() {
  const colouring = useView((view) => view.colouring);
  return (
    <ul className={styles.legend} aria-label="Legend" data-testid="viewport-legend">
      <FrameSwitch />
      {colouring === 'contender' ? <Lines /> : <Shading colouring={colouring} />}
    </ul>
  );
}
