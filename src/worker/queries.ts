/** What the page can ask about a contender's result. Rarely asked code is fetched when it is. */
import type { Frame } from '../core/geometry/path.ts';
import { resolveOptions } from '../core/method/options.ts';
import { findMethod } from '../core/pipeline/registry.ts';
import { createDeviationService } from './display/deviation-service.ts';
import { simulatedPathOf } from './display/servo-display.ts';
import { MEASURED_SETPOINTS, setpointsWithin } from './display/step-display.ts';
import { closeUpOf } from './display/trace.ts';
import type { Lane } from './lane.ts';
import type { Pool } from './pool.ts';
import type { PlotWindow } from './protocol.ts';

type Stations = readonly [from: number, to: number];

export function createQueries(pool: Pool, shownBy: (key: string) => Lane['shown'] | undefined) {
  /** A query's first argument is the contender. It gives null if that has no result. */
  const about =
    <Given extends unknown[], Answer>(
      answer: (shown: NonNullable<Lane['shown']>, ...given: Given) => Answer | Promise<Answer>,
    ) =>
    async (key: string, ...given: Given): Promise<Answer | null> => {
      const shown = shownBy(key);
      return shown ? answer(shown, ...given) : null;
    };

  return {
    ...createDeviationService(shownBy),

    phasePicture: about(async ({ trace, assignment }, range: PlotWindow['range']) => {
      const { phasePictureOf } = await import('./display/phase-picture.ts');
      const { signal } = new AbortController();
      return phasePictureOf(trace, assignment.contender.feedrate, range, (input) =>
        pool.run('explainSections', input, { lane: 'phase plane', signal, onProgress() {} }),
      );
    }),

    phaseState: about(async ({ trace }, station: number, upToSpeed2: number) => {
      const { phaseStateOf } = await import('./display/phase-picture.ts');
      return phaseStateOf(trace.plan, station, upToSpeed2);
    }),

    jerkCeiling: about(
      async ({ trace }, stations: number[], accelerations: number[], upToSpeed2: number) => {
        const { jerkCeilingOf } = await import('./display/phase-picture.ts');
        return jerkCeilingOf(trace.plan, stations, accelerations, upToSpeed2);
      },
    ),

    simulatedPath: about(
      ({ trace }, range: Stations, magnification: number, frame: Frame = 'workpiece') =>
        simulatedPathOf(trace, range, magnification, frame),
    ),

    /** For the highest feed of the program. */
    bandEdges: about(({ assignment: { contender, limits, toolpath } }) => {
      const method = findMethod('feedrate', contender.feedrate.id);
      let highest = 0;
      for (const { path } of toolpath.sections)
        for (const feed of path.feed) if (feed < Infinity) highest = Math.max(highest, feed);
      const options = resolveOptions(method, contender.feedrate.options);
      return (highest > 0 && method.bandEdges?.(highest, limits, options)) || [];
    }),

    stepReport: about(async ({ trace }) => {
      const { measureSteps } = await import('../core/analysis/step-meter.ts');
      return measureSteps(trace.plan, MEASURED_SETPOINTS);
    }),

    setpointsNear: about(({ trace }, ranges: readonly Stations[], frame: Frame) =>
      setpointsWithin(trace, ranges, frame),
    ),

    closeUp: about(
      ({ trace }, ranges: readonly Stations[], sag: number, frame: Frame = 'workpiece') =>
        closeUpOf(trace, ranges, sag, frame),
    ),
  };
}
