/**
 * Farouki and Nittler, "Efficient high-speed cornering motions based on continuously-variable
 * feedrates. I. Real-time interpolator algorithms", 2016. The feed dips from V₀ to f·V₀ and back
 * inside each PH corner. The paper leaves V₀, f and the lines to its second part.
 *
 * Departures: V₀ is the highest that keeps each axis’s acceleration (equation 5), and lines run on
 * the S-curve. The laws (23, 30 and 40) are in ph-corner.ts.
 */
import { createJet, CurveKind, D1, jetVector } from '../../../geometry/curves.ts';
import { endJet } from '../../../geometry/junction.ts';
import { type Path, stretchesOf } from '../../../geometry/path.ts';
import { lastAtOrBefore } from '../../../math/columns.ts';
import { peakOf } from '../../../math/search.ts';
import { angleBetween, distance, normalize, reject, type Vector } from '../../../math/vector.ts';
import { bindingCode } from '../../binding.ts';
import { type FilletBlock, FilletCutter } from '../../common/look-ahead/fillet-blocks.ts';
import { joinSpeeds, peakSpeed, writeBlock } from '../../common/look-ahead/look-ahead.ts';
import { pathLimitsOf } from '../../common/look-ahead/path-limits.ts';
import { PhaseWriter } from '../../common/look-ahead/phase-writer.ts';
import { sRamp } from '../../common/look-ahead/s-ramp.ts';
import { defineFeedrate } from '../../feedrate.ts';
import { Law } from '../../motion.ts';
import { FeedLaw, PhCorner, phLength } from './ph-corner.ts';

interface CornerShape {
  readonly setback: number;
  readonly turn: number;
  readonly incoming: Vector;
  readonly outgoing: Vector;
}

const jet = createJet();
const corner = new PhCorner();
const acceleration = new Float64Array(2);

/** The PH corner that the pieces from `first` up to `end` make, known by its degree and length. */
function shapeOf(path: Path, first: number, end: number): CornerShape | undefined {
  if (path.kind[first] !== CurveKind.Polynomial || path.data[path.offset[first]] !== 5) return;
  const [[start, incoming], [finish, outgoing]] = ([0, 1] as const).map((side) => {
    endJet(path, side ? end - 1 : first, side, jet);
    return [jetVector(jet, 0, path.axisCount), jetVector(jet, D1, path.axisCount)];
  });
  const turn = angleBetween(incoming, outgoing);
  const length = path.length.subarray(first, end).reduce((sum, part) => sum + part);
  const setback = length / phLength(turn);
  const misfit = Math.abs(distance(start, finish) - 2 * setback * Math.cos(turn / 2));
  return misfit < 1e-8 * length + 1e-11 ? { setback, turn, incoming, outgoing } : undefined;
}

/** Lowers a corner's cap until the extremes of every axis's acceleration are within its limit. */
function capByAcceleration(block: FilletBlock, shape: CornerShape, limits: Float64Array): void {
  const { incoming, outgoing } = shape;
  const across = normalize(reject(outgoing, incoming));
  limits.forEach((limit, a) => {
    if (incoming[a] === 0 && outgoing[a] === 0) return;
    const load = (xi: number) => {
      corner.accelerationAt(xi, acceleration);
      return Math.abs(acceleration[0] * incoming[a] + acceleration[1] * across[a]);
    };
    const peak = Math.max(peakOf(load, 0, 0.5, 16, 1e-3), peakOf(load, 0.5, 1, 16, 1e-3));
    const speed = Math.sqrt(limit / peak);
    if (speed < block.cap) [block.cap, block.binding] = [speed, bindingCode('acceleration', a)];
  });
}

/** Whether one ramp can run through both blocks. */
const continues = (last: FilletBlock, next: FilletBlock): boolean =>
  last.exitCap >= last.cap && last.cap === next.cap && last.limits === next.limits;

