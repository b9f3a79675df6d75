/** Time is the integral of 1/V along the path, and distance between its points is a quintic in time. */
import { ArcLength } from '../../../geometry/arc-length.ts';
import { createJet, CurveKind, type Jet } from '../../../geometry/curves.ts';
import { evaluateByArcLength } from '../../../geometry/evaluate.ts';
import type { Path } from '../../../geometry/path.ts';
import { gaussLegendre } from '../../../math/quadrature.ts';
import { placeOn, quinticBetween, type Rates, speedOn } from '../../common/quintic-phase.ts';

interface State extends Rates {
  readonly u: number;
  readonly distance: number;
}

const RULE = gaussLegendre(4);

const FIRST_INTERVALS = 4;

const MAX_DEPTH = 12;

/** The share by which a quintic's speed may stray from the law. */
const SPEED_ERROR = 1e-4;

const jet = createJet();

const arcLength = new ArcLength();

/** Follows `feedAt`, which gives V and dV/ds for a jet, along one piece. */
export function followLaw(
  path: Path,
  piece: number,
  feedAt: (jet: Jet) => [speed: number, slope: number],
  write: (from: State, to: State, time: number, coefficients: number[]) => void,
): void {
  arcLength.load(path, piece);
  const span = path.span[piece];
  const stateAt = (u: number): State => {
    const distance = u === span ? path.length[piece] : arcLength.distanceAt(u);
    evaluateByArcLength(path, piece, u, jet);
    const [speed, slope] = feedAt(jet);
    return { u, distance, speed, acceleration: speed * slope };
  };
  /** The quadrature gives the mean of 1/V, so that it is exact where the speed is steady. */
  const timeBetween = (from: State, to: State) => {
    let [time, length] = [0, 0];
    RULE.nodes.forEach((node, k) => {
      const step =
        RULE.weights[k] * evaluateByArcLength(path, piece, from.u + (to.u - from.u) * node, jet);
      time += step / feedAt(jet)[0];
      length += step;
    });
    return ((to.distance - from.distance) * time) / length;
  };
  const follow = (from: State, to: State, time: number, depth: number) => {
    if (!(time > 0)) return;
    const quintic = quinticBetween(from.distance, to.distance - from.distance, time, from, to);
    const middle = stateAt((from.u + to.u) / 2);
    const [first, second] = [timeBetween(from, middle), timeBetween(middle, to)];
    const reached = placeOn(quintic, first);
    const error = Math.max(
      Math.abs(speedOn(quintic, first) / middle.speed - 1),
      Math.abs((4 * (reached - middle.distance)) / (to.distance - from.distance)),
      Math.abs((first + second) / time - 1) * 100,
    );
    if (error <= SPEED_ERROR) write(from, to, time, quintic);
    else if (depth === MAX_DEPTH)
      write(from, to, time, [from.distance, (to.distance - from.distance) / time]);
    else {
      follow(from, middle, first, depth + 1);
      follow(middle, to, second, depth + 1);
    }
  };
  const count = path.kind[piece] === CurveKind.Line ? 1 : FIRST_INTERVALS;
  for (let k = 1, from = stateAt(0); k <= count; k++) {
    const to = stateAt(span * (k / count));
    follow(from, to, timeBetween(from, to), 0);
    from = to;
  }
}
