import { useEffect, useState } from 'react';
import { packLink } from '../../state/format/link.ts';
import { pageAddress } from '../../state/route.ts';
import { useScene } from '../../state/scene.ts';
import { currentDocument } from './scene-file.ts';

/** In milliseconds. Packing takes too long to do at every keystroke. */
const QUIET = 200;

/** The address that opens the scene as it is now. Null if it is too large for one. */
export function currentLink(): string | null {
  const payload = packLink(currentDocument());
  return payload && `${pageAddress()}#scene=${payload}`;
}

/** For showing. It lags behind the scene, so copy or follow `currentLink`. */
export function useLink(): string | null {
  const [link, setLink] = useState(currentLink);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout>;
    const stop = useScene.subscribe(() => {
      clearTimeout(timer);
      timer = setTimeout(() => setLink(currentLink()), QUIET);
    });
    return () => {
      stop();
      clearTimeout(timer);
    };
  }, []);
  return link;
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const escapeAttribute = (text: string) => text.replace(/[&<>"]/g, (c) => ENTITIES[c]);

export function embedCode(link: string, title: string): string {
  const source = link.replace('#', '#embed&');
  return `<iframe src="${escapeAttribute(source)}" title="${escapeAttribute(`Cornerlab: ${title}`)}" width="100%" height="720" loading="lazy"></iframe>`;
}
