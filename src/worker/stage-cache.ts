import { bytesOf } from './buffers.ts';

/** Allowed for an entry's objects on top of its columns, so that tiny entries count too. */
const OVERHEAD_BYTES = 4096;

/** Results by the key of their inputs: all that an owner claims, and a few recent others for undo. */
export class StageCache<Value> {
  private readonly spareBytes: number;
  /** Least recently used first. */
  private readonly entries = new Map<string, { value: Value; bytes: number }>();
  private readonly claims = new Map<string, ReadonlySet<string>>();

  constructor(spareBytes: number) {
    this.spareBytes = spareBytes;
  }

  get(key: string): Value | undefined {
    const entry = this.entries.get(key);
    if (entry && this.entries.delete(key)) this.entries.set(key, entry);
    return entry?.value;
  }

  set(key: string, value: Value): void {
    this.entries.set(key, { value, bytes: bytesOf(value) + OVERHEAD_BYTES });
  }

  /** Replaces the owner's claim. */
  claim(owner: string, keys: readonly string[]): void {
    if (keys.length > 0) this.claims.set(owner, new Set(keys));
    else this.claims.delete(owner);
    const claims = [...this.claims.values()];
    let spare = 0;
    for (const [key, { bytes }] of [...this.entries].reverse()) {
      if (claims.some((claim) => claim.has(key))) continue;
      spare += bytes;
      if (spare > this.spareBytes) this.entries.delete(key);
    }
  }
}
