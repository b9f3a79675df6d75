/**
 * Plans by programs on a grid, a stretch at a time. A long stretch is solved in overlapping windows,
 * each from rest to rest: away from their ends they agree, so one is faded into the next.
 */
import type { Path } from '../../../geometry/path.ts';
import type { Limits } from '../../../machine/machine.ts';
import { rampTime } from '../../../machine/speed-ramp.ts';
import { clamp } from '../../../math/vector.ts';
import type { FeedrateContext } from '../../feedrate.ts';
import { type Motion, MotionBuilder } from '../../motion.ts';
import { Joins } from '../../optimal/joins.ts';
import { Span, Survey } from '../../optimal/survey.ts';
import type { TrackingBound } from '../tracking-bound.ts';
import { GridCells } from './cells.ts';
import { type Degree, GridProfile } from './profile.ts';
import type { Linearisation } from './rows.ts';
import { type Objective, solveProfile, stalls } from './solve.ts';
import { GridWindow, Sample } from './window.ts';

export interface GridScheme {
  /** Curves get cells no longer than this share of the section. */
  readonly cells: number;
  /** Whether the axis limits must hold between the nodes too. */
  readonly betweenNodes: boolean;
  /** The second stage. Without it, or with nothing for it to bound, only the first is run. */
  readonly jerk?: {
    readonly form: Linearisation['form'];
    readonly objective: Objective;
    readonly rounds: number;
    readonly tracking?: TrackingBound;
  };
}

type Context = Omit<FeedrateContext, 'options'>;

const WINDOW_CELLS = 800;
/** A window that must be slowed by more than this is solved again, with more caution where it is over. */
const RETRY_SLOWDOWN = 1.004;
const RETRIES = 4;
const NOTABLE_SLOWDOWN = 1.02;

const FIRST_PASS = [
  'Acceleration only',
  'One linear program finds the highest speeds that feed, chord error and axis acceleration allow.',
] as const;

export class GridPlanner {
  readonly joins: Joins;
  private readonly path: Path;
  private readonly context: Context;
  private readonly scheme: GridScheme;
  private readonly degree: Degree;
  private readonly cells: GridCells;
  private readonly window: GridWindow;

  constructor(path: Path, context: Context, scheme: GridScheme) {
    const tracking = scheme.jerk?.tracking;
    const limits: Limits = scheme.jerk
      ? (tracking?.limits ?? context.limits)
      : { ...context.limits, jerk: context.limits.jerk.map(() => Infinity) };
    const steady = tracking?.steadyLimits ?? limits;
    this.path = path;
    this.context = context;
    this.scheme = scheme;
    this.degree = steady.jerk.some(Number.isFinite) ? 2 : 1;
    // The papers bound chord error by a speed cap alone, and not where the tool turns at rest.
    this.joins = new Joins(
      path,
      scheme.betweenNodes ? steady : { ...steady, chordError: Infinity },
    );
    const length = path.length.reduce((sum, piece) => sum + piece) / scheme.cells;
    const turn = clamp(path.count / scheme.cells / 4, 0.008, 0.08);
    // A section of many pieces makes do with coarser cells.
    const growthOnCurves = clamp((12 * Math.sqrt(path.count)) / scheme.cells, 0.04, 0.25);
    this.cells = new GridCells(
      new Survey(path, steady, this.joins),
      this.degree === 1
        ? { length, turn, growth: 0.12, growthOnCurves: 0.12, slowest: 0.5 }
        : { length, turn: 0.12, growth: 0.25, growthOnCurves, slowest: growthOnCurves / 12 },
    );
    this.window = new GridWindow(path, limits, this.joins, this.cells, tracking);
  }

  /** Appends the motion over pieces `first` up to `end`, in pace. */
  plan(first: number, end: number, motion: MotionBuilder): void {
    const { cells, context } = this;
    cells.cut(first, end);
    const whole = new GridProfile(this.degree, cells.length.subarray(0, cells.count));
    const binding = new Uint8Array(cells.count);
    const slowdown = this.solveStretch(whole, binding);
    if (slowdown > NOTABLE_SLOWDOWN) {
      context.note(
        this.path.station[first],
        'the grid is too coarse for the stretch from here, so it was slowed until the limits hold between the nodes',
      );
    }
    whole.values.forEach((q, i) => (whole.values[i] = q / slowdown ** 2));
    for (let cell = 0; cell < cells.count; cell++) {
      whole.write(cell, cells.pieceOf(cell), cells.from[cell], binding[cell], motion);
    }
  }

