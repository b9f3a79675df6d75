import { bytesOf } from './buffers.ts';

/** Allowed for an entry's objects on top of its columns, so that tiny entries count too. */
const OVERHEAD_BYTES = 4096;

/** Results by the key of their inputs: all that an owner claims, and a few recent others for undo. */
export class StageCache<Value> {
  private readonly spareBytes: number;
  /** Least recently used first. */
  private readonly entries = new Map<string, { value: Value; bytes: number }>();
  private readonly claims = new Map<string, ReadonlySet<string>>();
  private bytes = 0;

  constructor(spareBytes: number) {
    this.spareBytes = spareBytes;
  }

  get(key: string): Value | undefined {
    const entry = this.entries.get(key);
    if (entry && this.entries.delete(key)) this.entries.set(key, entry);
    return entry?.value;
  }

  set(key: string, value: Value): void {
    const bytes = bytesOf(value) + OVERHEAD_BYTES;
    this.bytes += bytes - this.sizeOf(key);
    this.entries.set(key, { value, bytes });
  }

  /** Replaces the owner's claim. */
  claim(owner: string, keys: readonly string[]): void {
    if (keys.length > 0) this.claims.set(owner, new Set(keys));
    else this.claims.delete(owner);
    const claimed = new Set([...this.claims.values()].flatMap((claim) => [...claim]));
    let allowed = this.spareBytes;
    for (const key of claimed) allowed += this.sizeOf(key);
    for (const [key, { bytes }] of this.entries) {
      if (this.bytes <= allowed) return;
      if (claimed.has(key)) continue;
      this.entries.delete(key);
      this.bytes -= bytes;
    }
  }

  private sizeOf(key: string): number {
    return this.entries.get(key)?.bytes ?? 0;
  }
}
