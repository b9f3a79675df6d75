/** Turns a file into text, or a scene file into its JSON, away from the page, which a large file would freeze. */
import { expose } from 'comlink';
import { decodeProgram } from '../../core/gcode/decode.ts';
import { READ_LIMITS, TOO_LARGE } from '../../core/gcode/limits.ts';
import { SCENE_LIMITS } from '../../state/format/limits.ts';

/** By its content too, since mail and downloads rename files. */
const isSceneFile = async (file: File) =>
  /\.json$/i.test(file.name) || /^\s*\{\s*"/.test(await file.slice(0, 256).text());

async function parseScene(file: File): Promise<unknown> {
  if (file.size > SCENE_LIMITS.fileBytes)
    throw new Error(`A scene file can be at most ${SCENE_LIMITS.fileBytes / 1e6} MB.`);
  const text = await file.text();
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Error(`The scene file is damaged or cut short: ${(error as Error).message}.`, {
      cause: error,
    });
  }
}

async function decodeFile(file: File): Promise<{ text: string } | { json: unknown }> {
  if (await isSceneFile(file)) return { json: await parseScene(file) };
  if (file.size > READ_LIMITS.bytes) throw new Error(TOO_LARGE);
  return { text: decodeProgram(new Uint8Array(await file.arrayBuffer())) };
}

export type DecodeFile = typeof decodeFile;

expose(decodeFile);
