import { writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Command } from 'commander';
import { type SmoothedProgram, smoothProgram } from '../core/export/smooth-program.ts';
import { SettingError } from '../core/method/options.ts';
import { DEFAULT_TOLERANCE } from '../core/pipeline/plan.ts';
import { numberFrom } from './arguments.ts';
import { readText } from './input.ts';
import { loadMachine } from './machine.ts';
import { chooseContender } from './methods.ts';
import type { RunFlags } from './plan.ts';
import { checkOutputPath } from './setpoints-csv.ts';
import {
  ExitStatus,
  printable,
  printJson,
  printWarnings,
  Progress,
  systemFault,
  type Terminal,
} from './terminal.ts';

interface ExportFlags extends RunFlags {
  readonly output: string;
  readonly arcs: boolean;
}

export const addExportFlags = (command: Command): Command =>
  command
    .description('write the smoothed path as plain G1, G2 and G3')
    .requiredOption('--output <file>', 'where to write it')
    .option(
      '--tolerance <mm>',
      `in place of every G64 P (with neither: ${DEFAULT_TOLERANCE})`,
      numberFrom(0, 1000),
    )
    .option('--no-arcs', 'write the smoothed path in G1 alone')
    .option('--json', 'print JSON');

export function exportProgram(file: string, flags: ExportFlags, terminal: Terminal): number {
  if (flags.lines || flags.feed !== undefined || flags.feedOverride !== 100) {
    throw new SettingError(
      'export keeps every line and every F; leave out --lines, --feed and --feed-override',
    );
  }
  const chosen = chooseContender(flags, flags.set ?? [], (message) =>
    terminal.err(`note: ${message}\n`),
  );
  const { machine, tolerance, configure } = loadMachine(flags, terminal);
  const contender = configure(chosen);
  const setup = {
    machine,
    tolerance: flags.tolerance ?? tolerance ?? DEFAULT_TOLERANCE,
    overrideTolerance: flags.tolerance !== undefined,
  };
  checkOutputPath(flags.output, [file, flags.machine], '--output');
  const request = { text: readText(file), name: basename(file), readOptions: flags };
  const progress = new Progress(terminal);
  let smoothed: SmoothedProgram;
  try {
    smoothed = smoothProgram({ ...request, setup, contender, arcs: flags.arcs }, (done) =>
      progress.show('Smoothing', done),
    );
  } finally {
    progress.clear();
  }
  const { text, deviation, movesBefore, movesAfter, notes } = smoothed;
  try {
    writeFileSync(flags.output, text);
  } catch (error) {
    throw systemFault(`${flags.output}: cannot be written`, error);
  }
  printWarnings(terminal, file, notes);
  if (flags.json)
    printJson(terminal, { movesBefore, movesAfter, maxDeviationMm: deviation, warnings: notes });
  else {
    terminal.out(
      `${printable(flags.output)}: ${movesAfter} moves in place of ${movesBefore}, straying ` +
        `${deviation.toPrecision(3)} mm from the source. Simulate it before cutting.\n`,
    );
  }
  return ExitStatus.Done;
}
