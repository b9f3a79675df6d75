import { differenceFrom } from '../../core/papers/agreement.ts';
import { asSentence } from '../names.ts';
import { formatNumber, formatPlain } from '../units.ts';
import styles from './Papers.module.css';
import type { Row, Standing } from './tally.ts';

const VERDICTS: Readonly<Record<Standing, string>> = {
  printed: 'Agrees',
  corrected: 'Not as printed',
  recomputed: 'Agrees',
  missed: 'Missed',
};

/** In per cent: a smaller difference is beyond the digits shown. */
const NEGLIGIBLE = 1e-4;

function formatFigure(value: number, digits = 7): string {
  const isTiny = value !== 0 && Math.abs(value) < 1e-4;
  const text = isTiny
    ? Number(value.toPrecision(digits)).toExponential()
    : formatPlain(value, digits);
  return text.replace(/^-/, '−');
}

function formatDifference(other: number, ours: number): string {
  if (ours === other) return '0';
  const sign = ours > other ? '+' : '';
  if (other === 0) return sign + formatFigure(ours, 2);
  const percent = 100 * differenceFrom(other, ours);
  return Math.abs(percent) < NEGLIGIBLE
    ? `< ${NEGLIGIBLE} %`
    : `${sign}${formatNumber(percent, 2)} %`;
}

function FigureRow({ row, showsRemark }: { row: Row; showsRemark: boolean }) {
  const { figure, ours, standing } = row;
  const { label, where, unit, printed, recomputed, remark, isBound } = figure;
  const other = printed ?? recomputed ?? NaN;
  const isKnown = typeof ours === 'number';
  const difference =
    isKnown && (isBound && ours <= other ? 'within' : formatDifference(other, ours));
  return (
    <tr>
      <th scope="row">
        {label} <small>{where}</small>
        {showsRemark && <p>{remark}</p>}
        {printed !== undefined && recomputed !== undefined && (
          <p>
            <b>
              Recomputed, not the paper’s: {formatFigure(recomputed)} {unit}
            </b>
            {isKnown && ` (our difference from it: ${formatDifference(recomputed, ours)})`}
          </p>
        )}
        {typeof ours === 'string' && <p data-standing="missed">{asSentence(ours)}</p>}
      </th>
      <td>
        {isBound && '≤ '}
        {formatFigure(other)}
      </td>
      <td className={styles.ours}>
        {isKnown ? formatFigure(ours, isBound ? 3 : 7) : ours === undefined ? '…' : '–'}
      </td>
      <td className={styles.unit}>{unit}</td>
      <td>{difference}</td>
      <td data-standing={standing}>{standing && VERDICTS[standing]}</td>
    </tr>
  );
}

export function FigureTable({ rows, against }: { rows: readonly Row[]; against: string }) {
  return (
    <table className={styles.figures} aria-label={`${against} figures`}>
      <thead>
        <tr>
          <th>Figure</th>
          <th>{against}</th>
          <th>Ours</th>
          <th className={styles.unit}>Unit</th>
          <th>Difference</th>
          <th>Verdict</th>
        </tr>
      </thead>
      <tbody>
        {rows.map((row, i) => {
          const { label, remark } = row.figure;
          const showsRemark = remark !== undefined && remark !== rows[i - 1]?.figure.remark;
          return <FigureRow key={label} row={row} showsRemark={showsRemark} />;
        })}
      </tbody>
    </table>
  );
}
