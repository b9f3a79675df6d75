/** The address's fragment, as `#name`, `#name=value` or several of them joined by `&`. */
import { useSyncExternalStore } from 'react';

/** Null if the fragment does not name it, and '' if it has no value. */
export const routeValue = (name: string): string | null =>
  new URLSearchParams(globalThis.location?.hash.slice(1)).get(name);

/** The page shows one scene inside another page, and keeps nothing. */
export const isEmbedded = routeValue('embed') !== null;

/** Returns the function that stops listening. */
export function onRouteChange(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

export const useRoute = (name: string): string | null =>
  useSyncExternalStore(onRouteChange, () => routeValue(name));

/** The playground's own address, without a fragment. */
export const pageAddress = (): string => location.href.split('#')[0];

/** Null takes the name away. Others stay. With `push`, the Back button undoes the change. */
export function setRoute(name: string, value: string | null, { push = false } = {}): void {
  if (routeValue(name) === value) return;
  const route = new URLSearchParams(location.hash.slice(1));
  if (value === null) route.delete(name);
  else route.set(name, value);
  const fragment = String(route)
    .replace(/=(?=&|$)/g, '')
    .replaceAll('%2F', '/');
  const address = pageAddress() + (fragment && `#${fragment}`);
  history[push ? 'pushState' : 'replaceState'](history.state, '', address);
  dispatchEvent(new HashChangeEvent('hashchange'));
}
