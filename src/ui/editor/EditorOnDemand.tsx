/** The first program is shown as a plain listing. The editor is fetched at the first sign of a user. */
import { Fragment, lazy, Suspense, useEffect, useState } from 'react';
import { FIRST_CORNER, FIRST_SCENE } from '../../state/first-scene.ts';
import { useScene } from '../../state/scene.ts';
import type { EditorProps } from './Editor.tsx';
import styles from './Editor.module.css';
import { colouredSpans } from './token-classes.ts';

const Editor = lazy(async () => ({ default: (await import('./Editor.tsx')).Editor }));

const SIGNS_OF_A_USER = ['pointerover', 'pointerdown', 'keydown', 'focusin'];

function Line({ text }: { text: string }) {
  const spans = colouredSpans(text);
  return (
    <code>
      {spans.map(({ name, from, to }, i) => (
        <Fragment key={from}>
          {text.slice(spans[i - 1]?.to ?? 0, from)}
          <span className={name}>{text.slice(from, to)}</span>
        </Fragment>
      ))}
      {text.slice(spans.at(-1)?.to ?? 0)}
    </code>
  );
}

const Listing = () => (
  <ol className={`${styles.editor} ${styles.listing}`} aria-label="G-code">
    {FIRST_SCENE.text.split('\n').map((text, i) => (
      <li key={i} data-selected={i + 1 === FIRST_CORNER ? '' : undefined}>
        <Line text={text} />
      </li>
    ))}
  </ol>
);

export function EditorOnDemand(props: EditorProps) {
  const isFirst = useScene((scene) => scene.text === FIRST_SCENE.text);
  const [isWanted, setIsWanted] = useState(false);
  if (!isFirst && !isWanted) setIsWanted(true);

  useEffect(() => {
    if (isWanted) return;
    const listening = new AbortController();
    for (const type of SIGNS_OF_A_USER) addEventListener(type, () => setIsWanted(true), listening);
    return () => listening.abort();
  }, [isWanted]);

  if (!isWanted) return <Listing />;
  return (
    <Suspense fallback={isFirst && <Listing />}>
      <Editor {...props} />
    </Suspense>
  );
}
