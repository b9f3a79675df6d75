/** What each G-code does to the modes, or what role it gives the block. Codes are in tenths. */
import { INCH } from '../../math/units.ts';
import { PathMode } from '../program.ts';
import { AXIS_MASK, type Block, maskOf, Word } from '../syntax/block.ts';
import { THROUGH_POINT } from '../syntax/sinumerik.ts';
import { CYCLES } from './cycles.ts';
import { isLatheCycle } from './lathe.ts';
import { type Modes, NO_MOTION } from './modes.ts';
import type { Tool } from './tool.ts';

export type Role =
  /** It has been applied, or needs nothing. */
  | 'mode'
  | 'motion'
  | 'cycle'
  | 'work-offset'
  /** It acts on this block alone, and the block's words are its own. */
  | 'action'
  | 'unknown';

const tenths = (...codes: number[]) => new Set(codes.map((code) => Math.round(code * 10)));

const MOTIONS = tenths(0, 1, 2, 3, 5, 5.1, 5.2, 6.2, 31, 32, 33, 38.2, 38.3, 38.4, 38.5);
const ACTIONS = tenths(
  4,
  5.3,
  10,
  28,
  28.1,
  30,
  30.1,
  50,
  50.1,
  51,
  51.1,
  52,
  53,
  65,
  66,
  67,
  68,
  69,
  92,
  92.1,
  92.2,
  92.3,
);
/** Cancellations, and modes with no bearing on the programmed path. */
const HARMLESS = tenths(13.1, 23, 40.1, 62, 63, 69.1, 97, 103, 113, 255, 450, 451, 601, 602, 603);

/** On a Sinumerik these set offsets or go home, and the axis words are theirs. */
const SINUMERIK_OWN = tenths(58, 59, 74, 75);

const COMPENSATION = tenths(40, 41, 41.1, 42, 42.1);
const NO_RADIUS =
  'Cutter compensation (G41, G42) is not applied: this is the programmed path. To apply it, give a tool radius: under Tool offset in the settings, or with --tool-radius.';

/** Modes that leave their block's move as it is written. */
const UNMODELLED = new Map([
  [435, 'The tool vectors I, J and K of G43.5 are not read, so the rotary axes stand still.'],
  [960, 'Constant surface speed (G96) is not modelled: S is read as revolutions a minute.'],
  [1870, 'The smoothing level of G187 is not read. Set the tolerance instead.'],
  [2540, 'Dynamic work offsets (G254) are not applied.'],
]);

export function applyGCode(tool: Tool, block: Block, code: number): Role {
  const { modes, scanner } = tool;
  if (code <= 30 && code % 10 === 0) return 'motion';
  if (modes.isLathe && isLatheCycle(block, code)) return 'unknown';
  if (applyMode(tool, block, code) || isLookAhead(block, code)) return 'mode';
  if (COMPENSATION.has(code)) return compensate(tool, code);
  if (modes.dialect === 'sinumerik' && block.present & AXIS_MASK && SINUMERIK_OWN.has(code))
    return 'unknown';
  if (code === THROUGH_POINT) return 'motion';
  if (modes.dialect !== 'fanuc' && code >= 1100 && code <= 1290) return 'unknown';
  if (MOTIONS.has(code)) return 'motion';
  if (ACTIONS.has(code)) return 'action';
  // On a lathe, G76 cuts a thread.
  if (CYCLES.has(code)) return code === 760 && modes.dialect !== 'fanuc' ? 'unknown' : 'cycle';
  if (workOffsetOf(block, code) !== undefined) return 'work-offset';
  const warning = UNMODELLED.get(code);
  if (warning) scanner.warn(warning);
  return warning || HARMLESS.has(code) ? 'mode' : 'unknown';
}

function compensate({ modes, scanner, frame, builder }: Tool, code: number): Role {
  const isMirrored = frame.handedness(modes.normal) < 0;
  builder.compensate(code === 400 ? null : code < 420 !== isMirrored ? 'left' : 'right');
  if (code !== 400 && !modes.hasToolRadius) scanner.warn(NO_RADIUS);
  return 'mode';
}

