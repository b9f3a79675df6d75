import { followInTurn } from '../../state/in-turn.ts';
import { useResults } from '../../state/results.ts';
import { useScene } from '../../state/scene.ts';
import { Segmented } from '../controls/Segmented.tsx';
import { Tooltip } from '../controls/Tooltip.tsx';
import styles from './Scoreboard.module.css';
import { ScoreRow } from './ScoreRow.tsx';
import { bestTime, cycleTime } from './standings.ts';
import { SCORE_PAGES, STEP_COLUMNS, useScorePage } from './steps.ts';

const COLUMNS = [
  ['Cycle time', 'From rest at the start to rest at the end, with rapids and dwells.', 108],
  [
    'Gap to best',
    'How much longer it takes than the quickest contender that passes the audit.',
    92,
  ],
  [
    'Deviation',
    'The larger of: from the tool to the path, and from the path to the tool. The audit allows for the sag of the chord between two setpoints.',
    92,
  ],
  ['Peak curvature', 'The tightest turn between stops. A corner left unrounded is sharp.', 104],
  ['Acceleration', "The highest share of an axis's acceleration limit that is used.", 92],
  ['Jerk', "The highest share of an axis's jerk limit that is used.", 80],
] as const;

const useScores = followInTurn(useResults);

/** Every figure is the audit's, measured on the setpoints. */
export function Scoreboard() {
  const contenders = useScene((scene) => scene.contenders);
  const results = useScores((state) => state.contenders);
  const isReading = useScores((state) => state.isReading);
  const hasError = useScores((state) => state.readError !== null);
  const rows = contenders.map(({ key }) => results[key]);
  const isBusy = isReading || (!hasError && rows.some((row) => !row || row.status === 'planning'));
  const page = useScorePage(contenders);
  const best = bestTime(rows);
  const longest = Math.max(...rows.map((row) => cycleTime(row) ?? 0));
  return (
    <div className={styles.scoreboard}>
      <table aria-label="Scoreboard" aria-busy={isBusy}>
        <thead>
          <tr>
            <th className={styles.name}>
              <div className={styles.corner}>
                <span>Contender</span>{' '}
                {page && <Segmented label="Figures" options={SCORE_PAGES} {...page} />}
              </div>
            </th>
            <td className={styles.race} />
            {HEADINGS[page?.value ?? 'motion']}
            <th className={styles.verdict}>Audit</th>
          </tr>
        </thead>
        <tbody>
          {contenders.map((contender, i) => (
            <ScoreRow
              key={contender.key}
              contender={contender}
              result={rows[i]}
              best={best}
              longest={longest}
              hasReadError={hasError}
              showsSteps={page?.value === 'steps'}
            />
          ))}
        </tbody>
      </table>
    </div>
  );
}

const headings = (columns: readonly (readonly [heading: string, help: string, width: number])[]) =>
  columns.map(([heading, help, width]) => (
    <th key={heading} style={{ width }}>
      <Tooltip text={help}>
        <span>{heading}</span>
      </Tooltip>
    </th>
  ));

/** Made once, so that a drag does not render their tooltips again. */
const HEADINGS = { motion: headings(COLUMNS), steps: headings([COLUMNS[0], ...STEP_COLUMNS]) };
