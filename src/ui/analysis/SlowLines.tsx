import { useView } from '../../state/view.ts';
import type { Reading } from '../../worker/protocol.ts';
import { formatDuration } from '../units.ts';
import { goToLine } from '../viewport/go-to.ts';
import styles from './Analysis.module.css';
import type { Why } from './use-why.ts';
import { causeName } from './words.ts';

const MOST_CHARACTERS = 80;

function textOf({ text, program }: Reading, line: number): string {
  const start = program.source[program.line.indexOf(line)];
  return start === undefined ? '' : text.slice(start, start + MOST_CHARACTERS).split('\n')[0];
}

export function SlowLines({ why: { breakdown, reading } }: { why: Why }) {
  const selected = useView((view) => view.selection?.line);
  if (breakdown.slowLines.length === 0)
    return <p className={styles.note}>No line runs under its feed.</p>;
  return (
    <table className={styles.table} aria-label="Lines that lose most">
      <thead>
        <tr>
          <th scope="col">Lines that lose most</th>
          <th scope="col">Lost</th>
          <th scope="col">Mostly to</th>
        </tr>
      </thead>
      <tbody>
        {breakdown.slowLines.map(({ line, lost, cause }) => (
          <tr
            key={line}
            className={styles.line}
            data-focused={line === selected}
            onClick={() => goToLine(line)}
          >
            <th scope="row">
              <button type="button" className={styles.link} aria-label={`Go to line ${line}`}>
                <b>{line}</b>
              </button>
              <code>{textOf(reading, line)}</code>
            </th>
            <td>{formatDuration(lost)}</td>
            <td>{cause === 'method' ? 'the method' : causeName(cause)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
