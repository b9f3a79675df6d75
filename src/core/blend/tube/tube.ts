/**
 * Our own blend: one C² spline over each run of junctions, anywhere within the tolerance, and a stop
 * wherever that is quicker. docs/tube.md derives it.
 */
import { turnAngle } from '../../geometry/junction.ts';
import { type ProgrammedPath, Stop } from '../../geometry/path.ts';
import { defineBlend, type Timing } from '../blend.ts';
import { explainTube } from './explain.ts';
import { smooth } from './smooth.ts';

/** A corner is timed on its own if it turns this much, in radians, between moves this many tolerances long. */
const LEAST_TURN = 0.1;
const LEAST_ROOM = 16;
/** Stops are tried if together they promise this share of the time. */
const WORTH_TRYING = 2e-4;

export const tube = defineBlend({
  id: 'tube',
  name: 'Tube',
  summary:
    'Fits the quickest smooth path anywhere within the tolerance, across as many moves as it needs.',
  source: 'Cornerlab',
  appliesTo: 'Lines, arcs, helices and splines in X, Y and Z',
  continuity: 'G2',
  promises: ['tolerance'],
  options: {
    inside: {
      type: 'switch',
      default: false,
      label: 'Stay inside corners',
      help: 'Never swing wide before or after a corner. This is slower.',
    },
  },
  blend(programmed, context) {
    const share = (from: number, to: number) => (fraction: number) =>
      context.progress(from + fraction * (to - from));
    const rounded = smooth(programmed, context, share(0, 0.3));
    if (rounded === programmed) return programmed;
    const roundedTiming = context.rehearse(rounded, share(0.3, 0.8));
    const sharpTiming = context.rehearse(programmed, share(0.8, 1));
    let best = { path: rounded, duration: roundedTiming.duration, stops: [] as number[] };

    const stops = quickerStops(programmed, roundedTiming, sharpTiming);
    if (stops.length > 0) {
      const stop = programmed.stop.slice();
      for (const junction of stops) stop[junction] = Stop.Blend;
      const path = smooth({ ...programmed, stop }, { ...context, note() {} }, share(1, 1));
      const { duration } = context.rehearse(path, share(1, 1));
      if (duration < best.duration) best = { path, duration, stops };
    }
    if (sharpTiming.duration < best.duration) {
      context.note(0, 'rounding gains no time from here to the next stop, so the path stays exact');
      return programmed;
    }
    for (const junction of best.stops) {
      context.note(
        (programmed.station[junction] + programmed.station[junction + 1]) / 2,
        'stopping at the end of this move is quicker than rounding the corner',
      );
    }
    return best.path;
  },
  explain: explainTube,
});

/** The junctions that take longer rounded than sharp, from the middle of one move to that of the next. */
function quickerStops(programmed: ProgrammedPath, rounded: Timing, sharp: Timing): number[] {
  const { station, length, cornerTolerance, stop } = programmed;
  const lagAt = (piece: number) => {
    const middle = (station[piece] + station[piece + 1]) / 2;
    return rounded.timeAt(middle) - sharp.timeAt(middle);
  };
  const stops: number[] = [];
  let gain = 0;
  for (let i = 0; i + 1 < programmed.count; i++) {
    if (stop[i] !== Stop.None || cornerTolerance[i] === 0) continue;
    if (
      Math.min(length[i], length[i + 1]) < LEAST_ROOM * cornerTolerance[i] ||
      turnAngle(programmed, i) < LEAST_TURN
    )
      continue;
    const loss = lagAt(i + 1) - lagAt(i);
    if (loss <= 0) continue;
    stops.push(i);
    gain += loss;
  }
  return gain > WORTH_TRYING * rounded.duration ? stops : [];
}
