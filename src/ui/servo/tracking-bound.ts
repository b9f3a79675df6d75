import { DEGREE } from '../../core/math/units.ts';
import type { SceneContender } from '../../state/scene.ts';
import { methodOf } from '../names.ts';

/** The tracking error that a contender's feedrate method is told to keep, in mm or radians. */
export function trackingBoundOf(
  contenders: readonly SceneContender[],
  key: string,
  rotary: boolean,
): number | null {
  const contender = contenders.find((other) => other.key === key);
  const spec = contender && methodOf(contender, 'feedrate')?.options.trackingError;
  const { trackingError = spec?.default } = contender?.feedrate.options ?? {};
  return typeof trackingError === 'number' ? trackingError * (rotary ? DEGREE : 1) : null;
}
