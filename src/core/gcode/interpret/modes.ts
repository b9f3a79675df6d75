/** The modal state of a control. G-codes are held in tenths: G61.1 is 611. */
import { DEGREE, INCH } from '../../math/units.ts';
import type { Dialect, ReadOptions } from '../options.ts';
import { Notation, PathMode } from '../program.ts';
import { type Block, Word } from '../syntax/block.ts';
import type { Scanner } from '../syntax/scanner.ts';

export const NO_MOTION = -1;

/** In mm/min. */
const DEFAULT_FEED = 1000;
/** Outside Fanuc's dialect, a whole P from here up is more likely milliseconds than seconds. */
const LONG_DWELL = 100;

export class Modes {
  readonly dialect: Dialect;
  /** A Fanuc or Haas lathe. Its `dialect` is 'fanuc', whose syntax it shares. */
  readonly isLathe: boolean;
  /** X words are diameters. */
  isDiameter = false;
  /** Millimetres in one unit of the program. */
  unit: number;
  areUnitsKnown = false;
  isIncremental = false;
  hasAbsoluteCentres: boolean;
  areCentresKnown = false;
  /** G16: the plane's first word is a radius, and its second an angle. */
  isPolar = false;
  /** The axis normal to the selected plane. */
  normal = 2;
  motion = NO_MOTION;
  /** The canned cycle in force. `motion` resumes when it is cancelled. */
  cycle = NO_MOTION;
  retractsToStart: boolean;
  feedMode: 'per-minute' | 'inverse-time' | 'per-revolution' = 'per-minute';
  /** As written, and the unit it was written in. */
  feedWord = 0;
  feedUnit = 1;
  feedsInMillimetres = false;
  spindleSpeed = 0;
  spindleSense = 0;
  tool = 0;
  pathMode: number = PathMode.Blend;
  /** `pathMode`, unless the block has a G9. */
  pathModeOfBlock: number = PathMode.Blend;
  tolerance = NaN;
  /** X, Y and Z are the tip's place on the workpiece. */
  isOnWorkpiece: boolean;
  readonly hasToolRadius: boolean;
  private readonly scanner: Scanner;

  constructor(scanner: Scanner, dialect: Dialect, switches: ReadOptions) {
    this.scanner = scanner;
    this.isLathe = dialect === 'fanuc-lathe';
    this.dialect = this.isLathe ? 'fanuc' : dialect;
    this.unit = switches.units === 'inch' ? INCH : 1;
    this.hasAbsoluteCentres = switches.arcCentres === 'absolute';
    this.isOnWorkpiece = switches.coordinates === 'workpiece';
    this.hasToolRadius = switches.toolRadius !== undefined;
    // A Fanuc starts in G98, and LinuxCNC in G99.
    this.retractsToStart = dialect === 'fanuc';
    if (this.isLathe) [this.isDiameter, this.normal, this.feedMode] = [true, 1, 'per-revolution'];
  }

  notation(): number {
    return (
      (this.unit === 1 ? 0 : Notation.Inch) |
      (this.isIncremental ? Notation.Incremental : 0) |
      (this.hasAbsoluteCentres ? Notation.AbsoluteCentres : 0) |
      (this.feedMode === 'inverse-time' ? Notation.InverseTime : 0) |
      (this.normal * Notation.PlaneUnit)
    );
  }

  setUnit(unit: number): void {
    if (!this.areUnitsKnown) this.feedUnit = unit;
    this.unit = unit;
    this.areUnitsKnown = true;
  }

  /** Says, the first time a length is read without them, that the units are a guess. */
  requireUnits(): void {
    if (this.areUnitsKnown) return;
    this.areUnitsKnown = true;
    const { scanner } = this;
    const hint = /inch|\d"/i.test(scanner.text.slice(0, 4000))
      ? ' Its comments suggest inches.'
      : '';
    scanner.notes.guess(scanner.line, 'units', 'mm', (units) =>
      units === 'mm'
        ? `No G20 or G21 gives the units, so they are taken as millimetres.${hint}`
        : 'No G20 or G21 gives the units, so they are taken as inches.',
    );
  }

  /** In mm/s over `linear` mm, or in rad/s over `rotary` radians where only those axes move. */
  feedOver(linear: number, rotary: number): number {
    const { scanner, feedMode } = this;
    const perMinute =
      feedMode === 'per-revolution' ? this.feedWord * this.spindleSpeed : this.feedWord;
    if (!(perMinute > 1e-100)) {
      const feed = scanner.notes.guess(scanner.line, 'defaultFeed', DEFAULT_FEED, explainFeed);
      return (feed / 60) * (linear > 0 ? 1 : DEGREE);
    }
    if (feedMode === 'inverse-time') return ((linear > 0 ? linear : rotary) * perMinute) / 60;
    return (perMinute * (linear > 0 ? this.feedUnit : DEGREE)) / 60;
  }

  /** The seconds that a block's P word stands for. */
  dwellOf(block: Block): number {
    const { scanner, dialect } = this;
    const value = block.get(Word.P, 0);
    if (value < 0) scanner.fail('A dwell cannot be negative.');
    if (value === 0) return 0;
    const isWhole = (block.withoutPoint & (1 << Word.P)) !== 0;
    const isMilliseconds =
      dialect === 'printer' || (isWhole && value >= (dialect === 'fanuc' ? 10 : LONG_DWELL));
    const sensible = isMilliseconds ? 'milliseconds' : 'seconds';
    const isOpen = isWhole && dialect !== 'printer' && (isMilliseconds || dialect === 'fanuc');
    const unit =
      isOpen || scanner.notes.isSet('dwellUnits')
        ? scanner.notes.guess(
            scanner.line,
            'dwellUnits',
            sensible,
            (taken) => `Controls differ on the unit of a dwell. P${value} is taken as ${taken}.`,
          )
        : sensible;
    return unit === 'seconds' ? value : value / 1000;
  }
}

const explainFeed = (feed: number) =>
  `No feed is in force for this move, so ${feed} mm/min is taken.`;
