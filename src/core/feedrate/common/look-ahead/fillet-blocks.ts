/** Blocks as the corner papers count them: each line is one, and so is each fillet. */
import { createJet, CurveKind, jetCurvature } from '../../../geometry/curves.ts';
import { endJet } from '../../../geometry/junction.ts';
import type { Path } from '../../../geometry/path.ts';
import { type Block, BlockCutter } from './blocks.ts';
import type { PathLimits } from './path-limits.ts';

export interface FilletBlock extends Block {
  /** The piece after its last. */
  readonly end: number;
}

/** A longer run of curves is a spline, and its spans are blocks of their own. */
const MOST_PIECES = 4;

const jet = createJet();

function isStraightAt(path: Path, i: number, end: 0 | 1): boolean {
  endJet(path, i, end, jet);
  return jetCurvature(jet, path.axisCount) * path.length[i] < 1e-6;
}

/** The piece after the last of the line or fillet that starts with piece `first`. */
function filletEnd(path: Path, first: number, limit: number): number {
  const { kind, span } = path;
  if (kind[first] === CurveKind.Line || kind[first] === CurveKind.Arc) return first + 1;
  const goesOn = (i: number) => i < limit && kind[i] === kind[first];
  // A Bézier that was cut where the feed changes keeps its parameter, which runs from 0 to 1.
  if (goesOn(first + 1) && Math.abs(span[first] + span[first + 1] - 1) < 1e-12) return first + 2;
  if (!isStraightAt(path, first, 0)) return first + 1;
  for (let i = first; goesOn(i) && i < first + MOST_PIECES; i++) {
    if (isStraightAt(path, i, 1)) return i + 1;
  }
  return first + 1;
}

export class FilletCutter {
  private readonly path: Path;
  private readonly free: BlockCutter;
  private readonly bent: BlockCutter;

  constructor(path: Path, limits: PathLimits) {
    this.path = path;
    this.free = new BlockCutter(path, { ...limits, centripetal: Infinity }, () => true);
    this.bent = new BlockCutter(path, limits, () => true);
  }

  /**
   * The blocks of one stretch. Feed, axis velocity and chord error cap each, and so does the
   * centripetal limit unless `ignoresBend` says that the planner has a rule of its own there.
   */
  cut(
    first: number,
    end: number,
    ignoresBend: (first: number, end: number) => boolean = () => false,
  ): FilletBlock[] {
    const blocks: FilletBlock[] = [];
    for (let piece = first; piece < end;) {
      const next = filletEnd(this.path, piece, end);
      const cutter = ignoresBend(piece, next) ? this.free : this.bent;
      blocks.push({ ...cutter.whole(piece, next, next === end), end: next });
      piece = next;
    }
    return blocks;
  }
}
