/**
 * The service that the page talks to. It reads the program, holds each contender's plan and audits
 * it, in slices so that it stays responsive. Blends and planners run in the pool.
 */
import type { Program } from '../core/gcode/program.ts';
import { isolatedMoves, isolateLines } from '../core/gcode/isolate.ts';
import { readProgram } from '../core/gcode/read.ts';
import { limitsFor } from '../core/machine/machine.ts';
import type { HandleDrag } from '../core/method/method.ts';
import { offsetProgram } from '../core/offset/offset-program.ts';
import type { BlendComparison } from '../core/analysis/compare.ts';
import { resolveContender, toolpathFor } from '../core/pipeline/fixed-stages.ts';
import { buildToolpath } from '../core/toolpath/build-toolpath.ts';
import type { Toolpath, ToolpathSettings } from '../core/toolpath/toolpath.ts';
import { createAnalyses } from './analyses.ts';
import { copyOf } from './buffers.ts';
import { trialOf } from './compare.ts';
import { cornerOf, cornerPassOf } from './display/corner.ts';
import { drawOffset } from './display/offset-display.ts';
import { drawProgrammed } from './display/programmed-drawing.ts';
import { possibleExtras } from './display/servo-display.ts';
import { seriesOf, toolAt } from './display/trace.ts';
import { createExports } from './export/service.ts';
import { failureOf, Lane } from './lane.ts';
import { Outbox } from './outbox.ts';
import type { Pool } from './pool.ts';
import type {
  ContenderUpdate,
  Failure,
  HandleRequest,
  Interest,
  SceneRequest,
  TrialRequest,
  Update,
} from './protocol.ts';
import { createQueries } from './queries.ts';
import { SectionPlanner } from './section-planner.ts';

/** An opening of this many moves is planned first if a section this much longer starts in it. */
const OPENING_MOVES = 150;
const LONG_SECTION = 8 * OPENING_MOVES;

const NO_INTEREST: Interest = {
  window: { axis: 'distance', range: null, columns: 400 },
  place: null,
  corner: null,
};

const onProgress = () => {};
const same = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

function openingOf({ program, sections }: Toolpath, settings: ToolpathSettings): Toolpath | null {
  const isSlowToStart = sections.some(
    ({ firstMove, path }) => firstMove < OPENING_MOVES && path.count > LONG_SECTION,
  );
  if (!isSlowToStart || program.moveCount <= OPENING_MOVES) return null;
  const first = isolateLines(program, 1, program.line[OPENING_MOVES]);
  return first.moveCount < LONG_SECTION ? buildToolpath(first, settings) : null;
}

