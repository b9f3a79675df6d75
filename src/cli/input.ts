/** Reading a program from a file, with the flags that `inspect` and `plan` share. */
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { decodeProgram } from '../core/gcode/decode.ts';
import { isolateLines } from '../core/gcode/isolate.ts';
import { READ_LIMITS, TOO_LARGE } from '../core/gcode/limits.ts';
import {
  type Guess,
  type OffsetOptions,
  READ_SWITCHES,
  type ReadSwitches,
  SIDES,
  type SwitchName,
  TOOL_RADIUS,
} from '../core/gcode/options.ts';
import { type Problem, ProgramError } from '../core/gcode/problem.ts';
import type { Program } from '../core/gcode/program.ts';
import { readProgram } from '../core/gcode/read.ts';
import type { Kinematics } from '../core/machine/kinematics.ts';
import { offsetProgram } from '../core/offset/offset-program.ts';
import { lineRange, numberFrom } from './arguments.ts';
import { systemFault } from './terminal.ts';

export interface InputFlags extends ReadSwitches, OffsetOptions {
  readonly lines?: [number, number];
  readonly json?: boolean;
}

const CHUNK = 1 << 20;

const flagOf = (name: string) =>
  `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

export function addInputFlags(command: Command): Command {
  command
    .argument('<file>', 'a G-code program')
    .optionsGroup('Reading (a switch left out is guessed):');
  command.option('--lines <a-b>', 'only the moves of these lines', lineRange);
  for (const [name, entry] of Object.entries(READ_SWITCHES)) {
    const help =
      entry.kind === 'number' && entry.unit ? `${entry.help}, in ${entry.unit}` : entry.help;
    const option = new Option(`${flagOf(name)} <${entry.kind}>`, help);
    command.addOption(
      entry.kind === 'choice'
        ? option.choices(Object.keys(entry.choices))
        : option.argParser(numberFrom(entry.min, entry.max)),
    );
  }
  return command
    .optionsGroup('Tool offset:')
    .option(
      '--tool-radius <mm>',
      'apply G41 and G42 with this radius, or offset every contour to --side',
      numberFrom(TOOL_RADIUS.min, TOOL_RADIUS.max),
    )
    .addOption(
      new Option('--side <side>', 'the tool’s side of every contour').choices(Object.keys(SIDES)),
    )
    .hook('preAction', () => {
      const { side, toolRadius } = command.opts<OffsetOptions>();
      if (side && toolRadius === undefined) command.error('error: --side needs a --tool-radius');
    });
}

/** A file's text. A pipe has no size to check, so it is read in chunks, up to the limit. */
export function readText(file: string): string {
  const chunks: Uint8Array[] = [];
  let size: number;
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    size = fstatSync(descriptor).size;
    for (let total = 0, count = 1; count > 0 && size <= READ_LIMITS.bytes;) {
      const chunk = Buffer.allocUnsafe(CHUNK);
      count = readSync(descriptor, chunk);
      chunks.push(count < CHUNK ? Buffer.from(chunk.subarray(0, count)) : chunk);
      size = Math.max(size, (total += count));
    }
  } catch (error) {
    throw systemFault(`${file}: cannot be read`, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  if (size > READ_LIMITS.bytes) throw new ProgramError(1, TOO_LARGE);
  return decodeProgram(Buffer.concat(chunks));
}

/** The program, and its warnings and open guesses as one list. */
export function loadProgram(
  file: string,
  flags: InputFlags,
  kinematics?: Kinematics,
): { program: Program; warnings: Problem[] } {
  const switches = Object.fromEntries(
    Object.keys(READ_SWITCHES).map((name) => [name, flags[name as SwitchName]]),
  );
  const options = { ...switches, kinematics, toolRadius: flags.toolRadius, side: flags.side };
  const whole = offsetProgram(readProgram(readText(file), options), options);
  const program = flags.lines ? isolateLines(whole, ...flags.lines) : whole;
  const warnings = [
    ...program.warnings,
    ...program.guesses.filter(({ isChosen }) => !isChosen).map(withFlag),
  ];
  if (program.moveCount === 0) {
    const message = flags.lines ? 'The chosen lines make no move.' : 'The program makes no move.';
    warnings.push({ line: flags.lines?.[0] ?? 1, message, count: 1 });
  }
  return { program, warnings: warnings.sort((a, b) => a.line - b.line) };
}

function withFlag({ line, message, count, option, value }: Guess): Problem {
  const entry = READ_SWITCHES[option];
  const others =
    entry.kind === 'choice'
      ? Object.keys(entry.choices)
          .filter((choice) => choice !== value)
          .join('|')
      : 'N';
  return { line, message: `${message} To change this: ${flagOf(option)} ${others}`, count };
}
