/** What makes a program unsafe to rewrite. */
import { ProgramError } from '../gcode/problem.ts';
import { Origin, type Program } from '../gcode/program.ts';
import { hasAddress, isBetween, type LineWord } from './words.ts';

/** The program is sound, but its smoothed copy could do something that it does not. */
export class ExportRefusal extends ProgramError {}

const FLOW =
  'A loop, branch or subprogram runs a line from several places, so its corners have no one shape. Post the program without them.';
const EXTRUSION = 'The program extrudes, and the E of a move would not suit its smoothed length.';
const OTHER_AXES = 'The program moves axes besides X, Y and Z, and only those three are rewritten.';
const COMPENSATION =
  'Under cutter compensation the control offsets every move, and would gouge or stop at fillets smaller than the tool. Compensate in the CAM system.';
const THREADING = 'A thread is cut in step with the spindle, and must not be smoothed.';
const LATHE = 'This is a lathe’s mode or cycle, under which X may be a diameter.';
const TRANSFORM =
  'The coordinates are rotated, scaled, mirrored or polar from here on. Post the program in plain coordinates.';
const MACHINE_VALUE =
  'A value that only the machine knows is read here, and the smoothed path would fix it at a guess.';
const CORNER_WORDS = 'The control rounds or chamfers this corner itself, which is not modelled.';

const byCode = (...groups: [reason: string, codes: number[]][]) =>
  new Map(groups.flatMap(([reason, codes]) => codes.map((code) => [code, reason] as const)));

const G_REASONS = byCode(
  [FLOW, [65, 66, 66.1]],
  [COMPENSATION, [41, 41.1, 42, 42.1]],
  [THREADING, [32, 33, 33.1, 34, 76]],
  [LATHE, [7, 96]],
  [TRANSFORM, [16, 51, 51.1, 68, 68.2]],
  [OTHER_AXES, [43.4, 43.5, 234, 254]],
  ['In inverse time (G93) each F belongs to the length of its move. Post it in G94.', [93]],
);
const M_REASONS = byCode([FLOW, [97, 98, 99, 198]], [OTHER_AXES, [428]]);

/** The codes whose effect on later lines is known. */
const KNOWN_CODES = new Set([
  ...[0, 1, 2, 3, 4, 5, 5.1, 5.2, 5.3, 6.2, 8, 9, 10, 13.1, 15, 17, 18, 19, 20, 21, 23, 28, 28.1],
  ...[30, 30.1, 31, 38.2, 38.3, 38.4, 38.5, 40, 40.1, 43, 43.1, 44, 49, 50, 50.1, 52, 53, 54, 54.1],
  ...[55, 56, 57, 58, 59, 59.1, 59.2, 59.3, 60, 61, 61.1, 62, 63, 64, 67, 69, 69.1, 70, 71, 73, 74],
  ...[80, 81, 82, 83, 84, 85, 86, 87, 88, 89, 90, 90.1, 91, 91.1, 92, 92.1, 92.2, 92.3, 94, 95, 97],
  ...[98, 99, 103, 153, 154, 187, 255, 450, 451, 601, 602, 603, 641, 642, 643, 644, 645, 700, 710],
]);

const KEYWORD_REASONS: readonly (readonly [RegExp, string])[] = [
  [/^(SUB|CALL|IF|WHILE|DO\d*|REPEAT|GOTO\w*|FOR|LOOP|CASE|PROC)$/i, FLOW],
  [/^(RND|RNDM|CHF|CHR)$/i, CORNER_WORDS],
  [/^(TRAORI|TRANSMIT|TRACYL)$/i, OTHER_AXES],
  [/^DIAM(ON|90)$/i, LATHE],
];
const FRAME_KEYWORD = /^A?(TRANS|ROT|SCALE|MIRROR)$/i;
/** Positions, probe results, offsets and modes, which a program may read without setting. */
const STATE_PARAMETER = /#\s*(?:[45]\d{3}(?!\d)|<_[xyzabc]>)/i;

