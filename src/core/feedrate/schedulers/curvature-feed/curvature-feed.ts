/**
 * Section 6 of Farouki, "Accurate real-time CNC curve interpolators based upon Richardson
 * extrapolation", 2021: feeds that are a function of the curvature alone (equations 23 to 25).
 *
 * Departures: the laws are integrated into a motion, where the paper steps them by its series, and
 * the feed has a floor.
 */
import { D1, D2, D3, type Jet } from '../../../geometry/curves.ts';
import { stationAt } from '../../../geometry/path.ts';
import { clamp } from '../../../math/vector.ts';
import { bindingCode } from '../../binding.ts';
import { pieceCaps } from '../../common/curvature-survey/speed-laws.ts';
import { defineFeedrate } from '../../feedrate.ts';
import { Law, MotionBuilder } from '../../motion.ts';
import { followLaw } from './follow-law.ts';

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
  appliesTo: 'Any path; the removal law sees only bends in the XY plane',
  promises: ['feed', 'velocity'],
  continuity: 'position',
  departures:
    'The laws are integrated exactly: for the paper’s steps, choose the Taylor or the Richardson interpolator. The feed has a floor, without which a cusp would never be passed. The removal law is held to the programmed feed unless it is allowed to pass it.',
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
      help: 'Lets the removal law speed up in concave bends, as far as the slowest axis’s velocity.',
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
