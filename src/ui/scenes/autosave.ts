/** Stores the scene once the user pauses, and the one before it whenever another is opened. */
import { create } from 'zustand';
import { useAnalysisView } from '../../state/analysis-view.ts';
import { type SceneView, withText, writeDocument } from '../../state/format/document.ts';
import { newSceneId } from '../../state/open.ts';
import { type Scene, useGesture, useScene } from '../../state/scene.ts';
import * as shelf from '../../state/storage/shelf.ts';
import { claim, claimedElsewhere, noteShown } from '../../state/storage/tabs.ts';
import { useView } from '../../state/view.ts';
import { usePanel } from '../editor/panel.ts';
import { useViewport } from '../viewport/store.ts';
import { currentView } from './scene-view.ts';

/** Milliseconds of quiet before saving, and before saving a long program that has changed. */
const QUIET = { usual: 400, long: 2000 };

export type StorageFault = 'full' | 'blocked';

export const useAutosave = create<{ fault: StorageFault | null }>(() => ({ fault: null }));

export function reportFault(error: unknown): void {
  const fault = (error as Error | null)?.name === 'QuotaExceededError' ? 'full' : 'blocked';
  if (fault !== useAutosave.getState().fault) useAutosave.setState({ fault });
}

/** Where a piece of work is stored. Undo can go back to an earlier one. */
interface Slot {
  readonly key: string;
  isEdited: boolean;
}

interface Snapshot {
  readonly slot: Slot;
  readonly scene: Scene;
  readonly view: SceneView;
}

const slots = new Map<string, Slot>();
const unsaved = new Map<string, Snapshot>();
let latest: Snapshot | undefined;
/** What was stored last, which need not be stored again. */
let stored: { key: string; text?: string; settings: string } | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
let saving = Promise.resolve(true);
let isUrgent = false;

function slotOf({ id }: Scene): Slot {
  if (!slots.has(id)) slots.set(id, { key: newSceneId(), isEdited: false });
  return slots.get(id)!;
}

export const currentKey = (): string => slotOf(useScene.getState()).key;

function entryOf({ slot, scene, view }: Snapshot): shelf.Entry {
  return {
    ...slot,
    name: scene.fileName,
    savedAt: Date.now(),
    characters: scene.text.length,
    document: withText(writeDocument(scene, view), ''),
  };
}

const hasText = ({ slot, scene }: Snapshot) =>
  stored?.key === slot.key && stored.text === scene.text;
const hasLongNewText = (snapshot: Snapshot) =>
  snapshot.scene.text.length > shelf.SLICE && !hasText(snapshot);
const isStored = (snapshot: Snapshot, { document }: shelf.Entry) =>
  hasText(snapshot) && stored?.settings === JSON.stringify(document);

/** Lets the page work, and waits out a drag. A hidden page's timers are too slow to wait for. */
async function pause(): Promise<void> {
  if (document.hidden) return;
  do await new Promise((resume) => setTimeout(resume, useGesture.getState().start ? 200 : 0));
  while (useGesture.getState().start && !isUrgent);
}

async function save(snapshot: Snapshot): Promise<void> {
  const entry = entryOf(snapshot);
  if (isStored(snapshot, entry)) return;
  const { text } = snapshot.scene;
  await claim(entry.key);
  // Another tab may have deleted it.
  const isNew = !(await shelf.findEntry(entry.key));
  const keepsText = hasText(snapshot) && !isNew;
  await shelf.storeEntry(entry, keepsText ? undefined : await shelf.storable(text, pause));
  stored = { key: entry.key, text, settings: JSON.stringify(entry.document) };
  if (unsaved.size === 1 && useAutosave.getState().fault) useAutosave.setState({ fault: null });
  if (isNew) await shelf.dropOldUnedited([currentKey(), ...(await claimedElsewhere())]);
}

async function saveAll(): Promise<boolean> {
  const faults: unknown[] = [];
  for (const [key, snapshot] of [...unsaved]) {
    try {
      await save(snapshot);
      if (unsaved.get(key) === snapshot) unsaved.delete(key);
    } catch (error) {
      if (snapshot.slot.isEdited || key === currentKey()) faults.push(error);
      else unsaved.delete(key);
    }
  }
  if (faults.length > 0) reportFault(faults[0]);
  return faults.length === 0;
}

function saveInTurn(): Promise<boolean> {
  clearTimeout(timer);
  return (saving = saving.then(saveAll));
}

/** Stores everything now. False if some work could not be stored. */
export function flushAutosave(): Promise<boolean> {
  isUrgent = true;
  return saveInTurn().finally(() => (isUrgent = false));
}

/** It runs on every pointer move of a drag, so it only takes references. */
function onChange(): void {
  const scene = useScene.getState();
  const slot = slotOf(scene);
  const before = latest;
  latest = { slot, scene, view: currentView() };
  if (slot !== before?.slot) noteShown(slot.key);
  else if (scene !== before.scene) slot.isEdited = true;
  unsaved.set(slot.key, latest);
  clearTimeout(timer);
  if (useGesture.getState().start) return;
  timer = setTimeout(
    saveInTurn,
    slot.isEdited && hasLongNewText(latest) ? QUIET.long : QUIET.usual,
  );
}

/** The scene now shown is as `entry` has it, and is saved there from now on. It must be claimed. */
export function continueEntry({ key, isEdited, document }: shelf.Entry): void {
  const { id, text } = useScene.getState();
  unsaved.delete(currentKey());
  slots.set(id, { key, isEdited });
  // Reopened from the list, it is stored again to become the latest.
  stored = { key, text, settings: latest ? '' : JSON.stringify(document) };
  if (latest) onChange();
}

function onPageHide(): void {
  for (const snapshot of unsaved.values()) {
    const entry = entryOf(snapshot);
    if (isStored(snapshot, entry) || hasLongNewText(snapshot)) continue;
    try {
      const { text } = snapshot.scene;
      shelf.leaveUnsaved(entry, text.length > shelf.SLICE ? undefined : text);
    } catch {
      // The write to IndexedDB that hiding the page began may still get through.
    }
  }
}

/** The browser asks before leaving, but only if edits would be lost. */
function onBeforeUnload(event: Event): void {
  const { fault } = useAutosave.getState();
  const isAtRisk = (snapshot: Snapshot) =>
    snapshot.slot.isEdited && (fault !== null || hasLongNewText(snapshot));
  if (![...unsaved.values()].some(isAtRisk)) return;
  event.preventDefault();
  void flushAutosave();
}

export function startAutosave(): void {
  onChange();
  // The first scene is not worth keeping until something about it changes.
  if (useScene.getState() === useScene.getInitialState()) {
    const { key, document } = entryOf(latest!);
    stored = { key, text: latest!.scene.text, settings: JSON.stringify(document) };
  }
  useScene.subscribe(onChange);
  useGesture.subscribe(onChange);
  useAnalysisView.subscribe(onChange);
  usePanel.subscribe(onChange);
  useView.subscribe((view, before) => {
    const isPassing = view.cursor !== before.cursor || view.playback.time !== before.playback.time;
    if (!isPassing) onChange();
  });
  useViewport.subscribe(({ view, loupe }, before) => {
    if (view !== before.view || loupe !== before.loupe) onChange();
  });
  document.addEventListener('visibilitychange', () => document.hidden && void flushAutosave());
  addEventListener('pagehide', onPageHide);
  addEventListener('beforeunload', onBeforeUnload);
}
