import type { ReactNode } from 'react';
import styles from './field.module.css';
import { useHelp } from './use-help.tsx';

interface RowProps {
  name: string;
  help: ReactNode;
  children: ReactNode;
}

/** A control with its name at the left, and a line of help on the name. */
export function Row({ name, help, children }: RowProps) {
  const { area, explain } = useHelp(help);
  return (
    <div className={styles.row} {...area}>
      {explain(<span className={styles.name}>{name}</span>)}
      {children}
    </div>
  );
}
