/** The page's end of the session: it sends only the latest of everything, and outlives the worker. */
import { proxy } from 'comlink';
import { type Connect, connect, type Connection } from './connection.ts';
import type { Interest, SceneRequest, Source, Update } from './protocol.ts';
import type { Session } from './session.ts';
import type { SessionService } from './session.worker.ts';

/** A scene that has lost this many workers within this time is taken to be what kills them. */
const MAX_DEATHS = 3;
const DEATH_MEMORY_MS = 10 * 60e3;

export type FullScene = Required<SceneRequest>;

export interface ClientListener {
  /** `source` is what the session has last been given to read, and `isBehind` says more is due. */
  onUpdate(update: Update, source: Source, isBehind: boolean): void;
  /** The worker keeps dying. The next scene gets a fresh try. */
  onGiveUp(cause: string): void;
}

const connectSession: Connect<SessionService> = (onDeath) =>
  connect(new Worker(new URL('./session.worker.ts', import.meta.url), { type: 'module' }), onDeath);

/** One worker's life, and what it has been told. */
interface Link {
  readonly connection: Connection<SessionService>;
  readonly died: Promise<null>;
  scene: FullScene | null;
  interest: Interest | null;
  isReading: boolean;
  isLooking: boolean;
}

export class PlanningClient {
  private readonly listener: ClientListener;
  private readonly connect: Connect<SessionService>;
  private link: Link | null = null;
  private scene: FullScene | null = null;
  private interest: Interest | null = null;
  private deaths: number[] = [];

  constructor(listener: ClientListener, connect = connectSession) {
    this.listener = listener;
    this.connect = connect;
  }

  /** A `source` that is the same object as before is not sent or read again. */
  setScene(scene: FullScene): void {
    this.scene = scene;
    this.deaths = [];
    this.link ??= this.open();
    this.flush();
  }

  look(interest: Interest): void {
    this.interest = interest;
    this.flush();
  }

  control(...request: Parameters<Session['control']>): void {
    if (this.link) void this.link.connection.remote.control(...request);
    else if (request[0] === 'resume' && this.scene) this.setScene(this.scene);
  }

  /** Null if there is no worker, or it is lost before it answers. */
  async ask<Answer>(
    question: (session: Connection<SessionService>['remote']) => Answer,
  ): Promise<Awaited<Answer> | null> {
    const { link } = this;
    return link && Promise.race([question(link.connection.remote), link.died]);
  }

  private open(): Link {
    let die!: (nothing: null) => void;
    const died = new Promise<null>((resolve) => (die = resolve));
    const connection = this.connect((cause) => {
      die(null);
      this.restart(cause);
    });
    const link = {
      connection,
      died,
      scene: null,
      interest: null,
      isReading: false,
      isLooking: false,
    };
    void connection.remote.listen(proxy((update) => this.receive(link, update)));
    return link;
  }

  private receive(link: Link, update: Update): void {
    if (link !== this.link || !link.scene) return;
    const { source } = link.scene;
    if (update.readError !== undefined) link.isReading = false;
    // Before the listener, so that the worker is not idle while the page renders.
    this.flush();
    this.listener.onUpdate(update, source, link.isReading);
  }

  private flush(): void {
    const { link, scene, interest } = this;
    if (!link) return;
    const { remote } = link.connection;
    const fail = (error: unknown) => {
      if (link !== this.link) return;
      link.connection.end();
      this.restart(error instanceof Error ? error.message : String(error));
    };
    if (interest && interest !== link.interest && !link.isLooking) {
      link.interest = interest;
      link.isLooking = true;
      remote.look(interest).then(() => {
        link.isLooking = false;
        this.flush();
      }, fail);
    }
    if (scene && scene !== link.scene && !link.isReading) {
      const source = scene.source === link.scene?.source ? undefined : scene.source;
      link.scene = scene;
      link.isReading = true;
      remote.setScene({ ...scene, source }).catch(fail);
    }
  }

  private restart(cause: string): void {
    const now = performance.now();
    this.deaths = [...this.deaths.filter((time) => now - time < DEATH_MEMORY_MS), now];
    this.link = this.deaths.length < MAX_DEATHS ? this.open() : null;
    if (this.link) this.flush();
    else this.listener.onGiveUp(cause);
  }
}
