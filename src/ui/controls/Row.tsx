import type { ReactNode } from 'react';
import styles from './field.module.css';
import { Tooltip } from './Tooltip.tsx';

/** A control with its name at the left, and a line of help on the name. */
export function Row({ name, help, children }: { name: string; help: string; children: ReactNode }) {
  return (
    <div className={styles.row}>
      <Tooltip text={help}>
        <span className={styles.name}>{name}</span>
      </Tooltip>
      {children}
    </div>
  );
}
