import { Dialog } from '../controls/Dialog.tsx';
import styles from './KeyList.module.css';
import { withCommand } from './shortcuts.ts';

/** Two spaces part keys that each do the thing. */
const KEYS: Readonly<Record<string, readonly (readonly [keys: string, action: string])[]>> = {
  Anywhere: [
    ['?', 'Show this list'],
    ['Tab', 'Next control, and its line of help'],
    ['Arrows', 'Move in a list, or a border between panels'],
    ['Esc', 'Close what is open'],
    [withCommand('Z'), 'Undo; with Shift, redo'],
    [withCommand('O'), 'Open a file'],
    [withCommand('S'), 'Save the G-code'],
  ],
  Present: [
    ['P', 'Presenter mode, on or off'],
    ['M', 'Fill the window with the panel at hand'],
    ['PgDn  PgUp', 'Lesson steps; presenting, the corners'],
  ],
  'In the G-code': [
    [withCommand('F'), 'Find and replace'],
    [withCommand('Alt+G'), 'Go to a line'],
    ['Tab', 'Leave the editor'],
  ],
  'Edit the path': [
    ['[  ]', 'Select the previous or next corner'],
    [',  .', 'Or any point, bulge or control point'],
    ['Arrows', 'Nudge it; Shift for ten steps'],
    ['Drag', 'Move it; X, Y or Z keeps to an axis, V frees it'],
    ['I  Insert', 'Add a point; so does a double-click'],
    ['Delete', 'Remove the point'],
    ['A', 'Turn a line into an arc, or back'],
    ['S', 'Snap to the grid; Alt inverts it in a drag'],
    ['Esc', 'Cancel the drag, or clear the selection'],
  ],
  'Look around': [
    ['1  2  3  4', 'Top, front, side and isometric views'],
    ['+  −', 'Zoom; so does the wheel'],
    ['F', 'Fit the path'],
    ['L', 'Show or hide the loupe'],
    ['Arrows', 'With nothing selected, pan; Shift orbits'],
    ['Right-drag', 'Orbit'],
    ['Shift-drag', 'Pan'],
  ],
  'On a fillet’s ring, in the loupe': [
    ['Drag', 'Change the option behind it; Esc cancels'],
    ['Arrows', 'Nudge the ring; Shift for ten steps'],
    ['Delete', 'Reset the corner; so does a double-click'],
  ],
  'In a plot': [
    ['←  →', 'Move the cursor; with Shift, pan'],
    ['Home  End', 'Cursor to the start or the end'],
    ['Enter', 'Select the line at the cursor'],
    ['+  −', 'Zoom at the cursor; so does the wheel'],
    ['Drag', 'Zoom to that range; with Shift, pan'],
    ['0', 'Show everything; so does a double-click'],
    ['Space', 'Play or pause'],
  ],
};

export function KeyList({ onClose }: { onClose(): void }) {
  return (
    <Dialog
      title="Mouse and keys"
      description="A panel takes its keys once you have clicked it or reached it with Tab."
      closeLabel="Close the keys"
      size={[1140, 530]}
      focus="[role=group]"
      onClose={onClose}
    >
      <div className={styles.scroller} role="group" aria-label="Keys" tabIndex={0}>
        <div className={styles.columns}>
          {Object.entries(KEYS).map(([heading, rows]) => (
            <section key={heading}>
              <h3>{heading}</h3>
              <dl>
                {rows.map(([keys, action]) => (
                  <div key={keys}>
                    <dt>
                      {keys.split('  ').map((key) => (
                        <kbd key={key}>{key}</kbd>
                      ))}
                    </dt>
                    <dd>{action}</dd>
                  </div>
                ))}
              </dl>
            </section>
          ))}
        </div>
      </div>
    </Dialog>
  );
}
