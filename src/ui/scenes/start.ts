/** What the page opens with: the scene in its link, or else the work it was left with. */
import { isEmbedded, onRouteChange, routeValue, setRoute } from '../../state/route.ts';
import { useScene } from '../../state/scene.ts';
import { collectUnsaved, type Entry, listEntries } from '../../state/storage/shelf.ts';
import { shownBefore } from '../../state/storage/tabs.ts';
import { openEntry, openLink, useOpening } from '../files/files.ts';
import { flushAutosave, reportFault, startAutosave } from './autosave.ts';

/** In milliseconds. Storage that does not answer must not keep the page blank. */
const PATIENCE = 8000;

async function findLastWork(): Promise<Entry | undefined> {
  // What cannot be collected now stays for the next visit.
  await collectUnsaved().catch(() => {});
  const entries = await listEntries();
  const key = shownBefore();
  return key === null ? entries[0] : entries.find((entry) => entry.key === key);
}

function lastWork(): Promise<Entry | void> {
  return new Promise<Entry | undefined>((resolve, reject) => {
    findLastWork().then(resolve, reject);
    setTimeout(reject, PATIENCE);
  }).catch(reportFault);
}

/** A reload must bring back the edits and not the link, so the link goes once its scene is stored. */
async function leaveLink(payload: string, isOpen: boolean): Promise<void> {
  if (isOpen && !(await flushAutosave())) return;
  if (routeValue('scene') === payload) setRoute('scene', null);
}

function followLinks(): void {
  let followed = routeValue('scene');
  onRouteChange(async () => {
    const payload = routeValue('scene');
    if (payload === followed) return;
    followed = payload;
    if (payload !== null) await leaveLink(payload, await openLink(payload));
  });
}

/** Await it before anything is drawn or planned. */
export async function openFirstScene(): Promise<void> {
  const payload = routeValue('scene');
  onRouteChange(() => {
    const isEmbed = routeValue('embed') !== null;
    if (isEmbed !== isEmbedded || (isEmbed && routeValue('scene') !== payload)) location.reload();
  });
  const entry = isEmbedded ? undefined : await lastWork();
  const isLinked = payload !== null && (await openLink(payload));
  if (entry && !isLinked) {
    const { refusal } = useOpening.getState();
    await openEntry(entry);
    if (refusal) useOpening.setState({ refusal });
  }
  useScene.temporal.getState().clear();
  if (isEmbedded) return;
  startAutosave();
  followLinks();
  if (payload !== null) void leaveLink(payload, isLinked);
}
