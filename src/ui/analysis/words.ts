/** The answers about cycle time, in a machinist's words. */
import type { RaisedLimit } from '../../core/analysis/raised-limits.ts';
import {
  type Cause,
  chiefAxis,
  type Loss,
  type TimeBreakdown,
} from '../../core/analysis/time-breakdown.ts';
import {
  quickestOf,
  stopsPayingAt,
  type SweepPoint,
  WORTHWHILE_SAVING,
} from '../../core/analysis/tolerance-sweep.ts';

import { formatDuration, formatSetting, type Unit } from '../units.ts';

/** A saving under this share of the cycle is not worth a sentence. */
export const NOTABLE = 0.001;

export const WORTHWHILE = `${100 * WORTHWHILE_SAVING} %`;

export const formatShare = (part: number, whole: number): string =>
  `${(100 * (part / whole || 0)).toFixed(1)} %`.replace(/^-(0\.0)/, '$1').replace('-', '−');

/** A saving can be negative, where a planner happens to do worse with more. */
export const formatSaving = (saved: number): string =>
  `${saved <= -0.0005 ? '−' : ''}${formatDuration(Math.abs(saved))}`;

export const causeName = (cause: Cause | RaisedLimit['limit']): string =>
  cause === 'method' ? 'the method’s own rules' : cause.replaceAll('-', ' ');

export function lossName(loss: Loss): string {
  const axis = chiefAxis(loss);
  return `${causeName(loss.cause)}${axis ? `, mostly ${axis}` : ''}`;
}

function limitName(loss: Loss): string {
  if (loss.cause === 'method') return causeName(loss.cause);
  const axis = chiefAxis(loss);
  return `the ${axis ? `${axis} ` : ''}${causeName(loss.cause)} limit`;
}

/** What the points of a finished sweep say. */
export function sweepAnswer(points: readonly SweepPoint[], unit: Unit): string {
  const at = ({ tolerance }: SweepPoint) => formatSetting(tolerance, unit);
  const [first, last] = [points[0], points.at(-1)!];
  if (first === last) return `The cycle takes ${formatDuration(first.time)} at ${at(first)}.`;
  if (points.every(({ time }) => time === first.time))
    return `The tolerance makes no difference: the cycle takes ${formatDuration(first.time)} at every one.`;
  const knee = stopsPayingAt(points);
  if (knee === first) {
    return quickestOf(points) === first
      ? `More tolerance buys nothing: up to ${at(last)}, none beats the ${formatDuration(first.time)} of ${at(first)}.`
      : `Tolerance hardly matters: up to ${at(last)}, it saves no more than ${WORTHWHILE} of ${formatDuration(first.time)}.`;
  }
  const { time } = knee ?? last;
  const verdict = knee ? `stops paying at ${at(knee)}` : `still pays at ${at(last)}`;
  return `More tolerance ${verdict}: the cycle takes ${formatDuration(time)} there, against ${formatDuration(first.time)} at ${at(first)}.`;
}

export function whyAnswer(why: TimeBreakdown): string {
  const { total, cutting, rapids, dwells, lost, losses } = why;
  if (total === 0) return 'The program takes no time: it has no move and no dwell.';
  const share = (time: number) => `${Math.round((100 * time) / total)} %`;
  const cycle = `the ${formatDuration(total)} cycle`;
  const largest = Math.max(cutting, rapids, dwells, lost);
  const culprit =
    losses[0] && `${losses[0].time < 0.99 * lost ? 'chiefly ' : ''}to ${limitName(losses[0])}`;
  if (largest === lost)
    return `The machine cannot hold the feed: ${share(lost)} of ${cycle} is lost, ${culprit}.`;
  const main =
    largest === cutting
      ? `Cutting at the programmed feed takes ${share(cutting)}`
      : largest === rapids
        ? `Rapids take ${share(rapids)}`
        : `Dwells take ${share(dwells)}`;
  const loss =
    lost < 0.005 * total
      ? 'next to nothing is lost to slowing down'
      : `${share(lost)} is lost, ${culprit}`;
  return `${main} of ${cycle}; ${loss}.`;
}
