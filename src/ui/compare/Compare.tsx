/** Every blend on the selected corner, side by side. */
import { X } from 'lucide-react';
import { Dialog } from 'radix-ui';
import { useState } from 'react';
import type { MethodChoice } from '../../core/pipeline/contender.ts';
import { DEFAULT_METHODS, FEEDRATES } from '../../core/pipeline/registry.ts';
import { useResults } from '../../state/results.ts';
import { useScene } from '../../state/scene.ts';
import { useView } from '../../state/view.ts';
import { IconButton } from '../controls/Button.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { Select } from '../controls/Select.tsx';
import { describeCorner } from '../loupe/describe.ts';
import { formatSetting, unitOf, useUnits } from '../units.ts';
import { BlendTable } from './BlendTable.tsx';
import styles from './Compare.module.css';
import { Sweep } from './Sweep.tsx';

const PAGES = [
  { value: 'table', label: 'Table' },
  { value: 'sweep', label: 'Sweep' },
] as const;

/** A feedrate method that fixes the blend would leave nothing to compare. */
const FREE_FEEDRATES = FEEDRATES.filter(({ fixes }) => fixes?.stage !== 'blend');

function focusedFeedrate(): MethodChoice {
  const { focused } = useView.getState();
  const { feedrate } = useScene.getState().contenders.find(({ key }) => key === focused)!;
  const isFree = FREE_FEEDRATES.some(({ id }) => id === feedrate.id);
  return isFree ? feedrate : { id: DEFAULT_METHODS.feedrate };
}

export function Compare({ onClose }: { onClose(): void }) {
  const corner = useResults((results) => results.corner);
  const length = unitOf('length', useUnits());
  const [page, setPage] = useState<(typeof PAGES)[number]['value']>('table');
  const [feedrate, setFeedrate] = useState(focusedFeedrate);
  const [opener] = useState(() => document.activeElement as HTMLElement | null);
  if (!corner) return null;
  const picker = (
    <label className={styles.choice}>
      Feedrate
      <Select
        label="Feedrate of the comparison"
        value={feedrate.id}
        options={FREE_FEEDRATES.map(({ id, name }) => ({ value: id, label: name }))}
        onChange={(id) => setFeedrate({ id })}
      />
    </label>
  );
  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Overlay className={styles.veil} />
        <Dialog.Content className={styles.dialog} onCloseAutoFocus={() => opener?.focus()}>
          <header>
            <Dialog.Title>Compare all</Dialog.Title>
            <Dialog.Description>
              Line {corner.line} · {describeCorner(corner)} · tolerance{' '}
              {formatSetting(corner.tolerance, length)}
            </Dialog.Description>
            <Segmented
              label="Comparison"
              value={page}
              options={PAGES}
              onChange={(next) => setPage(next)}
            />
            <IconButton icon={X} label="Close the comparison" shortcut="Esc" onClick={onClose} />
          </header>
          {page === 'table' ? (
            <BlendTable corner={corner} feedrate={feedrate} picker={picker} />
          ) : (
            <Sweep corner={corner} feedrate={feedrate} picker={picker} />
          )}
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
