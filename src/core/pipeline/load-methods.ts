import type { MethodInfo } from '../method/method.ts';
import { METHODS } from './registry.ts';

const loaded = new Set<MethodInfo>();

/** Makes the methods of these ids ready to run, or all of them. Only the site has any to fetch. */
export async function loadMethods(ids?: readonly string[]): Promise<void> {
  const due = METHODS.filter((m) => m.load && !loaded.has(m) && (ids?.includes(m.id) ?? true));
  await Promise.all(due.map((method) => method.load!().then(() => loaded.add(method))));
}
