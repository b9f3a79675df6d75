import {
  ChevronDown,
  ChevronUp,
  CircleAlert,
  CircleHelp,
  FileCog,
  Info,
  TriangleAlert,
} from 'lucide-react';
import { useState } from 'react';
import { READ_SWITCHES, type SwitchName } from '../../core/gcode/options.ts';
import { useResults } from '../../state/results.ts';
import { select } from '../../state/view.ts';
import { IconButton } from '../controls/Button.tsx';
import { Popover } from '../controls/Popover.tsx';
import { Row } from '../controls/Row.tsx';
import { asSentence, counted } from '../names.ts';
import { usePanel } from './panel.ts';
import type { Finding } from './problems.ts';
import styles from './ProgramPanel.module.css';
import { ReadSwitchField } from './ReadSwitchField.tsx';

const KINDS = {
  error: { icon: CircleAlert, plural: 'errors' },
  warning: { icon: TriangleAlert, plural: 'warnings' },
  guess: { icon: CircleHelp, plural: 'guesses' },
  note: { icon: Info, plural: 'notes' },
} as const;

export function ProblemList({ findings }: { findings: readonly Finding[] }) {
  const moveCount = useResults((results) => results.reading?.program.moveCount);
  const [choice, setIsFolded] = useState<boolean>();
  // The list of checks needs the room.
  const showsChecks = usePanel(({ tab }) => tab === 'checks');
  const isFolded = choice ?? showsChecks;
  const errors = findings.filter(({ kind }) => kind === 'error');
  const tally = Object.entries(KINDS).flatMap(([kind, { plural }]) => {
    const count = findings.filter((finding) => finding.kind === kind).length;
    return count > 0 ? counted(count, kind, plural) : [];
  });
  return (
    <section className={styles.problems} aria-label="Problems">
      <ul>
        {(isFolded ? errors : findings).map((finding, i) => (
          <Item key={finding.guess?.option ?? i} finding={finding} />
        ))}
      </ul>
      <div className={styles.summary}>
        <span role="status" data-error={errors.length > 0}>
          {tally.join(', ') || 'No problems'}
        </span>
        {moveCount !== undefined && (
          <span data-testid="move-count">{counted(moveCount, 'move')}</span>
        )}
        {findings.length > errors.length && (
          <IconButton
            icon={isFolded ? ChevronUp : ChevronDown}
            label={isFolded ? 'List everything' : 'List only errors'}
            onClick={() => setIsFolded(!isFolded)}
          />
        )}
        <Popover
          title="How the program is read"
          side="right"
          align="end"
          trigger={<IconButton icon={FileCog} label="How the program is read" />}
        >
          <div className={styles.switches}>
            {Object.entries(READ_SWITCHES).map(([name, { label, help }]) => (
              <Row key={name} name={label} help={asSentence(help)}>
                <ReadSwitchField name={name as SwitchName} />
              </Row>
            ))}
          </div>
        </Popover>
      </div>
    </section>
  );
}

function Item({ finding: { kind, line, message, count = 1, about, guess } }: { finding: Finding }) {
  const Icon = KINDS[kind].icon;
  const remarks = [count > 1 ? counted(count, 'place') : [], about ?? []].flat().join(' · ');
  return (
    <li>
      <button
        type="button"
        className={styles.finding}
        data-kind={kind}
        onClick={() => line !== null && select({ line })}
      >
        <Icon role="img" aria-label={kind} />
        <span>
          {line !== null && <b>Line {line} </b>}
          {asSentence(message)} <i>{remarks}</i>
        </span>
      </button>
      {guess && (
        <div className={styles.guess}>
          {READ_SWITCHES[guess.option].label}
          <ReadSwitchField name={guess.option} guessed={guess.value} />
        </div>
      )}
    </li>
  );
}
