/**
 * Section 6 of Farouki, "Accurate real-time CNC curve interpolators based upon Richardson
 * extrapolation", 2021: feeds that are a function of the curvature alone. Time is the integral of
 * 1/V along the path, and distance between the points of that integral is a quintic in time.
 */
import { ArcLength } from '../../geometry/arc-length.ts';
import { CurveKind, createJet, D1, D2, D3, type Jet } from '../../geometry/curves.ts';
import { evaluateByArcLength } from '../../geometry/evaluate.ts';
import { type Path, stationAt } from '../../geometry/path.ts';
import { gaussLegendre } from '../../math/quadrature.ts';
import { clamp } from '../../math/vector.ts';
import { bindingCode } from '../binding.ts';
import { defineFeedrate } from '../feedrate.ts';
import { Law, MotionBuilder } from '../motion.ts';
import { pieceCaps } from '../common/curvature-survey/speed-laws.ts';

/** V₀/V and its rate along the path, from a jet by arc length. */
type Slowness = (jet: Jet, axisCount: number) => [value: number, rate: number];

/** Equation 23, with κ₀ the curvature at `radius`. */
const slowdown =
  (radius: number): Slowness =>
  (jet, axisCount) => {
    let [curvature2, halfRate] = [0, 0];
    for (let a = 0; a < axisCount; a++) {
      curvature2 += jet[D2 + a] ** 2;
      halfRate += jet[D2 + a] * jet[D3 + a];
    }
    return [1 + curvature2 * radius ** 2, 2 * halfRate * radius ** 2];
  };

/** The middle of the chip lies `reach` to the right of the path, and moves at V₀. */
const steadyRemoval =
  (reach: number): Slowness =>
  (jet) => {
    const leftward = (order: number) => jet[D1] * jet[order + 1] - jet[D1 + 1] * jet[order];
    return [1 + reach * leftward(D2), reach * leftward(D3)];
  };

interface State {
  readonly u: number;
  readonly distance: number;
  readonly speed: number;
  readonly acceleration: number;
}

/** The quintic in time that leaves one state and arrives at another. */
function quinticBetween(from: State, to: State, time: number): number[] {
  const gap =
    (to.distance - from.distance) / time ** 3 -
    from.speed / time ** 2 -
    from.acceleration / (2 * time);
  const gain = (to.speed - from.speed) / time ** 2 - from.acceleration / time;
  const swing = (to.acceleration - from.acceleration) / time;
  return [
    from.distance,
    from.speed,
    from.acceleration / 2,
    10 * gap - 4 * gain + swing / 2,
    (7 * gain - 15 * gap - swing) / time,
    (6 * gap - 3 * gain + swing / 2) / time ** 2,
  ];
}

const speedOn = (quintic: readonly number[], time: number): number =>
  quintic.reduceRight((sum, c, k) => (k > 0 ? sum * time + k * c : sum), 0);

const { nodes, weights } = gaussLegendre(4);
const FIRST_INTERVALS = 4;
const MAX_DEPTH = 12;
/** The share by which a quintic's speed may stray from the law. */
const SPEED_ERROR = 1e-4;

const jet = createJet();
const arcLength = new ArcLength();

