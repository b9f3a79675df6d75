/** Which tab may write to which stored scene. A tab holds a lock on each of its own until it closes. */
const LOCK = 'cornerlab.scene.';
const SHOWN = 'cornerlab.scene';

const own = new Set<string>();

/** False if another tab has it, or if the browser has no locks to tell by. */
export async function claim(key: string): Promise<boolean> {
  if (own.has(key)) return true;
  return new Promise((answer) => {
    if (!navigator.locks) return answer(false);
    navigator.locks
      .request(LOCK + key, { ifAvailable: true }, (lock) => {
        answer(lock !== null);
        if (!lock) return;
        own.add(key);
        return new Promise(() => {});
      })
      .catch(() => answer(false));
  });
}

export async function claimedElsewhere(): Promise<string[]> {
  const { held = [] } = (await navigator.locks?.query()) ?? {};
  return held.map(({ name = '' }) => name.replace(LOCK, '')).filter((key) => !own.has(key));
}

/** What this tab showed before it was reloaded. Null in a new tab. */
export function shownBefore(): string | null {
  try {
    return sessionStorage.getItem(SHOWN);
  } catch {
    return null;
  }
}

export function noteShown(key: string): void {
  try {
    sessionStorage.setItem(SHOWN, key);
  } catch {
    // A reload then opens the latest scene, as a new tab does.
  }
}
