import { SlidersHorizontal } from 'lucide-react';
import { Fragment } from 'react';
import { useUnits } from '../units.ts';
import type { Live, Prose } from './lesson.ts';
import styles from './Lesson.module.css';
import { printFigure } from './print-figure.ts';

const MARKS = /(\*\*.+?\*\*|\*.+?\*|\[options\])/;

function Marked({ text }: { text: string }) {
  if (text === '[options]')
    return <SlidersHorizontal role="img" aria-label="Methods and options" />;
  if (text.startsWith('**')) return <b>{text.slice(2, -2)}</b>;
  return text.startsWith('*') ? <var>{text.slice(1, -1)}</var> : text;
}

export function Sentences({ prose, live }: { prose: Prose; live: Live | null }) {
  const units = useUnits();
  return prose.map((part, i) =>
    typeof part === 'string' ? (
      <Fragment key={i}>
        {part.split(MARKS).map((text, k) => (
          <Marked key={k} text={text} />
        ))}
      </Fragment>
    ) : (
      <span key={i} className={styles.figure}>
        {printFigure(part, live, units)}
      </span>
    ),
  );
}
