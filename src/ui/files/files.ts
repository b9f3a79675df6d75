import { wrap } from 'comlink';
import { create } from 'zustand';
import { openScene } from '../../state/open.ts';
import { type Scene, useScene } from '../../state/scene.ts';
import { type Entry, loadScene } from '../../state/storage/shelf.ts';
import { claim } from '../../state/storage/tabs.ts';
import { download } from '../export/download.ts';
import { importerOf } from '../machines/import-request.ts';
import { continueEntry } from '../scenes/autosave.ts';
import { showScene } from '../scenes/scene-view.ts';
import type { DecodeFile } from './decode.worker.ts';
import { ownSettings } from './own-settings.ts';

/** The name of what is being opened, and why the last one was refused. */
export const useOpening = create<{ opening: string | null; refusal: string | null }>(() => ({
  opening: null,
  refusal: null,
}));

let attempt: AbortController | null = null;

function stopOpening(refusal: string | null = null): void {
  attempt?.abort();
  attempt = null;
  useOpening.setState({ opening: null, refusal });
}

/**
 * `prepare` does what is slow or can fail, and returns what opens the result. A refusal changes
 * nothing. If something else is opened meanwhile, that wins.
 */
async function tryOpening(
  name: string,
  prepare: (signal: AbortSignal) => Promise<() => void>,
  subject = name,
): Promise<boolean> {
  stopOpening();
  const { signal } = (attempt = new AbortController());
  useOpening.setState({ opening: name });
  try {
    const open = await prepare(signal);
    if (signal.aborted) return false;
    open();
    stopOpening();
    return true;
  } catch (error) {
    if (!signal.aborted) stopOpening(`${subject} was not opened. ${(error as Error).message}`);
    return false;
  }
}

/** One undo step. What was named by the old program's lines goes with it. */
export function openProgram(
  fileName: string,
  text: string,
  tolerance: number,
  rest: Partial<Scene> = {},
): void {
  stopOpening();
  openScene({ fileName, text, tolerance, ...rest });
}

function decode(file: File, signal: AbortSignal): ReturnType<DecodeFile> {
  const worker = new Worker(new URL('./decode.worker.ts', import.meta.url), { type: 'module' });
  signal.addEventListener('abort', () => worker.terminate());
  return new Promise((resolve, reject) => {
    worker.onerror = () => reject(new Error('The file reader could not be started. Try again.'));
    wrap<DecodeFile>(worker)(file).then(resolve, reject);
  });
}

async function prepareScene(json: unknown): Promise<() => void> {
  const { readDocument } = await import('../../state/format/read.ts');
  const opened = readDocument(json);
  return () => showScene(opened);
}

/** A program, a scene file or a machine's configuration. */
export const openFile = (file: File) =>
  tryOpening(file.name, async (signal) => {
    const decoded = await decode(file, signal);
    // Taking a long text in and handing it on are each a task's worth of copying.
    await new Promise((resume) => setTimeout(resume));
    if ('json' in decoded) return prepareScene(decoded.json);
    const importer = await importerOf(file.name, decoded.text);
    return (
      importer ?? (() => openScene({ fileName: file.name, text: decoded.text, ...ownSettings() }))
    );
  });

/** What follows `#scene=` in a link. */
export const openLink = (payload: string) =>
  tryOpening(
    'the link',
    async () => prepareScene((await import('../../state/format/link.ts')).unpackLink(payload)),
    'The link',
  );

/** A recent scene. If another tab is working on it, this one gets a copy. */
export const openEntry = ({ key, name }: Entry) =>
  tryOpening(name, async () => {
    const isOwn = await claim(key);
    const { entry, document } = await loadScene(key);
    const open = await prepareScene(document);
    return () => {
      open();
      if (isOwn) continueEntry(entry);
    };
  });

export function saveProgram(): void {
  const { text, fileName } = useScene.getState();
  download(fileName, text);
}
