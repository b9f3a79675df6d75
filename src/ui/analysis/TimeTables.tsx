/** A cycle's time, by what it is spent on and by tool. */
import type { TimeBreakdown } from '../../core/analysis/time-breakdown.ts';
import { formatDuration } from '../units.ts';
import styles from './Analysis.module.css';
import { formatShare, lossName } from './words.ts';

/** A smaller loss, in seconds, would read as zero. */
const SHOWN = 5e-4;

export function TimeParts({ breakdown }: { breakdown: TimeBreakdown }) {
  const { total, cutting, rapids, dwells, losses } = breakdown;
  const parts = [
    { name: 'Cutting at full feed', time: cutting, colour: 'limits-feed' },
    { name: 'Rapids', time: rapids, colour: 'border-strong' },
    { name: 'Dwells', time: dwells, colour: 'programmed' },
    ...losses
      .filter(({ time }) => time >= SHOWN)
      .map((loss) => ({
        name: `Lost to ${lossName(loss)}`,
        time: loss.time,
        colour: loss.cause === 'method' ? 'warning' : `limits-${loss.cause}`,
      })),
  ];
  return (
    <table className={styles.table} aria-label="Where the time goes">
      <thead>
        <tr>
          <th scope="col">Where the time goes</th>
          <th scope="col">Time</th>
          <th scope="col" colSpan={2}>
            Share
          </th>
        </tr>
      </thead>
      <tbody>
        {parts.map(({ name, time, colour }) => (
          <tr key={name}>
            <th scope="row" title={name}>
              {name}
            </th>
            <td>{formatDuration(time)}</td>
            <td className={styles.bar} aria-hidden>
              <div style={{ background: `var(--${colour})`, scale: `${time / total || 0} 1` }} />
            </td>
            <td>{formatShare(time, total)}</td>
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row">Cycle time</th>
          <td>{formatDuration(total)}</td>
          <td colSpan={2} />
        </tr>
      </tfoot>
    </table>
  );
}

export function ToolTimes({ breakdown: { tools, total } }: { breakdown: TimeBreakdown }) {
  if (tools.every(({ tool }) => tool === null)) return null;
  return (
    <div className={styles.side} role="group" aria-label="Tools" tabIndex={0}>
      <table className={styles.table} aria-label="Time per tool">
        <thead>
          <tr>
            <th scope="col">Tool</th>
            <th scope="col">Time</th>
            <th scope="col">Share</th>
            <th scope="col">Of it lost</th>
          </tr>
        </thead>
        <tbody>
          {tools.map(({ tool, total: time, lost }) => (
            <tr key={tool}>
              <th scope="row">{tool === null ? 'None yet' : `T${tool}`}</th>
              <td>{formatDuration(time)}</td>
              <td>{formatShare(time, total)}</td>
              <td>{formatShare(lost, time)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p className={styles.note}>Tool changes and pauses count as no time.</p>
    </div>
  );
}
