import { READ_LIMITS } from '../../core/gcode/limits.ts';

export const SCENE_LIMITS = {
  /** JSON spells a line end with two bytes. */
  fileBytes: 2 * READ_LIMITS.bytes,
  linkCharacters: 32_000,
  unpackedLinkBytes: 2_000_000,
  noteCharacters: 20_000,
} as const;

/** Why a scene cannot be opened, in sentences for the user. */
export class SceneError extends Error {
  override name = 'SceneError';
}
