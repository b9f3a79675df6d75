import type { Timing } from '../blend/blend.ts';
import { type Motion, motionDuration } from '../feedrate/motion.ts';
import { type Path, stationAt } from '../geometry/path.ts';
import { exact } from '../interpolate/exact.ts';
import { lastAtOrBefore } from '../math/columns.ts';
import { largestBelowZero } from '../math/search.ts';

/** A motion as a blend sees it, when it has to choose between paths by their time. */
export function timingOf(path: Path, motion: Motion, period: number): Timing {
  const stepper = exact.open(path, motion, period, {});
  const duration = motionDuration(motion);
  return {
    duration,
    timeAt(station) {
      const piece = lastAtOrBefore(path.station, station, path.count);
      const first = piece > 0 ? lastAtOrBefore(motion.piece, piece - 1, motion.count) : 0;
      const last = lastAtOrBefore(motion.piece, piece, motion.count);
      // Several phases may count from one piece and run on over later ones.
      const from =
        motion.start[
          motion.piece[first] > 0
            ? lastAtOrBefore(motion.piece, motion.piece[first] - 1, motion.count)
            : 0
        ];
      const ahead = (time: number) => {
        stepper.seek(time);
        return stationAt(path, stepper.piece, stepper.u) - station;
      };
      return largestBelowZero(ahead, from, motion.start[last + 1], 1e-6);
    },
  };
}
