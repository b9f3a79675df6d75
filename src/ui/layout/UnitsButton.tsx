import { ChevronDown } from 'lucide-react';
import { type Units, useView } from '../../state/view.ts';
import { Button } from '../controls/Button.tsx';
import { Popover } from '../controls/Popover.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { useUnits } from '../units.ts';
import styles from './Header.module.css';

export function UnitsButton() {
  const units = useUnits();
  const change = (patch: Partial<Units>) => useView.setState({ units: { ...units, ...patch } });
  const shown = `${units.length}/${units.feedTime}`;
  return (
    <Popover
      title="Units"
      align="end"
      trigger={
        <Button aria-label={`Units: ${shown}`}>
          {shown} <ChevronDown aria-hidden />
        </Button>
      }
    >
      <div className={styles.units}>
        Length
        <Segmented
          label="Unit of length"
          value={units.length}
          options={[
            { value: 'mm', label: 'mm' },
            { value: 'in', label: 'inch' },
          ]}
          onChange={(length) => change({ length })}
        />
        Feed
        <Segmented
          label="Unit of feed"
          value={units.feedTime}
          options={(['min', 's'] as const).map((value) => ({ value, label: `per ${value}` }))}
          onChange={(feedTime) => change({ feedTime })}
        />
      </div>
    </Popover>
  );
}