/** Follows `feedAt`, which gives V and dV/ds for a jet, along one piece. */
function followLaw(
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
    nodes.forEach((node, k) => {
      const step =
        weights[k] * evaluateByArcLength(path, piece, from.u + (to.u - from.u) * node, jet);
      time += step / feedAt(jet)[0];
      length += step;
    });
    return ((to.distance - from.distance) * time) / length;
  };
  const follow = (from: State, to: State, time: number, depth: number) => {
    if (!(time > 0)) return;
    const quintic = quinticBetween(from, to, time);
    const middle = stateAt((from.u + to.u) / 2);
    const [first, second] = [timeBetween(from, middle), timeBetween(middle, to)];
    const reached = quintic.reduceRight((sum, c) => sum * first + c, 0);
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

const BY_LAW = bindingCode('none');

export const curvatureFeed = defineFeedrate({
  id: 'curvature-feed',
  name: 'Curvature feed',
  family: 'scheduler',
  summary:
    'Sets the feed from the curvature alone: slower in bends, or for a steady rate of removal.',
  weakness:
    'With no ramps and no look-ahead, it breaks the acceleration limit at every start and stop, and wherever the curvature jumps.',
  source:
    'Farouki, “Accurate real-time CNC curve interpolators based upon Richardson extrapolation”, 2021',
  appliesTo:
    'Any path; the removal law sees only bends in the XY plane. There are no ramps, so the speed jumps at stops and wherever the curvature does',
  promises: ['feed', 'velocity'],
  continuity: 'position',
  departures:
    'The feed has a floor, without which a cusp would never be passed. The removal law is held to the programmed feed unless it is allowed to pass it.',
  sketches: true,
  options: {
    law: {
      type: 'choice',
      label: 'Law',
      help: 'V₀/(1 + (κ/κ₀)²), or V₀/(1 + κ(d − δ/2)) along a part’s contour, for a tool of radius d and a cut of depth δ.',
      default: 'slowdown',
      choices: { slowdown: 'Slowdown', removal: 'Constant removal rate' },
    },
    halfFeedRadius: {
      type: 'number',
      label: 'Half-feed radius',
      help: 'The slowdown law halves the feed in a bend of this radius, 1/κ₀.',
      default: 1,
      min: 0.001,
      max: 1e4,
      unit: 'mm',
      sweep: [0.1, 100],
    },
    toolRadius: {
      type: 'number',
      label: 'Tool radius',
      help: 'For the removal law.',
      default: 3,
      min: 0.001,
      max: 1000,
      unit: 'mm',
    },
    depth: {
      type: 'number',
      label: 'Depth of cut',
      help: 'For the removal law: the thickness of the layer that the side of the tool takes.',
      default: 1,
      min: 0,
      max: 1000,
      unit: 'mm',
    },
    side: {
      type: 'choice',
      label: 'Tool side',
      help: 'For the removal law, looking along the path.',
      default: 'right',
      choices: { right: 'Tool on the right', left: 'Tool on the left' },
    },
    passFeed: {
      type: 'switch',
      label: 'Pass the programmed feed',
      help: 'Lets the removal law speed up in hollows, as far as the slowest axis’s velocity.',
      default: false,
      waives: ['feed'],
    },
    floor: {
      type: 'number',
      label: 'Lowest share of the feed',
      help: 'Neither law slows the tool below this.',
      default: 0.02,
      min: 0.001,
      max: 1,
    },
  },
  plan(path, { limits, options, sketch, note, progress }) {
    const reach = (options.side === 'right' ? 1 : -1) * (options.toolRadius - options.depth / 2);
    const slowness =
      options.law === 'slowdown' ? slowdown(options.halfFeedRadius) : steadyRemoval(reach);
    const capOf = pieceCaps(path, limits);
    const slowestAxis = Math.min(...limits.velocity);
    const pen = sketch
      ?.pass(
        'Feed law',
        'The speed at each place follows from the curvature there. Nothing looks ahead, and nothing limits the acceleration.',
      )
      .curve('Feed law', 'trial');
    const motion = new MotionBuilder();
    for (let piece = 0; piece < path.count; piece++) {
      const { cap, binding } = capOf(piece);
      const feed = path.feed[piece] === Infinity ? cap : path.feed[piece];
      const highest = options.passFeed ? Math.max(cap, slowestAxis) : cap;
      const lowest = Math.min(highest, options.floor * feed);
      let [isFloored, isCapped] = [false, false];
      const feedAt = (at: Jet): [number, number] => {
        const [value, rate] = slowness(at, path.axisCount);
        const wanted = value > 0 ? feed / value : Infinity;
        const speed = clamp(wanted, lowest, highest);
        isFloored ||= wanted < lowest;
        isCapped ||= wanted > 1.001 * Math.max(feed, highest);
        return [speed, speed === wanted ? (-speed * rate) / value : 0];
      };
      followLaw(path, piece, feedAt, (from, to, time, coefficients) => {
        const isAtCap = from.speed === cap && to.speed === cap;
        motion.add(Law.Polynomial, piece, time, coefficients, isAtCap ? binding : BY_LAW);
        for (const { u, speed } of pen ? [from, to] : [])
          pen?.to(stationAt(path, piece, u), speed * speed);
      });
      const middle = stationAt(path, piece, path.span[piece] / 2);
      if (isFloored)
        note(middle, 'the feed law nearly stops in so tight a bend, so its floor is used');
      if (isCapped) note(middle, 'the removal law asks for more speed than is allowed in a hollow');
      if (piece % 1024 === 1023) progress(piece / path.count);
    }
    return motion.finish('arc-length');
  },
});