/** `send` may transfer the `transferablesOf` an update. */
export function createSession(pool: Pool, send: (update: Update) => void) {
  const planner = new SectionPlanner(pool);
  const lanes = new Map<string, Lane>();
  const outbox = new Outbox(send, () => [...lanes.values()].some((lane) => lane.isDueSoon));
  let interest = NO_INTEREST;
  /** As it is written, and as the tool's centre follows it. */
  let programs: { read: Program; centre: Program } | null = null;
  let readError: Failure | null = null;
  let built: { toolpath: Toolpath; opening: Toolpath | null; inputs: unknown } | null = null;
  let document = NaN;
  let trials = new AbortController();

  /** The details of a lane's result that the changed parts of the interest ask for. */
  function detailsOf({ shown }: Lane, changed: Partial<Interest>): ContenderUpdate {
    const { window, place, corner } = changed;
    const details: ContenderUpdate = {};
    if (window) details.series = shown && seriesOf(shown.trace, window);
    if (place !== undefined) details.tool = shown && place && toolAt(shown.trace, place);
    if (corner !== undefined || 'setpoints' in changed) {
      details.cornerPass =
        shown && cornerPassOf(shown.trace.plan, shown.assignment.contender, interest);
    }
    return details;
  }

  function addLane(key: string): Lane {
    const lane = new Lane(key, planner, (update) => {
      const details = update.outcome ? detailsOf(lane, interest) : {};
      outbox.post({ contenders: { [key]: { ...update, ...details } } });
    });
    lanes.set(key, lane);
    return lane;
  }

  /** Reads and builds what has changed. After an error, the last good program stays. */
  function prepare({ source, isolated, setup }: SceneRequest, update: Update): void {
    // A toolpath does not depend on the machine's limits.
    const settings = { ...setup, machine: { kinematics: setup.machine.kinematics } };
    const inputs = { isolated, settings };
    try {
      const read = source ? readProgram(source.text, source.options) : programs?.read;
      if (!read || (!source && same(inputs, built?.inputs))) return;
      const centre = source ? offsetProgram(read, source.options) : programs!.centre;
      const part = isolated ? isolateLines(centre, isolated.from, isolated.to) : centre;
      const toolpath = buildToolpath(part, settings);
      built = { toolpath, opening: openingOf(toolpath, settings), inputs };
      if (source) {
        [programs, readError] = [{ read, centre }, null];
        update.program = copyOf({ ...read, warnings: centre.warnings });
      }
      const moves: [number, number] = isolated
        ? isolatedMoves(read, isolated.from, isolated.to)
        : [0, read.moveCount];
      update.programmed = part.toolOffset
        ? drawOffset(toolpath, moves)
        : drawProgrammed(toolpath, moves[0]);
      update.corner = cornerOf(toolpath, interest.corner);
    } catch (error) {
      readError = failureOf(error);
    }
  }

  function forEachLane(only: string | undefined, act: (lane: Lane) => ContenderUpdate): Update {
    const chosen = [...lanes].filter(([key]) => (only ?? key) === key);
    return { contenders: Object.fromEntries(chosen.map(([key, lane]) => [key, act(lane)])) };
  }

  return {
    ...createAnalyses(pool, lanes, () => built?.toolpath),

    ...createExports(pool, lanes),

    ...createQueries(pool, (key) => lanes.get(key)?.shown),

    setScene(request: SceneRequest): void {
      const update: Update = { contenders: {} };
      prepare(request, update);
      update.readError = readError;
      const isAnother = update.programmed !== undefined && request.document !== document;
      if (isAnother) document = request.document;
      for (const [key, lane] of lanes) {
        if (isAnother || !(key in request.contenders)) lane.clear();
        if (!(key in request.contenders)) lanes.delete(key);
      }
      if (built) {
        const { editedAt } = request;
        const limits = limitsFor(request.setup.machine, built.toolpath.program.axes);
        const extras = possibleExtras(request.extras ?? [], limits);
        for (const [key, chosen] of Object.entries(request.contenders)) {
          const contender = resolveContender(chosen);
          const lane = lanes.get(key) ?? addLane(key);
          const toolpath = toolpathFor(built.toolpath, contender, request.setup);
          const opening = built.opening && toolpathFor(built.opening, contender, request.setup);
          lane.assign({ editedAt, toolpath, opening, limits, contender, extras });
          const gone = isAnother ? { outcome: null, ...detailsOf(lane, interest) } : {};
          update.contenders[key] = { state: lane.state, ...gone };
        }
      }
      outbox.post(update);
    },

    look(next: Interest): void {
      const changed: Partial<Interest> = Object.fromEntries(
        Object.entries(next).filter(
          ([name, value]) => !same(value, interest[name as keyof Interest]),
        ),
      );
      interest = next;
      const update = forEachLane(undefined, (lane) => detailsOf(lane, changed));
      if ('corner' in changed) update.corner = built && cornerOf(built.toolpath, next.corner);
      outbox.post(update);
    },

    /** Stops or restarts one contender's planning, or every one's. */
    control(action: 'cancel' | 'resume', key?: string): void {
      outbox.post(
        forEachLane(key, (lane) => {
          lane[action]();
          return { state: lane.state };
        }),
      );
    },

    measurePaper(index: number) {
      const { signal } = new AbortController();
      return pool.run('measurePaper', index, { lane: 'papers', signal, onProgress });
    },

    /** Null if the method fails on the way there. */
    dragHandle(request: HandleRequest): Promise<HandleDrag | null> {
      const { signal } = new AbortController();
      return pool
        .run('dragHandle', request, { lane: 'handle', signal, onProgress })
        .catch(() => null);
    },

    async tryBlend(request: TrialRequest): Promise<BlendComparison> {
      try {
        const trial = trialOf(built?.toolpath, interest.corner, request);
        const options = { lane: 'trials', signal: trials.signal, onProgress };
        return await pool.run('tryBlend', { ...request, trial }, options);
      } catch (error) {
        return { applies: false, reason: failureOf(error).message };
      }
    },

    /** Gives up every `tryBlend` that is still under way. */
    stopTrials(): void {
      trials.abort();
      trials = new AbortController();
    },
  };
}

export type Session = ReturnType<typeof createSession>;