function reasonOfCode({ value, text }: LineWord, words: readonly LineWord[]): string | undefined {
  if (value === 10 && hasAddress(words, 'R') && words.some(isOffsetTable)) return TRANSFORM;
  if ((value === 70 || value === 71) && hasAddress(words, 'P')) return LATHE;
  const isOffset = (isBetween(value, 110, 129) && value !== 112) || isBetween(value, 500, 599);
  if (KNOWN_CODES.has(value) || isOffset) return undefined;
  return G_REASONS.get(value) ?? `${text} is not modelled, and may change what later moves mean.`;
}

const isOffsetTable = ({ address, value }: LineWord) => address === 'L' && value === 2;

function reasonOfWord(word: LineWord, words: readonly LineWord[]): string | undefined {
  const { kind, address, value, text } = word;
  if (kind === 'comment') return undefined;
  if (STATE_PARAMETER.test(text)) return MACHINE_VALUE;
  if (kind === 'checksum') return 'The lines are numbered and checksummed for one sender.';
  if (kind === 'keyword') {
    // Alone, a frame's keyword cancels the frame.
    const isAlone = words.every((w) => w === word || w.kind === 'comment' || w.address === 'N');
    if (FRAME_KEYWORD.test(text) && !isAlone) return TRANSFORM;
    return KEYWORD_REASONS.find(([pattern]) => pattern.test(text))?.[1];
  }
  if (text === ',' && /^[RC]$/.test(words[words.indexOf(word) + 1]?.address)) return CORNER_WORDS;
  if (kind === 'other') return undefined;
  if (address === 'G') return reasonOfCode(word, words);
  if (address === 'M') return Number.isNaN(value) ? MACHINE_VALUE : M_REASONS.get(value);
  if (address === '@' || address === '^') return TRANSFORM;
  const isOwned = () => words.some((w) => w.address === 'M' || (w.address === 'G' && w.value > 3));
  if (address === 'E' && !isOwned()) return EXTRUSION;
  return /^[UVW]$/.test(address) && !isOwned() ? OTHER_AXES : undefined;
}

/** Throws an `ExportRefusal` if this line rules the program out. */
export function checkLine(line: number, words: readonly LineWord[], program: Program): void {
  const refuse = (reason?: string) => {
    if (reason) throw new ExportRefusal(line, reason);
  };
  for (const word of words) refuse(reasonOfWord(word, words));
  const isDeletable = /^\/\d?$/.test(words.find(({ address }) => address !== 'N')?.text ?? '');
  if (isDeletable && words.some(({ address }) => /^[GFXYZ]$/.test(address)))
    refuse('The block delete switch decides whether this line runs, and the path depends on it.');
  const isCall = words.some(
    ({ kind, address }) =>
      kind === 'keyword' || (address === 'L' && program.dialect === 'sinumerik'),
  );
  if (isCall && program.warnings.some((warning) => warning.line === line))
    refuse('This command is not in the file, and may change what later moves mean.');
}

const OPEN_GUESSES: Readonly<Record<string, string>> = {
  units:
    'No G20 or G21 gives the units, and a wrong guess would change the tolerance 25-fold. Add one, or choose the units.',
  wholeNumbers:
    'A length without a decimal point means different things on different controls. Choose how it is read.',
};

/** The first thing in the program as read, rather than in its words, that rules it out. */
export function faultOf(program: Program): ExportRefusal | undefined {
  const { axes, points, line, origin } = program;
  const n = axes.length;
  const faults = program.guesses.flatMap(({ option, isChosen, line: at }) => {
    const reason = option === 'machineValue' ? MACHINE_VALUE : !isChosen && OPEN_GUESSES[option];
    return reason ? [new ExportRefusal(at, reason)] : [];
  });
  const turns = (move: number) =>
    axes.some((_, a) => a >= 3 && points[move * n + a] !== points[(move + 1) * n + a]);
  if (program.dialect === 'fanuc-lathe') faults.push(new ExportRefusal(line[0] ?? 1, LATHE));
  if (n > 3)
    faults.push(new ExportRefusal(line.find((_, move) => turns(move)) ?? line[0], OTHER_AXES));
  const repeated = origin.findIndex((how) => how === Origin.Loop || how === Origin.Subprogram);
  if (repeated >= 0) faults.push(new ExportRefusal(line[repeated], FLOW));
  return faults.sort((a, b) => a.line - b.line)[0];
}
