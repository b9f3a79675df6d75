/** The commands and their flags. */
import { existsSync, readFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { Command, CommanderError } from 'commander';
import { ProgramError } from '../core/gcode/problem.ts';
import { SettingError } from '../core/method/options.ts';
import { DEFAULT_TOLERANCE } from '../core/pipeline/plan.ts';
import { DEFAULT_ANGULAR_TOLERANCE, MAX_ANGULAR_TOLERANCE } from '../core/toolpath/toolpath.ts';
import { DEGREE } from '../core/math/units.ts';
import { DEFAULT_METHODS } from '../core/pipeline/registry.ts';
import { axisLimits, collect, limit, numberFrom, port } from './arguments.ts';
import { addExportFlags, exportProgram } from './export.ts';
import { addInputFlags } from './input.ts';
import { inspect } from './inspect.ts';
import { PRESET_IDS } from './machine.ts';
import { listMethods, methodsOf, STAGES } from './methods.ts';
import { plan } from './plan.ts';
import { HOST, serveSite } from './serve.ts';
import { addSweepFlags, sweep } from './sweep.ts';
import { ExitStatus, InputError, printable, type Terminal } from './terminal.ts';

const DEFAULT_PORT = 4173;

/** This file lies two folders down as source, and three when built. */
const PACKAGE_ROOT = ['../../', '../../../']
  .map((path) => new URL(path, import.meta.url))
  .find((folder) => existsSync(new URL('package.json', folder)));

/** Runs a command line and gives its exit status. */
export async function run(args: readonly string[], terminal: Terminal): Promise<number> {
  let status: number = ExitStatus.Done;
  const onFile =
    <Flags>(action: (file: string, flags: Flags, terminal: Terminal) => number) =>
    (file: string, flags: Flags) => {
      try {
        status = action(file, flags, terminal);
      } catch (error) {
        throw error instanceof ProgramError
          ? new InputError(`${file}:${error.line}: ${error.message}`)
          : error;
      }
    };
  const root = rootCommand(terminal);
  root
    .command('methods')
    .description('list the methods and their options')
    .option('--json', 'print JSON')
    .action((flags) => void listMethods(flags, terminal));
  addInputFlags(
    root
      .command('inspect')
      .description('read a program and measure its path')
      .option('--json', 'print JSON'),
  ).action(onFile(inspect));
  addInputFlags(addPlanFlags(root.command('plan'))).action(onFile(plan));
  addInputFlags(addRunFlags(addSweepFlags(root.command('sweep')))).action(onFile(sweep));
  addInputFlags(addRunFlags(addExportFlags(root.command('export')))).action(onFile(exportProgram));
  // Set last, or the commands would inherit it. It lets a mistyped command be named as one.
  root.allowExcessArguments();
  try {
    await root.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    if (error instanceof CommanderError)
      return error.exitCode === 0 ? ExitStatus.Done : ExitStatus.BadUsage;
    if (!(error instanceof SettingError || error instanceof InputError)) throw error;
    terminal.err(`${error instanceof SettingError ? 'error: ' : ''}${printable(error.message)}\n`);
    return error instanceof SettingError ? ExitStatus.BadUsage : ExitStatus.BadInput;
  }
}

function rootCommand(terminal: Terminal): Command {
  const { version } = JSON.parse(readFileSync(new URL('package.json', PACKAGE_ROOT), 'utf8'));
  return new Command('cornerlab')
    .description(
      'CNC corner blending and feedrate planning. With no command, serves the playground.',
    )
    .version(version)
    .exitOverride()
    .enablePositionalOptions()
    .helpCommand(true)
    .configureOutput({ writeOut: terminal.out, writeErr: terminal.err })
    .option(
      '--port <n>',
      `the port on ${HOST}; 0 is any free one (default: ${DEFAULT_PORT}, or any)`,
      port,
    )
    .action(async (flags: { port?: number }, command: Command) => {
      if (command.args.length > 0) {
        throw new SettingError(
          `there is no command "${command.args[0]}"; choose from methods, inspect, plan, sweep, export`,
        );
      }
      const site = fileURLToPath(new URL('dist/site', PACKAGE_ROOT));
      const server = await serveSite(
        site,
        flags.port === undefined ? [DEFAULT_PORT, 0] : [flags.port],
      );
      terminal.out(`http://${HOST}:${(server.address() as AddressInfo).port}/\n`);
      if (terminal.isInteractive)
        terminal.err('Open that address in a browser. Ctrl+C stops the server.\n');
    });
}

function addPlanFlags(command: Command): Command {
  command
    .description('blend, plan and audit a program')
    .option('--json', 'print JSON')
    .option('--setpoints <out.csv>', 'write the position at every servo period')
    .option('--servo', 'simulate the drives, and report tracking and contour error')
    .option('--steps', 'report feed fluctuation and the cost of a step, even for exact')
    .option('--why', 'show where the time goes, and what 10 % more of each limit would save')
    .option('--strict', 'exit with status 3 if the audit fails');
  return addRunFlags(command).option(
    '--tolerance <mm>',
    `in place of every G64 P (with neither: ${DEFAULT_TOLERANCE})`,
    numberFrom(0, 1000),
  );
}

/** The methods, the machine, and every override but the tolerance. */
function addRunFlags(command: Command): Command {
  command.optionsGroup('Methods ("cornerlab methods" describes them):');
  for (const stage of STAGES) {
    command.option(
      `--${stage} <id>`,
      methodsOf(stage)
        .map(({ id }) => id)
        .join(', '),
      DEFAULT_METHODS[stage],
    );
  }
  return command
    .option('--set <name=value>', 'an option of a chosen method; repeatable', collect)
    .optionsGroup('Machine (a limit is one value, or x,y,z[,a,b,c]; mm or degrees):')
    .option(
      '--machine <preset|file>',
      `${PRESET_IDS}, a JSON file, a grbl $$ dump, a Klipper printer.cfg or a LinuxCNC INI (default: router)`,
    )
    .option('--velocity <v>', 'axis velocity, per second', axisLimits('velocity'))
    .option(
      '--acceleration <a>',
      'axis acceleration, per second squared',
      axisLimits('acceleration'),
    )
    .option('--jerk <j|none>', 'axis jerk, per second cubed', axisLimits('jerk'))
    .option('--period <s>', 'the servo period (default: 0.001)', limit('period'))
    .option(
      '--chord-error <mm|none>',
      'the most sag between two setpoints (default: none)',
      limit('chordError'),
    )
    .optionsGroup('Overrides:')
    .option(
      '--angular-tolerance <degrees>',
      'how far the tool’s direction may stray on five axes',
      numberFrom(0, MAX_ANGULAR_TOLERANCE / DEGREE),
      DEFAULT_ANGULAR_TOLERANCE / DEGREE,
    )
    .option('--feed <mm/min>', 'in place of every F', numberFrom(0.001, 1e9))
    .option(
      '--feed-override <percent>',
      'scales every feed, but not rapids',
      numberFrom(1, 1000),
      100,
    );
}
