import { useView } from '../../../state/view.ts';
import { Select } from '../../controls/Select.tsx';
import { usePalette } from '../../theme/palette.ts';
import { formatPlain, unitOf, useUnits } from '../../units.ts';
import overlay from '../overlay/overlay.module.css';
import { usePart } from '../part.ts';
import styles from './deviation.module.css';
import { rampTop } from './layers.ts';
import { useSurvey } from './survey.ts';

const FACTORS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000].map((factor) => ({
  value: String(factor),
  label: factor === 1 ? 'True scale' : `Magnified ×${factor}`,
}));

/** Choosing a factor also switches the colouring on. */
export function MagnificationField() {
  const factor = useView((view) => view.deviationMagnification);
  return (
    <Select
      label="Magnify deviation"
      value={String(factor)}
      placeholder={`Magnified ×${factor}`}
      options={FACTORS}
      onChange={(value) =>
        useView.setState({ deviationMagnification: Number(value), colouring: 'deviation' })
      }
    />
  );
}

const keepOffStage = (event: { stopPropagation(): void }) => event.stopPropagation();

export function DeviationLegend() {
  const peak = useSurvey(({ survey }) => survey?.peak);
  const failure = useSurvey((state) => state.failure);
  const isListed = useSurvey((state) => state.isListed);
  const factor = useView((view) => view.deviationMagnification);
  const part = usePart();
  const { ramp } = usePalette();
  const { label, scale } = unitOf('length', useUnits());
  if (part?.frame === 'machine') return <li>Deviation is shown on the workpiece</li>;
  return (
    <>
      {peak === undefined ? (
        <li>{failure ? 'Deviation could not be measured' : 'Measuring deviation…'}</li>
      ) : (
        <li>
          0{' '}
          <i
            className={overlay.ramp}
            style={{ background: `linear-gradient(to right, ${ramp})` }}
          />
          {formatPlain(rampTop(peak, part) * scale, 3)} {label}
        </li>
      )}
      <li title="The path’s colour is its distance from the programmed lines. A spoke, drawn once it is long enough to see, is the distance from a vertex to the path.">
        path: from the lines · spokes: from the vertex
      </li>
      {/* The list has the field too, and the stage has little room. */}
      {isListed ? (
        factor > 1 && <li>magnified ×{factor}</li>
      ) : (
        <li onPointerDown={keepOffStage} onDoubleClick={keepOffStage} onKeyDown={keepOffStage}>
          <span className={styles.factor}>
            <MagnificationField />
          </span>
        </li>
      )}
    </>
  );
}
