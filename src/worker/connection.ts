/** A worker behind Comlink, and the means to learn of its death. */
import { expose, type Remote, wrap } from 'comlink';

export interface Connection<Service> {
  readonly remote: Remote<Service>;
  /** Ends the worker. That is not reported as a death, and its open calls never settle. */
  end(): void;
}

export type Connect<Service> = (onDeath: (cause: string) => void) => Connection<Service>;

/** A worker that is closed sends no event, but it does let go of its lock. */
const lifeline = {
  holdLock: (name: string) =>
    new Promise<void>((held) => {
      void navigator.locks.request(name, () => new Promise(() => held()));
    }),
};

/** Call this in the worker. */
export function serve(service: object): void {
  expose({ ...service, ...lifeline });
}

export function connect<Service>(
  worker: Worker,
  onDeath: (cause: string) => void,
): Connection<Service> {
  const remote = wrap<Service & typeof lifeline>(worker);
  let alive = true;
  const end = () => {
    alive = false;
    worker.terminate();
  };
  const die = (cause: string) => {
    if (!alive) return;
    end();
    onDeath(cause);
  };
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    die(event.message || 'it could not be loaded');
  });
  worker.addEventListener('messageerror', () => die('its result could not be received'));
  // Locks exist only on https and localhost.
  if ('locks' in navigator) {
    const name = `cornerlab-worker-${crypto.randomUUID()}`;
    void (remote as Remote<typeof lifeline>)
      .holdLock(name)
      .then(() => navigator.locks.request(name, () => die('it was closed')))
      .catch(() => {
        // The page may not use locks, which leaves the error events.
      });
  }
  return { remote: remote as Remote<Service>, end };
}
