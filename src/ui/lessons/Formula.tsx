import katex from 'katex';
import 'katex/dist/katex.css';
import { useLayoutEffect, useRef } from 'react';

/** KaTeX builds the elements itself: as markup, its inline styles would break the security policy. */
export function Formula({ tex }: { tex: string }) {
  const element = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => katex.render(`\\displaystyle ${tex}`, element.current!), [tex]);
  return <span ref={element} />;
}
