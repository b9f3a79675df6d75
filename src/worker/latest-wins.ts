/** How long a request must stand before the run it replaces is given up, in ms. */
export const SETTLE_MS = 200;

/**
 * Runs one request at a time and keeps only the newest waiting. While requests keep coming, as in
 * a drag, each run may finish, so results keep arriving; once they pause, it is told to give way.
 */
export class LatestWins<Request> {
  private readonly run: (request: Request, signal: AbortSignal) => Promise<void>;
  private running: AbortController | null = null;
  private waiting: { request: Request } | null = null;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** `run` reports its own failures. */
  constructor(run: (request: Request, signal: AbortSignal) => Promise<void>) {
    this.run = run;
  }

  get hasWaiting(): boolean {
    return this.waiting !== null;
  }

  submit(request: Request): void {
    this.waiting = { request };
    clearTimeout(this.timer);
    if (this.running) this.timer = setTimeout(() => this.running?.abort(), SETTLE_MS);
    else void this.drain();
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.waiting = null;
    this.running?.abort();
  }

  private async drain(): Promise<void> {
    while (this.waiting) {
      const { request } = this.waiting;
      this.waiting = null;
      clearTimeout(this.timer);
      this.running = new AbortController();
      try {
        await this.run(request, this.running.signal);
      } finally {
        this.running = null;
      }
    }
  }
}
