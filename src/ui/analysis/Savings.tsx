import { RAISE } from '../../core/analysis/raised-limits.ts';
import { AXIS_NAMES } from '../../core/machine/machine.ts';
import styles from './Analysis.module.css';
import type { Saving, Why } from './use-why.ts';
import { causeName, formatSaving, formatShare } from './words.ts';

export const MORE = `${100 * RAISE} % more`;

/** What more of each limit would save, on all axes and on each alone. */
export function Savings({ why: { savings, breakdown } }: { why: Why }) {
  const axes = AXIS_NAMES.filter((name) => savings.some(({ axis }) => axis === name));
  const cell = (saving: Saving | undefined, format: (saved: number) => string) => {
    if (!saving) return '';
    if (saving.saved === undefined) return '…';
    return Number.isNaN(saving.saved) ? 'failed' : format(saving.saved);
  };
  const share = (saved: number) => formatShare(saved, breakdown.total);
  return (
    <>
      <table className={styles.table} aria-label={`What ${MORE} would save`}>
        <thead>
          <tr>
            <th scope="col">{MORE}</th>
            <th scope="col">Saves</th>
            <th scope="col">Share</th>
            {axes.map((axis) => (
              <th key={axis} scope="col">
                {axis} alone
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {savings
            .filter(({ axis }) => axis === null)
            .map((saving) => (
              <tr key={saving.limit}>
                <th scope="row">{causeName(saving.limit).replace(/^./, (c) => c.toUpperCase())}</th>
                <td>{cell(saving, formatSaving)}</td>
                <td>{cell(saving, share)}</td>
                {axes.map((name) => (
                  <td key={name} className={styles.quiet}>
                    {cell(
                      savings.find(({ limit, axis }) => limit === saving.limit && axis === name),
                      share,
                    )}
                  </td>
                ))}
              </tr>
            ))}
        </tbody>
      </table>
      <p className={styles.note}>Each is the whole program, planned again with that one change.</p>
    </>
  );
}