export const phFeed = defineFeedrate({
  id: 'ph-feed',
  name: 'PH corner feed',
  family: 'corner-law',
  summary: 'Dips the feed smoothly inside each PH corner, by a law that is interpolated exactly.',
  weakness:
    'The laws know no jerk limit, and under the curvature law acceleration jumps at both ends of the corner. A deep dip is slower than a stop.',
  source:
    'Farouki and Nittler, “Efficient high-speed cornering motions based on continuously-variable feedrates. I. Real-time interpolator algorithms”, 2016; Farouki, “Accurate real-time CNC curve interpolators based upon Richardson extrapolation”, 2021 (the arc-length law)',
  appliesTo: 'PH quintic corners; lines and other curves run on the S-curve',
  promises: ['feed', 'velocity', 'chord-error'],
  continuity: 'speed',
  departures:
    'The papers do not choose the entry speed or the dip, nor plan the lines. Here a corner is entered as fast as the axes’ accelerations allow, and a sharper one dips further. Time carries over from line to corner, and Newton’s method starts afresh at each setpoint.',
  fixes: { stage: 'blend', id: 'ph-quintic', reason: 'its feed laws hold on that curve alone' },
  options: {
    law: {
      type: 'choice',
      label: 'Feed law',
      help: 'What the feed is a function of. By curvature, the acceleration steps at the corner’s ends.',
      default: 'parameter',
      choices: {
        parameter: 'Curve parameter',
        curvature: 'Curvature',
        hybrid: 'Parameter and curvature',
        'arc-length': 'Arc length',
      },
    },
    apexRatio: {
      type: 'number',
      label: 'Apex speed ratio',
      help: 'f: the speed at the apex over that at the ends. By default cos² of half the turn, and at least ⅓.',
      default: null,
      min: 0.01,
      max: 1,
    },
    limitEntry: {
      type: 'switch',
      label: 'Limit the entry speed',
      help: 'Enters each corner slowly enough for the axes’ accelerations, in place of at the feed.',
      default: true,
    },
  },
  plan(path, { limits: axes, options, note }) {
    const cutter = new FilletCutter(path, pathLimitsOf(axes));
    const load = ({ setback, turn }: CornerShape) => {
      const ratio = options.apexRatio ?? Math.max(1 / 3, Math.cos(turn / 2) ** 2);
      corner.load(FeedLaw[options.law], ratio, setback, turn);
    };
    const out = new PhaseWriter(path);
    for (const [start, stop] of stretchesOf(path)) {
      const shapes = new Map<number, CornerShape>();
      const cut = cutter.cut(start, stop, (first, end) => {
        if (path.kind[first] === CurveKind.Line) return false;
        const shape = shapeOf(path, first, end);
        const place = path.station[first] + 0.49 * (path.station[end] - path.station[first]);
        if (!shape) note(place, 'this curve is not a PH corner, so it runs on the S-curve');
        else if (first > start && end < stop) shapes.set(first, shape);
        else
          note(place, 'no line is left between this corner and a stop, so it runs on the S-curve');
        return shapes.has(first);
      });
      const blocks: FilletBlock[] = [];
      for (const block of cut) {
        const shape = shapes.get(block.piece);
        const last = blocks.at(-1);
        if (shape) {
          load(shape);
          if (options.limitEntry) capByAcceleration(block, shape, axes.acceleration);
          // With no room for a ramp, look-ahead gives a block the same speed at both ends.
          blocks.push({ ...block, length: 0 });
        } else if (last && last.length > 0 && continues(last, block)) {
          last.length += block.length;
          last.exitCap = block.exitCap;
        } else blocks.push(block);
      }
      const speeds = joinSpeeds(blocks, sRamp);
      blocks.forEach((block, k) => {
        const shape = shapes.get(block.piece);
        const [entry, exit] = [speeds[k], speeds[k + 1]];
        if (!shape) {
          const top = peakSpeed(block, entry, exit, sRamp);
          return writeBlock(out, block, [entry, top, exit], sRamp, axes);
        }
        load(shape);
        const { law, ratio, setback, turn, lag, length } = corner;
        const binding = entry >= 0.999 * block.cap ? block.binding : bindingCode('none');
        out.moveTo(block.piece, 0);
        out.follow(Law.PhCorner, lag / entry, length, [entry, law, ratio, setback, turn], binding);
      });
    }
    return out.finish();
  },
  explain({ station }, junction, { equalTimes }, path) {
    const vertex = station[junction + 1];
    // The fillet is one piece about the vertex's station, or two that meet there.
    const [first, last] = [-1e-9, 1e-9].map((side) =>
      lastAtOrBefore(path.station, vertex + side, path.count),
    );
    if (!shapeOf(path, first, last + 1)) return [];
    return [equalTimes(path.station[first], path.station[last + 1])];
  },
});
