/** In the header: presenter mode, and the choice of a panel to fill the window. */
import { Expand, Presentation, Shrink } from 'lucide-react';
import { Button, IconButton } from '../controls/Button.tsx';
import { Menu } from '../controls/Menu.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { Tooltip } from '../controls/Tooltip.tsx';
import { type PaneName, PANES, showSolo, togglePresenting, useDisplay } from './display.ts';
import styles from './Header.module.css';

const CHOICES = Object.entries(PANES).map(([value, label]) => ({
  value: value as PaneName,
  label,
}));

export function PaneChoice() {
  const solo = useDisplay((display) => display.solo);
  return (
    <div className={styles.panes}>
      <Segmented<PaneName | 'all'>
        label="Panel shown"
        value={solo ?? 'all'}
        options={[{ value: 'all', label: 'All' }, ...CHOICES]}
        onChange={(pane) => showSolo(pane === 'all' ? null : pane)}
      />
    </div>
  );
}

export function SoloButton() {
  const isSolo = useDisplay(({ solo }) => solo !== null);
  return isSolo ? (
    <IconButton
      icon={Shrink}
      label="Show all panels"
      shortcut="Esc"
      onClick={() => showSolo(null)}
    />
  ) : (
    <Menu
      trigger={<IconButton icon={Expand} label="One panel full screen" shortcut="M" />}
      items={CHOICES.map(({ value, label }) => ({ label, onSelect: () => showSolo(value) }))}
    />
  );
}

export function PresentButton() {
  const isPresenting = useDisplay((display) => display.isPresenting);
  return (
    <Tooltip
      text={
        isPresenting
          ? 'Page Down and Page Up step through a lesson, or else the corners'
          : 'Large type and thick lines, for a projector'
      }
      shortcut={isPresenting ? undefined : 'P'}
    >
      <Button
        icon={Presentation}
        className={styles.present}
        outlined={isPresenting}
        onClick={togglePresenting}
      >
        {isPresenting ? 'Stop presenting' : 'Present'}
      </Button>
    </Tooltip>
  );
}
