import { decodeProgram } from '../../core/gcode/decode.ts';
import { ProgramError } from '../../core/gcode/problem.ts';
import {
  MAX_CONFIGURATION_BYTES,
  NOT_TEXT,
  TOO_LONG,
} from '../../core/pipeline/configuration/configuration.ts';
import type { ImportRequest } from './import-request.ts';

/** A file that is refused leaves the `pasted` text as it is. */
export async function readFile(file: File, pasted = ''): Promise<ImportRequest> {
  const refuse = (refusal: string) => ({ text: pasted, fileName: file.name, refusal });
  if (file.size > MAX_CONFIGURATION_BYTES) return refuse(TOO_LONG);
  try {
    return { text: decodeProgram(new Uint8Array(await file.arrayBuffer())), fileName: file.name };
  } catch (error) {
    return refuse(error instanceof ProgramError ? NOT_TEXT : 'the file could not be read');
  }
}
