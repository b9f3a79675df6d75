import type { Configuration, Reading } from '../../core/pipeline/configuration/sheet.ts';
import type { Units } from '../../state/view.ts';
import { formatPlain, formatSetting, unitOf, useUnits } from '../units.ts';
import styles from './Machines.module.css';

function takenAs({ value, quantity, axis }: Reading, units: Units): string {
  if (value === null) return 'none';
  return quantity ? formatSetting(value, unitOf(quantity, units, axis)) : formatPlain(value);
}

/** What a configuration gave, in its units and in the user's, and what was assumed. */
export function Readings({ readings, remarks }: Configuration) {
  const units = useUnits();
  const groups = [
    ['Read', readings.filter(({ from }) => typeof from !== 'string')],
    ['Assumed', readings.filter(({ from }) => typeof from === 'string')],
  ] as const;
  return (
    <>
      {remarks.map((remark) => (
        <p key={remark} className={styles.caution}>
          {remark}
        </p>
      ))}
      {groups.map(
        ([title, rows]) =>
          rows.length > 0 && (
            <table key={title} className={styles.readings} aria-label={title}>
              <thead>
                <tr>
                  <th scope="col">{title}</th>
                  <th scope="col">Taken as</th>
                  <th scope="col">{title === 'Read' ? 'In the file' : 'Why'}</th>
                </tr>
              </thead>
              <tbody>
                {rows.map(({ from, ...reading }) => (
                  <tr key={reading.meaning}>
                    <th scope="row">{reading.meaning}</th>
                    <td>{takenAs({ from, ...reading }, units)}</td>
                    {typeof from === 'string' ? (
                      <td>{from}</td>
                    ) : (
                      <td title={`Line ${from.line}`}>
                        <code>{from.key}</code>{' '}
                        <span>
                          {from.text} {from.unit}
                        </span>
                      </td>
                    )}
                  </tr>
                ))}
              </tbody>
            </table>
          ),
      )}
    </>
  );
}
