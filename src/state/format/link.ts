/** A document in a link: its JSON, gzipped (RFC 1952), in URL-safe base 64. */
import { gzipSync, Inflate, strFromU8, strToU8 } from 'fflate';
import { SCENE_LIMITS, SceneError } from './limits.ts';
import type { SceneDocument } from './schema.ts';

/** Gzip's mark, deflate, and no optional fields. */
const MARK = [0x1f, 0x8b, 8, 0];
const HEADER_BYTES = 10;
const TRAILER_BYTES = 8;
/** Deflate expands by 1,032 times at most, so unpacking stops within 270 kB of the limit. */
const SIP_BYTES = 256;

const ASK = 'Ask for the link again, or for the scene file.';
const CUT_SHORT = `It is cut short, as happens to long links in mail and chat. ${ASK}`;
const DAMAGED = `It is damaged: some of its characters have changed. ${ASK}`;
const TOO_LARGE = `It unpacks to more than ${SCENE_LIMITS.unpackedLinkBytes / 1e6} MB, the most that a link may hold. Ask for the scene file.`;

/** Null if the scene is too large for a link. */
export function packLink(document: SceneDocument): string | null {
  if (document.program.text.length > SCENE_LIMITS.unpackedLinkBytes) return null;
  const json = strToU8(JSON.stringify(document));
  if (json.length > SCENE_LIMITS.unpackedLinkBytes) return null;
  const packed = gzipSync(json, { mtime: 0 });
  if ((packed.length * 4) / 3 > SCENE_LIMITS.linkCharacters) return null;
  return btoa(strFromU8(packed, true)).replace(/=/g, '').replace(/\+/g, '-').replace(/\//g, '_');
}

function fromBase64(payload: string): Uint8Array {
  // A sentence's punctuation often sticks to a link, and a mail's line break gets into it.
  const digits = payload.replace(/\s/g, '').replace(/[.,;:!?)>\]"'=]{1,8}$/, '');
  if (/[^\w-]/.test(digits)) throw new SceneError(/…$/.test(digits) ? CUT_SHORT : DAMAGED);
  if (digits.length % 4 === 1) throw new SceneError(CUT_SHORT);
  return strToU8(atob(digits.replace(/-/g, '+').replace(/_/g, '/')), true);
}

function inflate(deflated: Uint8Array): Uint8Array {
  const output = new Uint8Array(SCENE_LIMITS.unpackedLinkBytes);
  let size = 0;
  const stream = new Inflate((chunk) => {
    if (size + chunk.length > output.length) throw new SceneError(TOO_LARGE);
    output.set(chunk, size);
    size += chunk.length;
  });
  try {
    for (let at = 0; at < deflated.length; at += SIP_BYTES)
      stream.push(deflated.subarray(at, at + SIP_BYTES), at + SIP_BYTES >= deflated.length);
  } catch (error) {
    if (error instanceof SceneError) throw error;
    const isUnexpectedEnd = (error as { code?: number }).code === 0;
    throw new SceneError(isUnexpectedEnd ? CUT_SHORT : DAMAGED);
  }
  return output.subarray(0, size);
}

/** fflate does not check it, and one changed character could otherwise change a coordinate. */
function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/** The JSON, still to be checked by `readDocument`. Throws a `SceneError`. */
export function unpackLink(payload: string): unknown {
  const packed = fromBase64(payload);
  if (packed.length <= HEADER_BYTES + TRAILER_BYTES) throw new SceneError(CUT_SHORT);
  if (MARK.some((byte, i) => packed[i] !== byte)) throw new SceneError(DAMAGED);
  const json = inflate(packed.subarray(HEADER_BYTES, -TRAILER_BYTES));
  const trailer = new DataView(packed.slice(-TRAILER_BYTES).buffer);
  if (trailer.getUint32(0, true) !== crc32(json)) throw new SceneError(DAMAGED);
  try {
    return JSON.parse(strFromU8(json));
  } catch {
    throw new SceneError('It is not a Cornerlab scene.');
  }
}
