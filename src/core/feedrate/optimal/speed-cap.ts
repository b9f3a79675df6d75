import { D1, type Jet } from '../../geometry/curves.ts';
import type { Limits } from '../../machine/machine.ts';
import { chordCurvature, chordErrorSpeed } from '../../machine/speed-limits.ts';
import { bindingCode } from '../binding.ts';

export const FEED = bindingCode('feed');
export const CHORD_ERROR = bindingCode('chord-error');
/** Add an axis's index to these. */
export const VELOCITY = bindingCode('velocity', 0);
export const ACCELERATION = bindingCode('acceleration', 0);
export const JERK = bindingCode('jerk', 0);
export const TRACKING = bindingCode('tracking-error', 0);

/** One over the squared speed that the chord error allows, of which only `share` may be used. */
export function chordErrorLoad(jet: Jet, limits: Limits, share: number): number {
  if (limits.chordError === Infinity) return 0;
  return 1 / (share * chordErrorSpeed(chordCurvature(jet, limits), limits) ** 2);
}

/** The bound that feed, axis velocity and chord error put on b, the squared speed. */
export class SpeedCap {
  /** The limit that set the last value. */
  binding = FEED;

  /** `jet` holds derivatives by arc length, or by a pace that runs `stretch` mm for each unit. */
  at(jet: Jet, feed: number, limits: Limits, chordShare: number, stretch = 1): number {
    let load = (stretch * stretch) / (feed * feed);
    this.binding = FEED;
    for (let a = 0; a < limits.velocity.length; a++) {
      const slope2 = jet[D1 + a] * jet[D1 + a];
      const velocity2 = limits.velocity[a] * limits.velocity[a];
      if (slope2 <= load * velocity2) continue;
      load = slope2 / velocity2;
      this.binding = VELOCITY + a;
    }
    const chordLoad = chordErrorLoad(jet, limits, chordShare) * stretch * stretch;
    if (chordLoad <= load) return 1 / load;
    this.binding = CHORD_ERROR;
    return 1 / chordLoad;
  }
}
