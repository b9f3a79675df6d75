import { Keyboard } from 'lucide-react';
import { Fragment } from 'react';
import { IconButton } from '../controls/Button.tsx';
import { Popover } from '../controls/Popover.tsx';
import styles from './Header.module.css';
import { withCommand } from './shortcuts.ts';

const KEYS: Readonly<Record<string, readonly (readonly [keys: string, action: string])[]>> = {
  'Edit the path': [
    ['Drag a point', 'Move it; X, Y or Z keeps to an axis'],
    ['Arrows', 'Nudge it; Shift for ten steps'],
    ['Double-click', 'Add a point on the path'],
    ['Delete', 'Remove the point'],
    ['A', 'Turn a line into an arc, or back'],
    ['S', 'Snap to the grid'],
    ['[  ]', 'Previous and next corner'],
  ],
  'Reshape a fillet, in the loupe': [
    ['Drag a ring', 'Change the option behind it; Esc cancels'],
    ['Arrows', 'Nudge the ring; Shift for ten steps'],
    ['Double-click', 'Reset the corner; so does Delete'],
  ],
  'Look around': [
    ['Right-drag', 'Orbit'],
    ['Shift-drag', 'Pan'],
    ['Wheel', 'Zoom the viewport or the plots'],
    ['1  2  3  4', 'Top, front, side and isometric views'],
    ['F', 'Fit the path'],
    ['L', 'Show or hide the loupe'],
  ],
  'In a lesson': [['Page Down', 'Next step; Page Up goes back']],
  Anywhere: [
    [withCommand('Z'), 'Undo; with Shift, redo'],
    [withCommand('O'), 'Open a file'],
    [withCommand('S'), 'Save the G-code'],
  ],
};

export function KeysHelp() {
  return (
    <Popover
      title="Mouse and keys"
      align="end"
      trigger={<IconButton icon={Keyboard} label="Mouse and keys" />}
    >
      {Object.entries(KEYS).map(([heading, rows]) => (
        <section key={heading} className={styles.keys}>
          <h3>{heading}</h3>
          {rows.map(([keys, action]) => (
            <Fragment key={keys}>
              <kbd>{keys}</kbd>
              <span>{action}</span>
            </Fragment>
          ))}
        </section>
      ))}
    </Popover>
  );
}
