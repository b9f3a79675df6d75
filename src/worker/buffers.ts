/** Walks over the typed arrays inside plain data. */
import type { Update } from './protocol.ts';

function collect(value: unknown, found: Set<ArrayBuffer>): void {
  if (ArrayBuffer.isView(value)) found.add(value.buffer as ArrayBuffer);
  else if (typeof value === 'object' && value !== null) {
    for (const part of Object.values(value)) collect(part, found);
  }
}

export function buffersOf(value: unknown): ArrayBuffer[] {
  const found = new Set<ArrayBuffer>();
  collect(value, found);
  return [...found];
}

/** A copy whose buffers can be transferred. It copies them once, where `structuredClone` does twice. */
export function copyOf<Value>(value: Value): Value {
  if (ArrayBuffer.isView(value)) return (value as unknown as Uint8Array).slice() as Value;
  if (Array.isArray(value)) return value.map(copyOf) as Value;
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([k, part]) => [k, copyOf(part)])) as Value;
}

/** The columns made for an update alone. The rest, such as a method's marks, may be in use. */
export function transferablesOf({
  program,
  programmed,
  corner,
  contenders,
}: Update): ArrayBuffer[] {
  const ofContenders = Object.values(contenders).map(({ outcome, series, cornerPass }) => [
    outcome?.drawing,
    outcome?.machineDrawing,
    series,
    cornerPass?.curve,
  ]);
  return buffersOf([program, programmed, corner?.programmed, ofContenders]);
}

export const bytesOf = (value: unknown): number =>
  buffersOf(value).reduce((sum, buffer) => sum + buffer.byteLength, 0);

/** A 64-bit hash of an object's columns, and of its other fields as JSON. */
export function contentKey(fields: object): string {
  let low = 0x811c9dc5;
  let high = 0x2545f491;
  for (const field of Object.values(fields)) {
    const words = wordsOf(field);
    low ^= words.length;
    for (let i = 0; i < words.length; i++) {
      low = Math.imul(low ^ words[i], 0x9e3779b1);
      low ^= low >>> 15;
      high = Math.imul(high + words[i], 0x85ebca6b);
      high ^= high >>> 13;
    }
  }
  return `${(low >>> 0).toString(36)}.${(high >>> 0).toString(36)}`;
}

const encoder = new TextEncoder();

function wordsOf(field: unknown): Int32Array {
  if (!ArrayBuffer.isView(field)) return new Int32Array(encoder.encode(JSON.stringify(field)));
  if (field instanceof Uint8Array) return new Int32Array(field);
  return new Int32Array(field.buffer, field.byteOffset, field.byteLength / 4);
}
