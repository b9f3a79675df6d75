/** What a task can ask for. A figure that is missing meets no goal. */
import type { Stage } from '../../core/method/method.ts';
import { reportOf } from './figures.ts';
import type { Figure, Goal, Live } from './lesson.ts';

type Bound = Figure | number;

const valueOf = (bound: Bound, live: Live) =>
  typeof bound === 'number' ? bound : bound.read(live);

export const atLeast =
  (figure: Figure, bound: Bound): Goal =>
  (live) =>
    figure.read(live) >= valueOf(bound, live);

export const atMost =
  (figure: Figure, bound: Bound): Goal =>
  (live) =>
    figure.read(live) <= valueOf(bound, live);

/** `within` is a share of the target. */
export const near =
  (figure: Figure, target: Bound, within: number): Goal =>
  (live) =>
    Math.abs(figure.read(live) / valueOf(target, live) - 1) <= within;

export const passes =
  (contender = 0): Goal =>
  (live) =>
    reportOf(live, contender)?.passed === true;

export const uses =
  (stage: Stage, id: string, contender = 0): Goal =>
  ({ scene }) =>
    scene.contenders[contender]?.[stage].id === id;
