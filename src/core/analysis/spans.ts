/** A section's motion cut wherever its phase or its move changes. */
import type { Motion } from '../feedrate/motion.ts';
import { ArcLength } from '../geometry/arc-length.ts';
import { createJet, jetSpeed } from '../geometry/curves.ts';
import { evaluate } from '../geometry/evaluate.ts';
import { type Path, type ProgrammedPath, stationAt } from '../geometry/path.ts';
import { ExactStepper } from '../interpolate/exact.ts';
import { feedAt } from '../machine/feed.ts';
import type { Limits } from '../machine/machine.ts';
import { gaussLegendre } from '../math/quadrature.ts';
import { largestBelowZero } from '../math/search.ts';

export interface Span {
  /** Counted from the section's first move. */
  move: number;
  /** A `bindingCode`. */
  binding: number;
  duration: number;
  /** How long the same piece of the tool's path takes at the programmed feed. */
  atFullFeed: number;
}

/** A phase that ends this near the end of a move, in mm, ends with it. */
const STATION_SLACK = 1e-8;

const { nodes, weights } = gaussLegendre(8);
const jet = createJet();

/** Runs along a path at the programmed feed. */
class FeedClock {
  private readonly path: Path;
  private readonly limits: Limits;
  private readonly arcLength = new ArcLength();
  private piece = 0;
  private u = 0;

  constructor(path: Path, limits: Limits) {
    this.path = path;
    this.limits = limits;
    this.arcLength.load(path, 0);
  }

  /** The time it takes to get there from the furthest place so far. */
  advanceTo(piece: number, u: number): number {
    let time = 0;
    while (this.piece < piece) {
      time += this.advanceWithin(this.path.span[this.piece]);
      this.arcLength.load(this.path, ++this.piece);
      this.u = 0;
    }
    return piece === this.piece ? time + this.advanceWithin(u) : 0;
  }

  private advanceWithin(to: number): number {
    const { path, limits, piece, arcLength, u: from } = this;
    if (to <= from) return 0;
    this.u = to;
    if (!limits.table)
      return (arcLength.distanceAt(to) - arcLength.distanceAt(from)) / path.feed[piece];
    // With a table, the speed that F allows changes along a piece.
    let time = 0;
    for (let k = 0; k < nodes.length; k++) {
      evaluate(path, piece, from + nodes[k] * (to - from), jet);
      time += (weights[k] * jetSpeed(jet, path.axisCount)) / feedAt(path, piece, jet, limits);
    }
    return time * (to - from);
  }
}

/** The spans follow each other without a gap. Each is overwritten by the next. */
export function* spansOf(
  programmed: ProgrammedPath,
  { path, motion }: { readonly path: Path; readonly motion: Motion },
  limits: Limits,
): Generator<Span> {
  const stepper = new ExactStepper(path, motion, limits.period);
  const clock = new FeedClock(path, limits);
  const span: Span = { move: 0, binding: 0, duration: 0, atFullFeed: 0 };
  const stationAtTime = (time: number) => {
    stepper.seek(time);
    return stationAt(path, stepper.piece, stepper.u);
  };
  let piece = 0;
  let now = 0;
  const pastPiece = (time: number) => stationAtTime(time) - programmed.station[piece + 1];
  const spanUntil = (time: number) => {
    stepper.seek(time);
    span.move = programmed.move[piece];
    span.duration = time - now;
    span.atFullFeed = clock.advanceTo(stepper.piece, stepper.u);
    now = time;
    return span;
  };
  for (let phase = 0; phase < motion.count; phase++) {
    const end = motion.start[phase + 1];
    const reached = stationAtTime(end);
    span.binding = motion.binding[phase];
    while (
      piece + 1 < programmed.count &&
      reached > programmed.station[piece + 1] + STATION_SLACK
    ) {
      yield spanUntil(largestBelowZero(pastPiece, now, end, STATION_SLACK));
      piece++;
    }
    yield spanUntil(end);
  }
}
