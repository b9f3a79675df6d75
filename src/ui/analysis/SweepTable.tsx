import {
  leastMeeting,
  stopsPayingAt,
  type SweepPoint,
} from '../../core/analysis/tolerance-sweep.ts';
import { focusContender } from '../../state/view.ts';
import { Swatch } from '../controls/Swatch.tsx';
import { formatDuration, formatSetting, type Unit } from '../units.ts';
import styles from './Analysis.module.css';
import { applyTolerance, type SweepCurve } from './use-sweep.ts';

interface SweepTableProps {
  curves: readonly SweepCurve[];
  unit: Unit;
  focused: string;
  target: number | null;
}

/** The least tolerance that meets the target, null if none does, and undefined until that is sure. */
export function meetingOf({ points, triedBelow }: SweepCurve, target: number) {
  const least = leastMeeting(points, target);
  if (triedBelow === Infinity) return least ?? null;
  return least && least.tolerance < triedBelow ? least : undefined;
}

export function SweepTable({ curves, unit, focused, target }: SweepTableProps) {
  const choice = (key: string, { tolerance, time }: SweepPoint) => (
    <button
      type="button"
      className={styles.link}
      title="Use this tolerance"
      onClick={() => {
        focusContender(key);
        applyTolerance(tolerance);
      }}
    >
      <b>{formatSetting(tolerance, unit)}</b> {formatDuration(time)}
    </button>
  );
  return (
    <table className={styles.table} aria-label="Tolerances worth using">
      <thead>
        <tr>
          <th scope="col">Contender</th>
          <th scope="col">Stops paying at</th>
          {target !== null && <th scope="col">Least to meet the target</th>}
        </tr>
      </thead>
      <tbody>
        {curves.map((curve) => {
          const { contender, name, points, triedBelow, failure } = curve;
          const knee = stopsPayingAt(points);
          const meeting = target === null ? null : meetingOf(curve, target);
          const unmet = points.length > 1 ? 'still pays' : failure ? 'cannot be planned' : '–';
          return (
            <tr key={contender.key} data-focused={contender.key === focused}>
              <th scope="row" title={name}>
                <Swatch slot={contender.slot} />
                {name}
              </th>
              <td title={failure?.message}>
                {triedBelow < Infinity ? '…' : knee ? choice(contender.key, knee) : unmet}
              </td>
              {target !== null && (
                <td>
                  {meeting ? choice(contender.key, meeting) : meeting === null ? 'none' : '…'}
                </td>
              )}
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
