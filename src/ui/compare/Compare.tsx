/** Every blend on the selected corner, side by side. */
import { useState } from 'react';
import type { MethodChoice } from '../../core/pipeline/contender.ts';
import { DEFAULT_METHODS } from '../../core/pipeline/registry.ts';
import { useResults } from '../../state/results.ts';
import { useScene } from '../../state/scene.ts';
import { useView } from '../../state/view.ts';
import { Dialog } from '../controls/Dialog.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { describeCorner } from '../loupe/describe.ts';
import { groupsOf } from '../methods/groups.ts';
import { MethodPicker } from '../methods/MethodPicker.tsx';
import { formatSetting, unitOf, useUnits } from '../units.ts';
import { BlendTable } from './BlendTable.tsx';
import styles from './Compare.module.css';
import { Sweep } from './Sweep.tsx';

const PAGES = [
  { value: 'table', label: 'Table' },
  { value: 'sweep', label: 'Sweep' },
] as const;

/** A feedrate method that fixes the blend would leave nothing to compare. */
const FREE_FEEDRATES = groupsOf('feedrate', ({ fixes }) => fixes?.stage !== 'blend');

function focusedFeedrate(): MethodChoice {
  const { focused } = useView.getState();
  const { feedrate } = useScene.getState().contenders.find(({ key }) => key === focused)!;
  const isFree = FREE_FEEDRATES.some(({ methods }) => methods.some(({ id }) => id === feedrate.id));
  return isFree ? feedrate : { id: DEFAULT_METHODS.feedrate };
}

export function Compare({ onClose }: { onClose(): void }) {
  const corner = useResults((results) => results.corner);
  const length = unitOf('length', useUnits());
  const [page, setPage] = useState<(typeof PAGES)[number]['value']>('table');
  const [feedrate, setFeedrate] = useState(focusedFeedrate);
  if (!corner) return null;
  const picker = (
    <label className={styles.choice}>
      Feedrate
      <MethodPicker
        stage="feedrate"
        label="Feedrate of the comparison"
        side="bottom"
        value={feedrate.id}
        groups={FREE_FEEDRATES}
        onChange={(id) => setFeedrate({ id })}
      />
    </label>
  );
  return (
    <Dialog
      title="Compare all"
      description={`Line ${corner.line} · ${describeCorner(corner)} · tolerance ${formatSetting(corner.tolerance, length)}`}
      actions={
        <Segmented
          label="Comparison"
          value={page}
          options={PAGES}
          onChange={(next) => setPage(next)}
        />
      }
      closeLabel="Close the comparison"
      onClose={onClose}
    >
      {page === 'table' ? (
        <BlendTable corner={corner} feedrate={feedrate} picker={picker} />
      ) : (
        <Sweep corner={corner} feedrate={feedrate} picker={picker} />
      )}
    </Dialog>
  );
}
