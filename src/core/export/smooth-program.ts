/** The blended path as plain G1, G2 and G3, for a control that does not blend. See docs/export.md. */
import type { ReadOptions } from '../gcode/options.ts';
import { type Problem, ProgramError } from '../gcode/problem.ts';
import type { Program } from '../gcode/program.ts';
import { readProgram } from '../gcode/read.ts';
import { limitsFor } from '../machine/machine.ts';
import type { Contender } from '../pipeline/contender.ts';
import { checkNominalCycleTime } from '../pipeline/cycle-time-bound.ts';
import { resolveContender } from '../pipeline/fixed-stages.ts';
import type { Setup } from '../pipeline/plan.ts';
import { findMethod } from '../pipeline/registry.ts';
import { blendSection, blendTask, type OnProgress } from '../pipeline/section-plan.ts';
import { buildToolpath } from '../toolpath/build-toolpath.ts';
import { moveAt, type Section } from '../toolpath/toolpath.ts';
import { compareCopy } from './read-back.ts';
import { ExportRefusal } from './refusals.ts';
import { findRuns, type Run } from './runs.ts';
import { SHARE, type WrittenRun, writeRun } from './smooth-run.ts';
import { followLines, type SourceLine } from './source-lines.ts';
import { commentSafe, Writer } from './writer.ts';

export interface SmoothingRequest {
  readonly text: string;
  /** The file's name, for the header. */
  readonly name: string;
  readonly readOptions?: ReadOptions;
  readonly setup: Setup;
  /** Only its blend is used: the control plans its own feed. */
  readonly contender: Contender;
  /** False writes the smoothed path in G1 alone. */
  readonly arcs?: boolean;
}

export interface SmoothedProgram {
  readonly text: string;
  /** The largest distance found between the two paths, either way, on reading `text` back. In mm. */
  readonly deviation: number;
  readonly movesBefore: number;
  readonly movesAfter: number;
  /** What was left as written, and what to know before running it. Lines are the original's. */
  readonly notes: readonly Problem[];
}

/** The blend's share of the progress. The rest is the check's. */
const BLENDING = 0.9;
/** What a control wants at the very top: the tape mark, and the program's number or name. */
const OPENING = /^\s*(?:%|[O:]\d|;\s*(?:%_N_|\$PATH))/i;

const OFFSET =
  'A tool radius is set, and the offset path is not written out. Offset the contour in the CAM system, or clear the radius.';

/** Each run's sections. A pause at both ends of every run makes the blend keep them. */
function sectionsOfRuns(program: Program, runs: readonly Run[], setup: Setup): Section[][] {
  const pauses = runs
    .flatMap(({ firstMove, endMove }) => [firstMove, endMove])
    .map((beforeMove) => ({ kind: 'pause' as const, beforeMove, line: 1, value: 0 }));
  const toolpath = buildToolpath({ ...program, events: pauses }, setup);
  checkNominalCycleTime(toolpath, limitsFor(setup.machine, program.axes));
  const ofRuns = runs.map((): Section[] => []);
  let r = 0;
  for (const section of toolpath.sections) {
    while (runs[r]?.endMove <= section.firstMove) r++;
    if (runs[r]?.firstMove <= section.firstMove) ofRuns[r].push(section);
  }
  return ofRuns;
}

function withBlendShare({ path, ...rest }: Section): Section {
  const shared = (tolerances: Float64Array) => tolerances.map((whole) => SHARE.blend * whole);
  const tolerances = {
    tolerance: shared(path.tolerance),
    cornerTolerance: shared(path.cornerTolerance),
  };
  return { ...rest, path: { ...path, ...tolerances } };
}

function headerOf(name: string, blend: string, program: Program, runs: readonly WrittenRun[]) {
  let tolerance = 0;
  for (const { path } of runs.flatMap(({ sections }) => sections))
    for (const each of [path.tolerance, path.cornerTolerance])
      tolerance = each.reduce((a, b) => Math.max(a, b), tolerance);
  const usesSemicolons = program.dialect === 'sinumerik' || program.dialect === 'printer';
  return [
    'Smoothed by Cornerlab. SIMULATE THIS PROGRAM BEFORE CUTTING.',
    `Source: ${commentSafe(name)}`,
    `Blend: ${blend}. Within ${Number(tolerance.toPrecision(6))} mm of the source.`,
  ].map((text) => (usesSemicolons ? `; ${text}` : `(${text})`));
}

