/**
 * The time-optimal feed under axis acceleration limits, by reachability (H. Pham and Q.-C. Pham,
 * "A New Approach to Time-Optimal Path Parameterization Based on Reachability Analysis", 2018): a
 * backward pass finds the highest b = ṡ² from which the rest can be run, and a forward pass is greedy.
 */
import type { Path } from '../../geometry/path.ts';
import type { Limits } from '../../machine/machine.ts';
import type { MotionBuilder } from '../motion.ts';
import { AccelerationGrid, BAND_SIZE, Cell } from './acceleration-grid.ts';
import { createZone, type Joins, type Zone } from './joins.ts';

/** Cells held before the settled ones are turned into motion. */
const WINDOW = 2048;

export class AccelerationPlanner {
  /** Grid cells planned so far. */
  cellCount = 0;
  private readonly grid: AccelerationGrid;
  private readonly joins: Joins;
  private readonly length: Float64Array;
  private readonly motion: MotionBuilder;
  private readonly zone = createZone();
  /** b at the start of the grid's first cell. */
  private entry = 0;

  constructor(path: Path, limits: Limits, joins: Joins, motion: MotionBuilder) {
    this.grid = new AccelerationGrid(path, limits);
    this.joins = joins;
    this.length = path.length;
    this.motion = motion;
  }

  /** Plans pieces `first` up to `end`, from rest to rest. */
  plan(first: number, end: number, reached: (piece: number) => void): void {
    const { grid, joins } = this;
    let piece = first;
    let window = WINDOW;
    const addZone = (zone: Zone) => grid.addZone(piece, zone);
    this.entry = 0;
    for (; piece < end; piece++) {
      const at = grid.count * grid.stride;
      joins.forEachZone(piece, this.length[piece], this.zone, addZone);
      if (piece > first && joins.speed[piece - 1] ** 2 < grid.cells[at + Cell.EntryCap]) {
        grid.cells[at + Cell.EntryCap] = joins.speed[piece - 1] ** 2;
        grid.cells[at + Cell.EntryBinding] = joins.binding[piece - 1];
      }
      if (grid.count < window) continue;
      this.sweepForward(this.sweepBackward());
      window = Math.max(WINDOW, 2 * grid.count);
      reached(piece);
    }
    this.sweepBackward();
    this.sweepForward(grid.count);
  }

  /** Brakes to rest at the grid's end, and returns how many cells that does not affect. */
  private sweepBackward(): number {
    const { cells, stride, count } = this.grid;
    let settled = 0;
    let next = 0;
    for (let i = count - 1; i >= 0; i--) {
      const at = i * stride;
      const twice = 2 * cells[at + Cell.Length];
      const bands = at + Cell.Bands;
      const bandsEnd = bands + BAND_SIZE * cells[at + Cell.BandCount];
      const exit = Math.min(next, cells[at + Cell.EndCap]);
      let braking = Infinity;
      for (let k = bands; k < bandsEnd; k += BAND_SIZE) {
        const carry = 1 - twice * cells[k];
        const room = twice * cells[k + 1];
        if (carry > 0 ? exit + room < braking * carry : room < -braking * carry) {
          braking = carry > 0 ? (exit + room) / carry : -room / carry;
        }
      }
      next = highestInBands(
        cells,
        bands,
        bandsEnd,
        Math.min(braking, cells[at + Cell.StartCap], cells[at + Cell.EntryCap]),
      );
      cells[at + Cell.Reachable] = next;
      if (settled === 0 && next < braking) settled = i;
    }
    return settled;
  }

  private sweepForward(count: number): void {
    const { grid } = this;
    const { cells, stride } = grid;
    let b = this.entry;
    for (let i = 0; i < count; i++) {
      const at = i * stride;
      const twice = 2 * cells[at + Cell.Length];
      const bands = at + Cell.Bands;
      const bandsEnd = bands + BAND_SIZE * cells[at + Cell.BandCount];
      let exit = Math.min(
        cells[at + Cell.EndCap],
        i + 1 < grid.count ? cells[at + stride + Cell.Reachable] : 0,
      );
      for (let k = bands; k < bandsEnd; k += BAND_SIZE)
        exit = Math.min(exit, b + twice * (cells[k + 1] - cells[k] * b));
      exit = Math.max(0, exit);
      if (!this.addTrapezoid(at, b, exit)) {
        this.addRamp(at, 0, twice / 2, b, exit, bindingOf(cells, at, b, exit));
      }
      b = exit;
    }
    this.entry = b;
    this.cellCount += count;
    grid.drop(count);
  }

