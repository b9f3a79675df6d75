/**
 * Our own blend: one C² spline over each run of junctions, anywhere within the tolerance, and a stop
 * wherever that is quicker. docs/planner.md derives it.
 */
import { Stop } from '../../geometry/path.ts';
import { defineBlend } from '../blend.ts';
import { explainTube } from './explain.ts';
import { smooth } from './smooth.ts';
import { promisingStops } from './stops.ts';

export const tube = defineBlend({
  id: 'tube',
  name: 'Tube',
  family: 'optimised',
  summary:
    'Fits the quickest smooth path anywhere within the tolerance, across as many moves as it needs.',
  weakness:
    'It finds a local optimum of a model of the time. It spends the tolerance everywhere, so a finely chorded circle comes out smaller by up to that much.',
  source: 'Cornerlab',
  appliesTo: 'Lines, arcs, helices and splines in X, Y and Z, and with a table’s A and C',
  continuity: 'G2',
  promises: ['tolerance'],
  takesRotaryMoves: true,
  options: {
    inside: {
      type: 'switch',
      default: false,
      label: 'Stay inside corners',
      help: 'Never swing wide before or after a corner. This is slower.',
    },
  },
  blend(programmed, context) {
    const { station } = programmed;
    const share = (from: number, to: number) => (fraction: number) =>
      context.progress(from + fraction * (to - from));
    let path = smooth(programmed, context, share(0, 0.3));
    if (path === programmed) return programmed;
    let timing = context.rehearse(path, Infinity, share(0.3, 0.9))!;

    let stops = promisingStops(programmed, context.limits, timing);
    if (stops.length > 0) {
      const stop = programmed.stop.slice();
      for (const junction of stops) stop[junction] = Stop.Blend;
      const stopping = smooth({ ...programmed, stop }, { ...context, note() {} }, share(0.9, 0.92));
      const quicker = context.rehearse(stopping, timing.duration, share(0.92, 0.96));
      if (quicker) [path, timing] = [stopping, quicker];
      else stops = [];
    }
    if (context.rehearse(programmed, timing.duration, share(0.96, 1))) {
      context.note(0, 'rounding gains no time from here to the next stop, so the path stays exact');
      return programmed;
    }
    for (const i of stops) {
      context.note(
        (station[i] + station[i + 1]) / 2,
        'stopping at the end of this move is quicker than rounding the corner',
      );
    }
    return path;
  },
  explain: explainTube,
});