/** Fanuc's G05 P10000 and G05.1 Q1 switch look-ahead, and share their numbers with splines. */
function isLookAhead(block: Block, code: number): boolean {
  if (code === 50) return !(block.present & (AXIS_MASK | maskOf('IJ')));
  if (code !== 51 || !block.has(Word.Q)) return false;
  block.present &= ~(AXIS_MASK | maskOf('R'));
  return true;
}

/** The number of the offset that a code selects: 1 for G54, and from 101 for extended ones. */
export function workOffsetOf(block: Block, code: number): number | undefined {
  if (code === 541 || code === 1540) return 100 + block.get(Word.P, 1);
  if (code === 590 && block.has(Word.P)) return block.value[Word.P];
  if (code >= 591 && code <= 593) return code - 584;
  if (code % 10 !== 0) return undefined;
  if (code >= 540 && code <= 590) return code / 10 - 53;
  if (code >= 1100 && code <= 1290 && code !== 1120 && code !== 1130) return code / 10 - 9;
  return code >= 5000 && code <= 5990 ? code / 10 : undefined;
}

function applyMode({ modes, scanner, centre }: Tool, block: Block, code: number): boolean {
  switch (code) {
    case 70:
    case 80:
      // A Fanuc's G07 is a hypothetical axis, and its G08 is look-ahead.
      if (modes.dialect === 'fanuc') return code === 80;
      modes.isDiameter = code === 70;
      break;
    case 90:
      modes.pathModeOfBlock = PathMode.ExactStop;
      break;
    case 150:
    case 160:
      modes.isPolar = code === 160;
      break;
    case 170:
    case 180:
    case 190:
      modes.normal = 19 - code / 10;
      break;
    case 430:
    case 434:
    case 440:
    case 490:
    case 2340:
      centre.ask('G', code === 434 || code === 2340);
      break;
    case 700:
    case 710:
      // With these words they are a lathe's cycles or Haas's bolt patterns.
      if (block.present & maskOf('PQUIJ') && modes.dialect !== 'sinumerik') return false;
      modes.setUnit(code === 700 ? INCH : 1);
      // A Sinumerik's G70 leaves feeds in millimetres.
      modes.feedsInMillimetres = modes.dialect === 'sinumerik';
      break;
    case 200:
    case 210:
    case 7000:
    case 7100:
      modes.setUnit(code === 200 || code === 7000 ? INCH : 1);
      modes.feedsInMillimetres = false;
      break;
    case 600:
      if (modes.dialect === 'sinumerik') setPathMode(modes, block, PathMode.ExactStop);
      else scanner.warn('The one-way approach of G60 is not modelled.');
      break;
    case 610:
    case 611:
      setPathMode(modes, block, code === 610 ? PathMode.ExactPath : PathMode.ExactStop);
      break;
    case 640:
    case 6410:
    case 6420:
    case 6430:
    case 6440:
    case 6450:
      setPathMode(modes, block, PathMode.Blend);
      if (block.get(Word.P, 0) < 0) scanner.fail('The tolerance P of G64 cannot be negative.');
      break;
    case 800:
      modes.cycle = NO_MOTION;
      break;
    case 900:
    case 910:
      modes.isIncremental = code === 910;
      break;
    case 901:
    case 911:
      modes.hasAbsoluteCentres = code === 901;
      modes.areCentresKnown = true;
      break;
    case 930:
    case 940:
    case 950:
      setFeedMode(
        modes,
        code === 930 ? 'inverse-time' : code === 940 ? 'per-minute' : 'per-revolution',
      );
      break;
    case 980:
    case 990:
      if (modes.isLathe) setFeedMode(modes, code === 980 ? 'per-minute' : 'per-revolution');
      else modes.retractsToStart = code === 980;
      break;
    default:
      return false;
  }
  return true;
}

function setPathMode(modes: Modes, block: Block, mode: number): void {
  modes.pathMode = mode;
  if (!block.hasG(90)) modes.pathModeOfBlock = mode;
}

/** An F means nothing in another mode. */
function setFeedMode(modes: Modes, mode: Modes['feedMode']): void {
  if (mode !== modes.feedMode) modes.feedWord = 0;
  modes.feedMode = mode;
}
