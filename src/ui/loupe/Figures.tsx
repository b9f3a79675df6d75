/** How each contender takes the corner, in numbers. */
import { memo } from 'react';
import { followInTurn } from '../../state/in-turn.ts';
import { useResults } from '../../state/results.ts';
import { useScene } from '../../state/scene.ts';
import { focusContender, useView } from '../../state/view.ts';
import { distinctName } from '../names.ts';
import { contenderColour } from '../theme/palette.ts';
import { unitOf, useUnits } from '../units.ts';
import { useViewport } from '../viewport/store.ts';
import { formatFigure } from './describe.ts';
import styles from './Loupe.module.css';

const COLUMNS = [
  {
    field: 'deviation',
    title: 'Deviation',
    quantity: 'length',
    digits: 4,
    help: 'Measured at this corner',
  },
  {
    field: 'peakCurvature',
    title: 'Curvature',
    quantity: 'curvature',
    digits: 3,
    help: 'The peak through this corner',
  },
  {
    field: 'speed',
    title: 'Speed',
    quantity: 'feed',
    digits: 3,
    help: 'Where the tool passes nearest the vertex',
  },
] as const;

const useFigures = followInTurn(useResults);

/** With `isBrief`, only the focused contender has a row. */
export const Figures = memo(function Figures({ isBrief }: { isBrief: boolean }) {
  const contenders = useScene((scene) => scene.contenders);
  const hidden = useView((view) => view.hidden);
  const focused = useView((view) => view.focused);
  const passes = useFigures((results) => results.cornerPasses);
  const dimmed = useViewport((state) => state.dimmed);
  const units = useUnits();
  const rows = contenders.filter(({ key }) => (isBrief ? key === focused : !hidden.includes(key)));
  return (
    <table className={styles.figures}>
      <thead>
        <tr>
          <td />
          {COLUMNS.map(({ title, quantity, help }) => (
            <th key={title} scope="col" title={help}>
              {title} <small>{unitOf(quantity, units).label}</small>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((contender) => {
          const { key, slot } = contender;
          const name = distinctName(contender, contenders);
          return (
            <tr
              key={key}
              aria-current={key === focused}
              data-testid={`loupe-row-${key}`}
              onClick={() => focusContender(key)}
            >
              <th scope="row">
                <button type="button" title={name}>
                  <i style={{ background: contenderColour(slot) }} />
                  <span>{name}</span>
                </button>
              </th>
              {COLUMNS.map(({ field, quantity, digits }) => {
                const value = passes[key]?.[field] ?? NaN;
                return (
                  <td key={field} className={dimmed.includes(key) ? styles.dimmed : undefined}>
                    {formatFigure(value * unitOf(quantity, units).scale, digits)}
                  </td>
                );
              })}
            </tr>
          );
        })}
      </tbody>
    </table>
  );
});
