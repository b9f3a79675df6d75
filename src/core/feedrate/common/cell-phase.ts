/** The motion over one cell of a grid on which b = ṡ² is known. */
import { Law, type MotionBuilder } from '../motion.ts';

export interface GridCell {
  piece: number;
  /** Where it starts on its piece. */
  from: number;
  length: number;
  /** The speed at each end. */
  entry: number;
  exit: number;
  binding: number;
}

/** Out of rest or into it, at constant jerk. */
export function addRestCell(
  motion: MotionBuilder,
  { piece, from, length, entry, exit, binding }: GridCell,
): void {
  const duration = (3 * length) / (entry + exit);
  const jerk = (6 * length) / duration ** 3;
  motion.addConstantJerk(
    piece,
    duration,
    from,
    entry,
    exit === 0 ? -jerk * duration : 0,
    jerk,
    binding,
  );
}

const law = new Float64Array(4);

/** b is quadratic: s̈ starts at `acceleration` and grows by k for each mm. */
export function addQuadraticCell(
  motion: MotionBuilder,
  cell: GridCell,
  acceleration: number,
  k: number,
): void {
  const steadyTime = (2 * cell.length) / (cell.entry + cell.exit);
  // tanh(√k·τ/2) = √k·h/(v₀ + v₁)
  const x = (Math.sqrt(Math.abs(k)) * steadyTime) / 2;
  const stretch = x === 0 ? 1 : (k > 0 ? Math.atanh(x) : Math.atan(x)) / x;
  law[0] = cell.from;
  law[1] = cell.entry;
  law[2] = acceleration;
  law[3] = k;
  motion.add(Law.LinearAcceleration, cell.piece, steadyTime * stretch, law, cell.binding);
}
