/**
 * VP_CETA of Yuan et al. Under a bound on tangential acceleration, a saturated arc is a straight
 * line in the plane of distance and v² (11), and the fastest feed is the lower envelope of the limit
 * curve and a cone of such lines on each key point (12).
 */
import type { PhaseSketch } from '../../../method/phase-plane.ts';
import { type RampContext, rampLimitsAlong } from '../../common/look-ahead/path-limits.ts';
import type { RampLimits } from '../../common/look-ahead/ramp.ts';
import type { Cell } from '../../common/speed-profile/cell.ts';
import { nodeLimit } from '../../common/speed-profile/mesh.ts';
import { lengthBetween } from '../../common/speed-profile/place.ts';
import {
  addLower,
  addSpan,
  arcsOf,
  drawSpans,
  lowerEnvelope,
  type Span,
  SteadyLaw,
} from '../../common/speed-profile/profile.ts';
import { drawProfile } from '../../common/speed-profile/switches.ts';
import { type KeyPoint, keyPointsOf, limitRates, sketchLimit } from './limit-curve.ts';

export const rampLimitsOf = ({ from: { jet, segment } }: Cell, limits: RampContext): RampLimits =>
  rampLimitsAlong(jet, segment.course.path.feed[segment.piece] === Infinity, limits);

/** A stretch, cut where the limit curve's own acceleration passes the bound. */
export class Cones {
  readonly cells: Cell[] = [];
  private readonly ramps: RampLimits[] = [];
  /** 0 where the limit curve can be followed; otherwise 1 where it rises and −1 where it falls. */
  private readonly steepness: number[] = [];

  constructor(mesh: readonly Cell[], limits: RampContext) {
    for (const whole of mesh) {
      const ramp = rampLimitsOf(whole, limits);
      const cut = (cell: Cell, sign: number) =>
        cell.isFlat
          ? [cell]
          : cell.cutAtRoot((place) => limitRates(whole, place)[0] / ramp.acceleration - sign);
      for (const cell of cut(whole, 1).flatMap((part) => cut(part, -1))) {
        const rise = cell.to.limit - cell.from.limit;
        const isSteep = Math.abs(rise) > 2 * ramp.acceleration * lengthBetween(cell.from, cell.to);
        this.cells.push(cell);
        this.ramps.push(ramp);
        this.steepness.push(isSteep ? Math.sign(rise) : 0);
      }
    }
  }

  get keys(): KeyPoint[] {
    return keyPointsOf(this.cells, this.steepness);
  }

  /** Algorithm 2.2 sweeps over every key point; its variant 2.9 takes the slowest that is left. */
  plan(lowestFirst: boolean, sketch?: PhaseSketch): Span[] {
    const { cells, steepness, keys } = this;
    const all = [0, ...keys.map(({ node }) => node), cells.length];
    const apexes = lowestFirst ? this.slowestFirst(all) : all;
    const [forward, backward] = [this.grow(apexes, 1), this.grow(apexes, -1)];
    const profile = lowerEnvelope(forward, backward);
    if (!sketch) return profile;
    sketchLimit(sketch, cells, keys, (i) => steepness[i] === 0);
    const draw = (name: string, caption: string, ...sides: Span[][]) => {
      const pass = sketch.pass(name, caption);
      sides.forEach((side, k) =>
        drawSpans(pass.curve(k === 0 ? 'Accelerating' : 'Braking', 'trial'), arcsOf(side)),
      );
    };
    if (lowestFirst) {
      const drawSome = (name: string, caption: string, count: number) =>
        draw(
          name,
          caption,
          this.grow(apexes.slice(0, count), 1),
          this.grow(apexes.slice(0, count), -1),
        );
      drawSome('Ends', 'The slowest points are the two rests, so their cones come first.', 2);
      drawSome(
        'Slowest key point',
        'The slowest key point left grows its cone, and those above the cone are dropped.',
        3,
      );
      draw('Other key points', 'The rest follow in order of speed.', forward, backward);
    } else {
      draw(
        'Forward',
        'Where the limit curve climbs too steeply, the tool leaves it at full acceleration.',
        forward,
      );
      draw(
        'Backward',
        'Where it falls too steeply, a braking line is drawn back from the key point below.',
        forward,
        backward,
      );
    }
    drawProfile(
      sketch.pass(
        'Lower envelope',
        'The lowest of the cones and the limit curve is the fastest feed.',
      ),
      'Envelope',
      profile,
    );
    return profile;
  }

  /** The key points that no slower one's cone passes under, slowest first. */
  private slowestFirst(nodes: readonly number[]): number[] {
    const { cells, ramps } = this;
    const gain = [0];
    cells.forEach(({ from, to }, i) =>
      gain.push(gain[i] + 2 * ramps[i].acceleration * lengthBetween(from, to)),
    );
    const speed2 = nodes.map((node) => nodeLimit(cells, node));
    const isDone = new Uint8Array(nodes.length);
    const apexes: number[] = [];
    for (const k of [...nodes.keys()].sort((a, b) => speed2[a] - speed2[b])) {
      if (isDone[k]) continue;
      isDone[k] = 1;
      apexes.push(nodes[k]);
      const isAbove = (j: number) =>
        speed2[j] > speed2[k] + Math.abs(gain[nodes[j]] - gain[nodes[k]]);
      for (const step of [-1, 1])
        for (let j = k + step; isDone[j] === 0 && isAbove(j); j += step) isDone[j] = 1;
    }
    return apexes;
  }

  /** One side of the cones on some nodes, under the limit curve. */
  private grow(apexes: readonly number[], phase: 1 | -1): Span[] {
    const { cells, ramps } = this;
    const isApex = new Set(apexes);
    const spans: Span[] = [];
    let speed2 = Infinity;
    for (let k = 0; k < cells.length; k++) {
      const i = phase > 0 ? k : cells.length - 1 - k;
      const node = phase > 0 ? i : i + 1;
      const cell = cells[i];
      const [start, end] = phase > 0 ? [cell.from, cell.to] : [cell.to, cell.from];
      if (isApex.has(node)) speed2 = Math.min(speed2, nodeLimit(cells, node));
      const line = new SteadyLaw(
        start,
        speed2,
        phase * ramps[i].acceleration,
        ramps[i].accelerationBinding,
      );
      if (speed2 > start.limit * (1 + 1e-6)) addSpan(spans, start, end, cell);
      else addLower(spans, start, end, line, cell);
      speed2 = line.speed2(end);
    }
    return phase > 0 ? spans : spans.reverse();
  }
}
