/** What caps a scheduler's speed: the feed and the axes on each piece, and its own law in a bend. */
import type { Path } from '../../../geometry/path.ts';
import type { Limits } from '../../../machine/machine.ts';
import { chordErrorSpeed } from '../../../machine/speed-limits.ts';
import { bindingCode } from '../../binding.ts';
import { CellCutter } from '../look-ahead/cells.ts';
import { type PathLimits, tangentialLimits } from '../look-ahead/path-limits.ts';

export interface Cap {
  readonly cap: number;
  /** The `bindingCode` of the reason. */
  readonly binding: number;
}

const FEED = bindingCode('feed');

/** The highest steady speed that the feed and the axes' velocities allow all along each piece. */
export function pieceCaps(path: Path, axes: Limits): (piece: number) => Cap {
  const slowestAxis = Math.min(...axes.velocity);
  const cutter = new CellCutter(path, {
    axes: { ...axes, chordError: Infinity },
    tangential: tangentialLimits(Infinity, Infinity),
    centripetal: Infinity,
    bendJerk: Infinity,
  });
  return (piece) => {
    const feed: Cap = { cap: path.feed[piece], binding: FEED };
    if (feed.cap <= slowestAxis) return feed;
    return cutter
      .cut(piece)
      .reduce((least: Cap, cell) => (cell.cap < least.cap ? cell : least), feed);
  };
}

/** One reason to slow down in a bend. */
export interface BendTerm {
  readonly name: string;
  readonly binding: number;
  speed(curvature: number): number;
  /** The inverse: the highest curvature that can be passed at a speed. */
  curvature(speed: number): number;
}

export const chordTerm = (axes: Limits): BendTerm => ({
  name: 'Chord error',
  binding: bindingCode('chord-error'),
  speed: (curvature) => chordErrorSpeed(curvature, axes),
  curvature(speed) {
    const chord = speed * axes.period;
    const sag = axes.chordError;
    return chord > 2 * sag ? (8 * sag) / (chord * chord + 4 * sag * sag) : Infinity;
  },
});

export const centripetalTerm = (acceleration: number): BendTerm => ({
  name: 'Centripetal acceleration',
  binding: bindingCode('acceleration'),
  speed: (curvature) => Math.sqrt(acceleration / curvature),
  curvature: (speed) => acceleration / (speed * speed),
});

/** κ²v³, which is all the jerk there is on a circle at steady speed. */
export const bendJerkTerm = (jerk: number): BendTerm => ({
  name: 'Jerk of the bend',
  binding: bindingCode('jerk'),
  speed: (curvature) => Math.cbrt(jerk / (curvature * curvature)),
  curvature: (speed) => Math.sqrt(jerk / speed ** 3),
});

/** The least of several terms. */
export class BendLaw {
  readonly terms: readonly BendTerm[];

  constructor(...terms: BendTerm[]) {
    this.terms = terms;
  }

  speed(curvature: number): number {
    let speed = Infinity;
    for (const term of this.terms) speed = Math.min(speed, term.speed(curvature));
    return speed;
  }

  /** The critical curvature, above which `speed` cannot be held. */
  curvature(speed: number): number {
    return Math.min(...this.terms.map((term) => term.curvature(speed)));
  }

  /** The lower of `other` and this law's cap. */
  capAt(curvature: number, other: Cap): Cap {
    for (const term of this.terms) {
      const cap = term.speed(curvature);
      if (cap < other.cap) other = { cap, binding: term.binding };
    }
    return other;
  }
}

/** The limit curve of most papers: Bardine et al.'s equation 17, and Ni et al.'s 13 to 15. */
export const chordAndCentripetalLaw = ({ axes, centripetal }: PathLimits): BendLaw =>
  new BendLaw(chordTerm(axes), centripetalTerm(centripetal));
