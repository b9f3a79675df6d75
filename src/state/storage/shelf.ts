/** The recent scenes, in IndexedDB. A program is stored apart, so a setting does not rewrite it. */
import { createStore, delMany, get, getMany, keys, setMany, type UseStore } from 'idb-keyval';
import { withText } from '../format/document.ts';
import { SceneError } from '../format/limits.ts';

export interface Entry {
  readonly key: string;
  readonly name: string;
  /** Milliseconds since 1970. */
  readonly savedAt: number;
  /** It has changed since it was opened, so there may be no other copy. */
  readonly isEdited: boolean;
  readonly characters: number;
  /** In the scene format, with an empty program text. */
  readonly document: { readonly program: object; readonly notes?: string };
}

/** Copying so many characters takes a few milliseconds. */
export const SLICE = 1_000_000;
/** How many scenes are kept that were only looked at. Edited ones stay until they are deleted. */
export const MOST_UNEDITED = 8;

const ENTRY = 'scene/';
const TEXT = 'text/';
const UNSAVED = 'cornerlab.unsaved.';

let opened: UseStore | undefined;
const store = () => (opened ??= createStore('cornerlab', 'scenes'));

export const findEntry = (key: string) => get<Entry>(ENTRY + key, store());

/** The latest first. */
export async function listEntries(): Promise<Entry[]> {
  const names = (await keys<string>(store())).filter((name) => name.startsWith(ENTRY));
  const entries = await getMany<Entry | undefined>(names, store());
  return entries.flatMap((entry) => entry ?? []).sort((a, b) => b.savedAt - a.savedAt);
}

/** Read in one transaction, so that the settings and the text belong together. */
export async function loadScene(key: string): Promise<{ entry: Entry; document: object }> {
  const found = await getMany([ENTRY + key, TEXT + key], store());
  const [entry, text] = found as [Entry?, (string | Blob)?];
  if (!entry || text === undefined)
    throw new SceneError('It is no longer in the browser’s storage.');
  const whole = typeof text === 'string' ? text : await text.text();
  return { entry, document: withText(entry.document, whole) };
}

/** A long text as a Blob, which is stored without copying. `pause` is awaited between slices. */
export async function storable(text: string, pause: () => Promise<void>): Promise<string | Blob> {
  if (text.length <= SLICE) return text;
  let at = 0;
  const slices = new ReadableStream<string>({
    async pull(stream) {
      await pause();
      if (at < text.length) stream.enqueue(text.slice(at, (at += SLICE)));
      else stream.close();
    },
  });
  // `new Blob` would hold the page up until the browser had taken each slice.
  return new Response(slices.pipeThrough(new TextEncoderStream())).blob();
}

/** Both or neither. Without a text, the stored one stays. */
export function storeEntry(entry: Entry, text?: string | Blob): Promise<void> {
  const items: [string, unknown][] = [[ENTRY + entry.key, entry]];
  if (text !== undefined) items.unshift([TEXT + entry.key, text]);
  return setMany(items, store());
}

export const deleteEntry = (key: string) => delMany([ENTRY + key, TEXT + key], store());

export async function dropOldUnedited(spared: readonly string[]): Promise<void> {
  const old = (await listEntries()).filter(({ isEdited }) => !isEdited).slice(MOST_UNEDITED);
  for (const { key } of old) if (!spared.includes(key)) await deleteEntry(key);
}

/** For a page that is closing, which IndexedDB would not wait for. */
export function leaveUnsaved(entry: Entry, text?: string): void {
  localStorage.setItem(UNSAVED + entry.key, JSON.stringify({ entry, text }));
}

/** Stores what closed pages left. */
export async function collectUnsaved(): Promise<void> {
  for (const name of Object.keys(localStorage).filter((name) => name.startsWith(UNSAVED))) {
    const left = localStorage.getItem(name);
    if (left === null) continue;
    const { entry, text } = JSON.parse(left) as { entry: Entry; text?: string };
    const stored = await findEntry(entry.key);
    if (stored ? stored.savedAt <= entry.savedAt : text !== undefined)
      await storeEntry(entry, text);
    localStorage.removeItem(name);
  }
}
