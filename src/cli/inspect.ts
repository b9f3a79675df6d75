import { formatCount } from '../core/gcode/limits.ts';
import { measureProgram } from '../core/gcode/measure.ts';
import { READ_SWITCHES } from '../core/gcode/options.ts';
import { MoveKind, type Program } from '../core/gcode/program.ts';
import { type InputFlags, loadProgram } from './input.ts';
import { fixed, table } from './table.ts';
import { ExitStatus, printable, printJson, printWarnings, type Terminal } from './terminal.ts';

export function inspect(file: string, flags: InputFlags, terminal: Terminal): number {
  const { program, warnings } = loadProgram(file, flags);
  const measures = measureProgram(program);
  const { axes, dialect } = program;
  printWarnings(terminal, file, warnings);
  if (flags.json) {
    printJson(terminal, { ...measures, axes, dialect, warnings });
    return ExitStatus.Done;
  }
  const { feedLengthMm, feedMoves, bounds, end } = measures;
  const dialects = READ_SWITCHES.dialect;
  const row = (label: string, values: number[]) => [label, ...values.map((x) => fixed(x, 3))];
  const overview = table([
    ['Read as', dialects.kind === 'choice' ? dialects.choices[dialect] : dialect],
    ['Axes', axes.join(' ')],
    ['Moves', describeMoves(program)],
    ['Feed length', `${fixed(feedLengthMm, 3)} mm, over ${counted(feedMoves, 'move')}`],
  ]);
  const extent = [
    ['mm', 'X', 'Y', 'Z'],
    row('Feed from', bounds.min),
    row('Feed to', bounds.max),
    row(
      'Size',
      bounds.max.map((x, a) => x - bounds.min[a]),
    ),
    row('End', end),
  ];
  terminal.out(`${printable(file)}\n${overview}\n${table(extent, 1)}`);
  return ExitStatus.Done;
}

export const counted = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

export function describeMoves({ kind }: Program): string {
  const counts = [0, 0, 0, 0];
  for (const value of kind) counts[value]++;
  const parts = Object.entries(MoveKind).filter(([, value]) => counts[value] > 0);
  return (
    parts.map(([name, value]) => counted(counts[value], name.toLowerCase())).join(', ') || 'none'
  );
}