function cautionsOf(program: Program, lines: readonly SourceLine[], runs: readonly Run[]) {
  const cautions: Problem[] = [];
  const blending = lines.findIndex(({ carried }) =>
    /(^| )G\s*64\b/i.test(carried.split(/[(;]/)[0]),
  );
  if (blending >= 0) {
    const message =
      'G64 is kept. A control that obeys it adds its own deviation, and grbl stops at it.';
    cautions.push({ line: blending + 1, message });
  }
  const computed = runs
    .map(({ firstMove, endMove }) => program.line.subarray(firstMove, endMove))
    .map((numbers) => numbers.find((line) => lines[line - 1].isComputed))
    .find(Boolean);
  if (computed) {
    const message =
      'Smoothed moves are plain numbers now. To change a parameter, do so in the source and export again.';
    cautions.push({ line: computed, message });
  }
  return cautions;
}

/** Throws a `ProgramError`, with the line and the reason, if it cannot be read or safely rewritten. */
export function smoothProgram(request: SmoothingRequest, progress?: OnProgress): SmoothedProgram {
  const { text, setup, arcs = true } = request;
  const readOptions = { ...request.readOptions, kinematics: setup.machine.kinematics };
  if (readOptions.toolRadius !== undefined) throw new ExportRefusal(1, OFFSET);
  const contender = resolveContender(request.contender);
  const program = readProgram(text, readOptions);
  const texts = text.split(/\r\n|\r|\n/);
  const lines = followLines(texts, program);
  const { runs, notes } = findRuns(program, lines, setup);
  const limits = limitsFor(setup.machine, program.axes);
  const said = new Map<string, Required<Problem>>();

  const blend = (section: Section) => {
    // A controller's own shaping keeps no tolerance, and it will shape the copy in its turn.
    const task = {
      ...blendTask(program, withBlendShare(section), limits, contender),
      shaper: undefined,
    };
    const { path, notes: ofBlend } = blendSection(task, (done) =>
      progress?.(
        (BLENDING * (section.firstMove + done * section.path.move.at(-1)!)) / program.moveCount,
      ),
    );
    for (const { station, message } of ofBlend) {
      const { line = program.line[moveAt(section, station)], count = 0 } = said.get(message) ?? {};
      said.set(message, { line, message, count: count + 1 });
    }
    progress?.((BLENDING * section.firstMove) / program.moveCount);
    return { ...section, blended: path };
  };

  const writer = new Writer();
  const written: WrittenRun[] = [];
  let copied = 0;
  const copyUpTo = (end: number) => {
    while (copied < end) writer.copy(lines[copied++]);
  };
  sectionsOfRuns(program, runs, setup).forEach((sections, r) => {
    if (sections.length === 0) return;
    copyUpTo(runs[r].firstLine - 1);
    written.push(writeRun(writer, program, lines, runs[r], sections.map(blend), arcs));
    copied = runs[r].lastLine;
  });
  copyUpTo(lines.length);

  const body = writer.lines.concat(texts.slice(lines.length));
  const start = body.findIndex((line) => line.trim() !== '' && !OPENING.test(line));
  const top = body.slice(0, Math.max(0, start)).findLastIndex((line) => OPENING.test(line)) + 1;
  body.splice(top, 0, ...headerOf(request.name, contender.blend.id, program, written));
  // A control may not run a last line that has no end.
  const smoothed = body.join('\n').replace(/(?<!\n)$/, '\n');

  const copy = readBack(smoothed, { ...readOptions, dialect: program.dialect });
  const deviation = compareCopy(program, copy, written);
  if (written.length === 0)
    notes.push({ line: 1, message: 'No two feed moves meet where they may be smoothed.' });
  else if (contender.blend.id === 'none') {
    const { name } = findMethod('blend', 'none');
    notes.push({ line: 1, message: `The blend is “${name}”, so corners stay sharp.` });
  }
  const all = [...notes, ...cautionsOf(program, lines, written), ...said.values()];
  return {
    text: smoothed,
    deviation,
    movesBefore: program.moveCount,
    movesAfter: copy.moveCount,
    notes: all.sort((a, b) => a.line - b.line),
  };
}

function readBack(text: string, options: ReadOptions): Program {
  try {
    return readProgram(text, options);
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;
    throw new ExportRefusal(1, `The smoothed program cannot be read back. ${error.message}`);
  }
}