  /** Where there is acceleration to spare, bulges b towards the cap. This makes a line exact in one cell. */
  private addTrapezoid(at: number, entry: number, exit: number): boolean {
    const { cells } = this.grid;
    const length = cells[at + Cell.Length];
    const startCap = cells[at + Cell.StartCap];
    const slopeLoad = cells[at + Cell.SlopeLoad];
    const bendLoad = cells[at + Cell.BendLoad];
    const apex = (((entry + exit) / 2) * slopeLoad + length) / (slopeLoad + length * bendLoad);
    const highest = Math.min(apex, Math.max(startCap, cells[at + Cell.EndCap]));
    const rise = (2 * (1 - highest * bendLoad)) / slopeLoad;
    const capSlope = (cells[at + Cell.EndCap] - startCap) / length;
    if (!(rise * length > Math.abs(exit - entry))) return false;
    let cruiseFrom =
      rise > capSlope ? Math.max(0, (startCap - entry) / (rise - capSlope)) : Infinity;
    let cruiseTo =
      rise > -capSlope
        ? Math.min(length, (exit + rise * length - startCap) / (rise + capSlope))
        : -Infinity;
    if (cruiseFrom > cruiseTo) cruiseFrom = cruiseTo = (exit - entry + rise * length) / (2 * rise);
    const top = entry + rise * cruiseFrom;
    const topEnd = exit + rise * (length - cruiseTo);
    this.addRamp(at, 0, cruiseFrom, entry, top, cells[at + Cell.SlopeBinding]);
    this.addRamp(at, cruiseFrom, cruiseTo, top, topEnd, cells[at + Cell.CapBinding]);
    this.addRamp(at, cruiseTo, length, topEnd, exit, cells[at + Cell.SlopeBinding]);
    return true;
  }

  private addRamp(
    at: number,
    from: number,
    to: number,
    entry: number,
    exit: number,
    binding: number,
  ): void {
    if (to <= from) return;
    const { cells } = this.grid;
    const speed = Math.sqrt(entry);
    const gain = Math.sqrt(exit) - speed;
    const duration = (to - from) / (speed + gain / 2);
    this.motion.addConstantJerk(
      cells[at + Cell.Piece],
      duration,
      cells[at + Cell.From] + from,
      speed,
      gain / duration,
      0,
      binding,
    );
  }
}

/** The highest b up to `b` at which the bands share an s̈. They all hold s̈ = 0 at b = 0. */
function highestInBands(cells: Float64Array, bands: number, bandsEnd: number, b: number): number {
  for (;;) {
    let ceiling = Infinity;
    let floor = -Infinity;
    let upper = bands;
    let lower = bands;
    for (let k = bands; k < bandsEnd; k += BAND_SIZE) {
      const centre = -cells[k] * b;
      if (centre + cells[k + 1] < ceiling) {
        ceiling = centre + cells[k + 1];
        upper = k;
      }
      if (centre - cells[k + 1] > floor) {
        floor = centre - cells[k + 1];
        lower = k;
      }
    }
    if (floor <= ceiling) return b;
    const crossing = (cells[upper + 1] + cells[lower + 1]) / (cells[upper] - cells[lower]);
    if (!(crossing < b)) return b;
    b = crossing;
  }
}

/** The limit that a cell comes closest to. */
function bindingOf(cells: Float64Array, at: number, entry: number, exit: number): number {
  const acceleration = (exit - entry) / (2 * cells[at + Cell.Length]);
  let load = Math.min(entry / cells[at + Cell.StartCap], exit / cells[at + Cell.EndCap]);
  let binding = cells[at + Cell.CapBinding];
  const bands = at + Cell.Bands;
  for (let k = bands; k < bands + BAND_SIZE * cells[at + Cell.BandCount]; k += BAND_SIZE) {
    const used = Math.abs(acceleration + cells[k] * entry);
    if (used <= load * cells[k + 1]) continue;
    load = used / cells[k + 1];
    binding = cells[k + 2];
  }
  return entry > load * cells[at + Cell.EntryCap] ? cells[at + Cell.EntryBinding] : binding;
}
