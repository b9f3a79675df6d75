/** Fits one region's spline: knots fine enough to start inside the tube, then the quickest shape. */
import type { Centreline } from './centreline.ts';
import { type Dynamics } from './dynamics.ts';
import { Gauge } from './gauge.ts';
import { bisect, placeKnots } from './knots.ts';
import type { Region } from './regions.ts';
import { Spline } from './spline.ts';
import { TimeModel } from './time-model.ts';
import { WindowFit } from './window-fit.ts';

/** Intervals that a window keeps, fades into the next over, and throws away at each inner end. */
const WINDOW = 256;
const FADE = 12;
const MARGIN = 16;
/** With knots this coarse, the averaged spline uses about a quarter of the tolerance. */
const COARSENESS = 1.2;
/** With knots this coarse, the averaged spline alone nearly fills the tolerance at a lone corner. */
const INSIDE_COARSENESS = 4.4;
const MAX_REFINEMENTS = 30;

export class RegionFit {
  readonly gauge: Gauge;
  private readonly centreline: Centreline;
  private readonly dynamics: Dynamics;
  private readonly model: TimeModel;
  private readonly window: WindowFit;

  constructor(centreline: Centreline, dynamics: Dynamics) {
    this.centreline = centreline;
    this.dynamics = dynamics;
    this.gauge = new Gauge(centreline);
    this.model = new TimeModel(centreline, dynamics, this.gauge);
    this.window = new WindowFit(this.gauge, this.model);
  }

  /** The spline, or nothing if none was found within the tolerance. */
  run(region: Region, staysInside: boolean, reached: (u: number) => void): Spline | undefined {
    const spline = staysInside
      ? this.averaged(region, INSIDE_COARSENESS, 0.999)
      : this.averaged(region, COARSENESS, 0.7);
    if (!spline || staysInside) return spline;
    const d = spline.dimension;
    const safe = spline.points.slice();
    this.optimise(spline, region, safe, reached);
    // Whatever a fade or an unfinished solve left outside is drawn back towards the safe start.
    for (let share = 0.01; ; share *= 2) {
      const outside = this.intervalsOver(spline, 1);
      if (outside.size === 0) return spline;
      const moved = new Set([...outside].flatMap((i) => [i, i + 1, i + 2, i + 3]));
      for (const j of moved) {
        for (let k = d * j; k < d * j + d; k++)
          spline.points[k] =
            share < 1 ? spline.points[k] + share * (safe[k] - spline.points[k]) : safe[k];
      }
    }
  }

  /** The averaged spline, with knots added until it uses at most `share` of the tolerance. */
  private averaged(region: Region, coarseness: number, share: number): Spline | undefined {
    let knots = placeKnots(this.centreline, this.dynamics, region, coarseness);
    for (let round = 0; round < MAX_REFINEMENTS; round++) {
      const spline = new Spline(this.centreline, region, knots);
      const outside = this.intervalsOver(spline, share);
      if (outside.size === 0) return spline;
      const { length } = knots;
      const widthOf = (i: number) =>
        i >= 0 && i + 1 < length ? spline.knots[i + 1] - spline.knots[i] : 0;
      // An interval's error comes from the widest of those that shape it.
      const split = new Set<number>();
      for (const i of outside) {
        const near = [i - 2, i - 1, i, i + 1, i + 2];
        const reach = (j: number) => widthOf(j) / (1 + Math.abs(j - i) ** 2);
        const widest = Math.max(...near.map(reach));
        for (const j of near) if (reach(j) > 0.9 * widest) split.add(j);
      }
      knots = bisect(knots, (i) => split.has(i));
    }
    return undefined;
  }

  private intervalsOver(spline: Spline, share: number): Set<number> {
    const { gauge } = this;
    const over = new Set<number>();
    for (let first = 0; first < spline.intervalCount; first += WINDOW) {
      gauge.load(spline, first, Math.min(first + WINDOW, spline.intervalCount));
      gauge.measure(spline.points, first);
      for (let i = 0; i < gauge.count; i++) if (!(gauge.bound(i) <= share)) over.add(first + i);
    }
    return over;
  }

  /** Fits overlapping windows apart, and fades each into the next where they agree. */
  private optimise(
    spline: Spline,
    region: Region,
    safe: Float64Array,
    reached: (u: number) => void,
  ): void {
    const { intervalCount: count, dimension: d } = spline;
    for (let kept = 0; kept < count;) {
      const first = Math.max(0, kept - MARGIN);
      const isLast = kept + 1.5 * WINDOW >= count;
      const end = isLast ? count : kept + WINDOW + FADE + MARGIN;
      const points = safe.slice(d * first, d * (end + 3));
      const axes = [...Array(d).keys()].filter((a) =>
        points.some((x, k) => k % d === a && Math.abs(x - points[a]) > 1e-11),
      );
      this.gauge.load(spline, first, end);
      this.gauge.measure(points, 0);
      this.model.start(region);
      this.window.run(
        points,
        first === 0 ? spline.firstFree : 3,
        (isLast ? spline.endFree : end) - first,
        axes,
      );
      for (let j = kept; j < end + 3; j++) {
        const t = kept === 0 ? 1 : Math.min(1, (j - kept) / FADE);
        for (let k = d * j; k < d * j + d; k++) {
          spline.points[k] =
            t === 1
              ? points[k - d * first]
              : spline.points[k] + t * t * (3 - 2 * t) * (points[k - d * first] - spline.points[k]);
        }
      }
      kept = isLast ? count : kept + WINDOW;
      reached(spline.knots[kept]);
    }
  }
}
