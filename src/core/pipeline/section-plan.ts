/** The stages that run on one section. Inputs and results are plain data, so any thread can do it. */
import type { BlendContext } from '../blend/blend.ts';
import type { Motion } from '../feedrate/motion.ts';
import { optimal, planOptimal } from '../feedrate/optimal/optimal.ts';
import type { Program } from '../gcode/program.ts';
import type { Path, ProgrammedPath } from '../geometry/path.ts';
import type { Limits } from '../machine/machine.ts';
import { onMachine } from '../machine/map-path.ts';
import type { Mark } from '../method/method.ts';
import { type OptionValues, resolveOptions } from '../method/options.ts';
import { junctionsOnLine, type Section } from '../toolpath/toolpath.ts';
import type { Contender, MethodChoice } from './contender.ts';
import { explainFeedrate, type PlannedFeed } from './explain-feedrate.ts';
import { findMethod } from './registry.ts';
import { withRotaryMovesExact } from './rotary-moves.ts';
import { timingOf } from './timing.ts';

/** What a method said about a place, at a station counted from the section's start. */
export interface Note {
  readonly station: number;
  readonly message: string;
}

export interface BlendTask {
  readonly programmed: ProgrammedPath;
  readonly limits: Limits;
  readonly blend: MethodChoice;
  readonly junctionOptions: readonly (readonly [junction: number, options: OptionValues])[];
  /** The feedrate method, if it shapes the path itself. */
  readonly shaper?: MethodChoice;
}

interface Rehearsal {
  /** On the machine's axes. */
  readonly path: Path;
  readonly motion: Motion;
  readonly notes: readonly Note[];
}

export interface BlendedSection {
  /** On the machine's axes, whatever coordinates the program is in. */
  readonly path: Path;
  readonly notes: readonly Note[];
  /** What `optimal` made of the path, if the blend has asked it. */
  readonly rehearsal?: Rehearsal;
}

export interface PlannedSection extends BlendedSection {
  readonly motion: Motion;
}

export type OnProgress = (fraction: number) => void;
const ignore = () => {};

export function blendTask(
  program: Program,
  section: Section,
  limits: Limits,
  contender: Contender,
): BlendTask {
  const junctionOptions = (contender.cornerOptions ?? []).flatMap(({ line, options }) =>
    junctionsOnLine(program, section, line).map((junction) => [junction, options] as const),
  );
  const shaper = shaperOf(contender);
  return { programmed: section.path, limits, blend: contender.blend, junctionOptions, shaper };
}

export const shaperOf = ({ feedrate }: Contender): MethodChoice | undefined =>
  findMethod('feedrate', feedrate.id).shape && feedrate;

function shapeWith(shaper: MethodChoice, programmed: ProgrammedPath, context: BlendContext): Path {
  const method = findMethod('feedrate', shaper.id);
  return method.shape!(programmed, { ...context, options: resolveOptions(method, shaper.options) });
}

/** The programmed path as the task's blend is to see it. */
function pathToBlend({ programmed, blend }: BlendTask, context: BlendContext): ProgrammedPath {
  return findMethod('blend', blend.id).takesRotaryMoves
    ? programmed
    : withRotaryMovesExact(programmed, context.note);
}

function blendContext(
  task: BlendTask,
  notes: Note[],
  progress: OnProgress,
  rehearsals = new Map<Path, Rehearsal>(),
): BlendContext {
  const method = findMethod('blend', task.blend.id);
  const options = resolveOptions(method, task.blend.options);
  const overridden = new Map(
    task.junctionOptions.map(([junction, own]) => [
      junction,
      resolveOptions(method, { ...options, ...own }),
    ]),
  );
  return {
    limits: task.limits,
    options,
    optionsAt: (junction) => overridden.get(junction) ?? options,
    note: (station, message) => notes.push({ station, message }),
    progress,
    rehearse(blended, toBeat, onProgress) {
      const path = onMachine(blended, task.programmed, task.limits);
      const { limits } = task;
      const said: Note[] = [];
      const note = (station: number, message: string) => said.push({ station, message });
      const motion = planOptimal(path, { limits, note, progress: onProgress }, toBeat);
      if (!motion) return undefined;
      rehearsals.set(blended, { path, motion, notes: said });
      return timingOf(path, motion, limits.period);
    },
  };
}

export function blendSection(task: BlendTask, progress: OnProgress = ignore): BlendedSection {
  const notes: Note[] = [];
  const rehearsals = new Map<Path, Rehearsal>();
  const context = blendContext(task, notes, progress, rehearsals);
  const blended = task.shaper
    ? shapeWith(task.shaper, task.programmed, context)
    : findMethod('blend', task.blend.id).blend(pathToBlend(task, context), context);
  const rehearsal = rehearsals.get(blended);
  return {
    path: rehearsal?.path ?? onMachine(blended, task.programmed, task.limits),
    notes,
    rehearsal,
  };
}

/**
 * The blend's construction at one junction of a section that it has blended into `path`,
 * and then the feedrate method's if that is given.
 */
export function explainJunction(
  task: BlendTask,
  junction: number,
  path: Path,
  feed?: PlannedFeed,
): Mark[] {
  const method = findMethod('blend', task.blend.id);
  const context = blendContext(task, [], ignore);
  const marks = method.explain?.(pathToBlend(task, context), junction, context, path);
  return [...(marks ?? []), ...(feed ? explainFeedrate(task, junction, path, feed) : [])];
}

export function planSection(
  blended: BlendedSection,
  limits: Limits,
  feedrate: MethodChoice,
  progress: OnProgress = ignore,
): PlannedSection {
  const method = findMethod('feedrate', feedrate.id);
  const { path, rehearsal } = blended;
  if (rehearsal && method.id === optimal.id && Object.keys(feedrate.options ?? {}).length === 0) {
    return { path, motion: rehearsal.motion, notes: [...blended.notes, ...rehearsal.notes] };
  }
  const notes = [...blended.notes];
  const motion = method.plan(path, {
    limits,
    options: resolveOptions(method, feedrate.options),
    note: (station, message) => notes.push({ station, message }),
    progress,
  });
  return { path, motion, notes };
}
