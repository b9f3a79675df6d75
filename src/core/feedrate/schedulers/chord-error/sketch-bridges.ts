import { stationAt } from '../../../geometry/path.ts';
import { lastAtOrBefore } from '../../../math/columns.ts';
import type { PhaseSketch } from '../../../method/phase-plane.ts';
import { drawSpans, type Span } from '../../common/speed-profile/profile.ts';
import { speedUnderJerk, travelUnderJerk } from '../../common/steady-jerk.ts';
import type { Bridge } from './bridges.ts';

const STEPS = 32;

export function sketchBridges(
  sketch: PhaseSketch,
  parts: readonly (Span[] | Bridge)[],
  jerk: number,
  binding: number,
): void {
  const pass = sketch.pass(
    'Bridges of −J',
    'An arc of full negative jerk rounds each peak, touching the profile on both sides.',
  );
  const pen = pass.curve('Bridged', 'profile');
  for (const part of parts) {
    if (Array.isArray(part)) {
      drawSpans(pen, part);
      continue;
    }
    const { from, time, speed, acceleration } = part;
    const { course } = from.segment;
    for (let k = 0; k <= STEPS; k++) {
      const at = (time * k) / STEPS;
      const distance = from.distance + travelUnderJerk(speed, acceleration, -jerk, at);
      const piece = lastAtOrBefore(course.distance, distance, course.path.count);
      const station = stationAt(
        course.path,
        piece,
        course.ruler(piece).parameterAt(distance - course.distance[piece]),
      );
      const speed2 = speedUnderJerk(speed, acceleration, -jerk, at) ** 2;
      pen.to(station, speed2, binding);
      if (k % STEPS === 0) pass.point('bridge', station, speed2);
    }
  }
}
