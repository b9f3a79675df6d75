import type { ReactNode } from 'react';
import { useHelp } from '../controls/use-help.tsx';
import styles from './Settings.module.css';

interface SectionProps {
  title: string;
  /** For a title that is also the name of the control beside it. */
  help?: string;
  /** Stands at the right of the title. */
  aside?: ReactNode;
  children: ReactNode;
}

export function Section({ title, help, aside, children }: SectionProps) {
  const { area, explain } = useHelp(help);
  const heading = <h2>{title}</h2>;
  return (
    <section className={styles.section} aria-label={title}>
      <div className={styles.heading} {...(help ? area : {})}>
        {help ? explain(heading) : heading}
        {aside}
      </div>
      {children}
    </section>
  );
}
