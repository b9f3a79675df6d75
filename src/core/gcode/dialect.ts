/** Tells a program's dialect from the marks that posts and slicers leave near its start. */
import type { Dialect } from './options.ts';
import { ProgramError } from './problem.ts';

const SAMPLE_LINES = 20_000;
const SAMPLE_CHARACTERS = 600_000;
const SAMPLE_WIDTH = 200;

const SLICER = /^;\s?(FLAVOR:|LAYER[:_]|.*(slicer|slic3r|\bcura|bambustudio|simplify3d))/i;
const PRINTER =
  /^(M(10[49]|1[49]0) ?[ST]\d|M8[23]\s*$|G92 ?E|G0?[0-3](?!\d).*\sE-?[\d.]|(PRINT_START|START_PRINT|SET_VELOCITY_LIMIT)\b)/i;
const SINUMERIK_HEADER = /^;?\s?%_N_/i;
const SINUMERIK =
  /\b(SUPA|GOTO[FB]|CIP|TRAORI|TRAFOOF|DIAMON|A?TRANS|A?ROT|G7[01]0|G64[1-5]|G500|FFWON|DEF (REAL|INT))\b|(CR|TURN)\s?=|\b[XYZTR]\d*=|^(MCALL )?(CYCLE\d+|MSG|WORKPIECE)\s?(\(|$)/i;
const FANUC_NURBS = /^G0?6\.2/i;
const FANUC = /^[O:]\d+\s*$|\bGOTO ?\d|\bDO ?\d|^G65 ?P|^M97 ?P/i;
const LATHE = /^(G0+ ?)?G28 ?U|^G50 ?S\d/i;
/** These mean a lathe unless the program has a Y or an M6. */
const LATHE_HINT = /G9[67](?!\d)|T\d{4}(?!\d)/i;
const MILL = /Y ?[-+.\d#[]|M0?6(?!\d)/i;
const LINUXCNC = /^O\s?(\d+|<.*>)\s*(sub|call|if|while|repeat|do)\b|#<|G64 ?P/i;
const CONVERSATIONAL = /^\d*\s*BEGIN PGM\b/i;

/** The dialect, and the line that shows it. It is certain where no other dialect has that code. */
export function detectDialect(text: string): {
  dialect: Dialect;
  line: number;
  isCertain?: boolean;
} {
  const lines = text.slice(0, SAMPLE_CHARACTERS).split(/\r\n?|\n/, SAMPLE_LINES);
  let fanucLine = 0;
  let isCertain = false;
  let moveLines = 0;
  let hintLine = 0;
  let isMill = false;
  for (let i = 0; i < lines.length && moveLines < 1000; i++) {
    const line = i + 1;
    const whole = lines[i].slice(0, SAMPLE_WIDTH).trim();
    if (SLICER.test(whole)) return { dialect: 'printer', line };
    if (SINUMERIK_HEADER.test(whole)) return { dialect: 'sinumerik', line };
    const code = whole.replace(/^N\d+\s*|\(.*\)|[(;].*/gi, '').trim();
    if (code === '') continue;
    moveLines++;
    if (CONVERSATIONAL.test(code)) {
      throw new ProgramError(
        line,
        'This is a Heidenhain conversational program. Post it as ISO G-code.',
      );
    }
    if (LINUXCNC.test(code)) return { dialect: 'linuxcnc', line };
    if (PRINTER.test(code) && !fanucLine) return { dialect: 'printer', line };
    if (SINUMERIK.test(code) && code[0] !== '%') return { dialect: 'sinumerik', line };
    if (LATHE.test(code)) return { dialect: 'fanuc-lathe', line };
    if (!hintLine && LATHE_HINT.test(code)) hintLine = line;
    isMill ||= MILL.test(code);
    isCertain ||= FANUC_NURBS.test(code);
    if (!fanucLine && (isCertain || FANUC.test(code))) fanucLine = line;
  }
  if (fanucLine && hintLine && !isMill) return { dialect: 'fanuc-lathe', line: hintLine };
  return fanucLine
    ? { dialect: 'fanuc', line: fanucLine, isCertain }
    : { dialect: 'linuxcnc', line: 1 };
}
