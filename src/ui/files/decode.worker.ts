/** Turns a file into text away from the page, which a large file would freeze. */
import { expose } from 'comlink';
import { decodeProgram } from '../../core/gcode/decode.ts';
import { READ_LIMITS, TOO_LARGE } from '../../core/gcode/limits.ts';

async function decodeFile(file: File): Promise<string> {
  if (file.size > READ_LIMITS.bytes) throw new Error(TOO_LARGE);
  return decodeProgram(new Uint8Array(await file.arrayBuffer()));
}

export type DecodeFile = typeof decodeFile;

expose(decodeFile);
