import type { Update } from './protocol.ts';

/** The longest that news is held back, in ms. */
export const HOLD_MS = 200;

/**
 * Gathers updates that follow each other closely. The page draws everything again for each one, so
 * a drag is far quicker if a step's path and its quick contenders all arrive together.
 */
export class Outbox {
  private readonly send: (update: Update) => void;
  private readonly expectsMore: () => boolean;
  private held: Update | null = null;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(send: (update: Update) => void, expectsMore: () => boolean) {
    this.send = send;
    this.expectsMore = expectsMore;
  }

  post(update: Update): void {
    const contenders = { ...this.held?.contenders };
    for (const [key, news] of Object.entries(update.contenders)) {
      contenders[key] = { ...contenders[key], ...news };
    }
    this.held = { ...this.held, ...update, contenders };
    if (this.expectsMore()) this.timer ??= setTimeout(() => this.flush(), HOLD_MS);
    else this.flush();
  }

  private flush(): void {
    const { held } = this;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.held = null;
    if (held) this.send(held);
  }
}