  /** Fills in the profile and each cell's closest limit, and returns the slowdown that it still needs. */
  private solveStretch(whole: GridProfile, binding: Uint8Array): number {
    const { cells, window } = this;
    const ramp = this.longestRamp();
    let slowdown = 1;
    for (let first = 0, fadeFrom = 0, fadeTo = 0, settled = 0; settled < cells.count;) {
      const nextFrom = Math.min(cells.count, fadeTo + Math.max(WINDOW_CELLS, 4 * (fadeTo - first)));
      const nextTo = cells.after(nextFrom, ramp);
      let end = cells.after(nextTo, 2 * ramp);
      if (cells.count - end < WINDOW_CELLS / 4) end = cells.count;
      const kept = [settled - first, (end === cells.count ? end : nextFrom - 2) - first] as const;
      window.load(first, end);
      const stages = this.solveWindow(kept[0], Math.min(end, nextTo) - first);
      stages.forEach((stage, round) => this.draw(stage, round, ...kept));
      const profile = stages[stages.length - 1];
      const fade = cells.length.subarray(fadeFrom, fadeTo).reduce((sum, length) => sum + length, 0);
      for (let i = Math.max(first, fadeFrom - 2), way = 0; i < end; i++) {
        const t = i < fadeTo ? way / fade : 1;
        whole.values[i] += t * t * (3 - 2 * t) * (profile.values[i - first] - whole.values[i]);
        profile.values[i - first] = whole.values[i];
        if (i >= fadeFrom) way += cells.length[i - 1] ?? 0;
      }
      for (; settled < first + kept[1]; settled++) {
        const needed = window.slowdown(profile, settled - first, this.scheme.betweenNodes);
        slowdown = Math.max(slowdown, needed);
        binding[settled] = window.closest;
      }
      this.context.progress(cells.pieceOf(settled - 1) / this.path.count);
      [first, fadeFrom, fadeTo] = [cells.after(nextFrom, -2 * ramp), nextFrom, nextTo];
    }
    return slowdown;
  }

  /** The profile after each stage. Only cells `from` up to `to` of it will be used. */
  private solveWindow(from: number, to: number): GridProfile[] {
    const { window, degree } = this;
    const { betweenNodes: atEnds, jerk } = this.scheme;
    const caution = new Float64Array(window.count).fill(1);
    const stages: GridProfile[] = [];
    let solve = () => solveProfile(window, 1, 'speed', { atEnds: atEnds && degree === 1, caution });
    stages.push(solve());
    let objective = jerk?.objective;
    for (let round = 0; jerk && degree === 2 && round < jerk.rounds; round++) {
      const linearisation = {
        reference: stages[round],
        form: round > 0 ? 'tangent' : jerk.form,
      } as const;
      solve = () => {
        const profile = solveProfile(window, 2, objective!, { atEnds, caution, linearisation });
        if (objective === 'time' || !stalls(profile)) return profile;
        objective = 'time';
        this.context.note(
          window.samples[window.at(from, 0) + Sample.Station],
          'the linear program all but stops the tool after here, so time itself was minimised under the same rows',
        );
        return solve();
      };
      stages.push(solve());
    }
    for (let retry = 0; retry < RETRIES; retry++) {
      let worst = 1;
      for (let cell = from; cell < to; cell++) {
        const needed = window.slowdown(stages[stages.length - 1], cell, atEnds);
        if (needed > 1) caution[cell] *= needed ** (degree + 1);
        worst = Math.max(worst, needed);
      }
      if (worst < RETRY_SLOWDOWN) break;
      stages[stages.length - 1] = solve();
    }
    return stages;
  }

  private longestRamp(): number {
    const { span, speed, count, survey } = this.cells;
    let longest = 0;
    for (let cell = 0; cell < count; cell++) {
      const acceleration = survey.spans[span[cell] + Span.Acceleration];
      const jerk = survey.spans[span[cell] + Span.Jerk];
      longest = Math.max(longest, rampTime(speed[cell], acceleration, jerk));
    }
    return longest;
  }

  private draw(profile: GridProfile, round: number, from: number, to: number): void {
    const { window, context } = this;
    if (!context.sketch) return;
    const [name, caption] =
      round === 0
        ? FIRST_PASS
        : [
            round === 1 ? 'With jerk' : `Round ${round}`,
            'Jerk is made linear about the speeds before, which errs on the safe side, and the program is solved again.',
          ];
    const pen = context.sketch.pass(name, caption).curve(name, 'profile');
    for (let cell = from; cell < to; cell++) {
      for (let k = cell === from ? 0 : 2; k <= 4; k += 2) {
        const at = window.at(cell, k);
        const speed2 = profile.at(cell, k / 4) * window.samples[at + Sample.Stretch2];
        pen.to(window.samples[at + Sample.Station], speed2);
      }
    }
  }
}

export function planOnGrid(path: Path, context: Context, scheme: GridScheme): Motion {
  const planner = new GridPlanner(path, context, scheme);
  const motion = new MotionBuilder();
  for (let first = 0, end = 1; first < path.count; first = end++) {
    while (!planner.joins.rests[end - 1]) end++;
    planner.plan(first, end, motion);
  }
  return motion.finish('pace');
}
