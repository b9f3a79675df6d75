/** How the contenders compare, and what each one broke. */
import type { AuditReport, Violation } from '../../core/audit/report.ts';
import type { ContenderResult } from '../../state/results.ts';
import type { Units } from '../../state/view.ts';
import { LIMIT_NAMES } from '../names.ts';
import { type Quantity, type Unit, unitOf } from '../units.ts';

/** Null until the whole program is planned and audited. */
export const cycleTime = (result?: ContenderResult): number | null =>
  result?.outcome?.report ? result.outcome.duration : null;

/** The time to beat. A result that was given up on belongs to another scene, and does not count. */
export function bestTime(results: readonly (ContenderResult | undefined)[]): number | null {
  const times = results.flatMap((result) =>
    result?.outcome?.report?.passed && result.status !== 'failed' && result.status !== 'cancelled'
      ? [result.outcome.duration]
      : [],
  );
  return times.length > 0 ? Math.min(...times) : null;
}

export function describeGap(time: number, best: number): string {
  const percent = time === best ? 0 : 100 * (time / best - 1);
  const size = Math.abs(percent);
  return `${percent < 0 ? '−' : '+'}${size.toFixed(size < 1 ? 2 : 1)} %`;
}

export const violationName = ({ kind }: Violation): string =>
  kind === 'arrival' || kind === 'direction' ? kind : LIMIT_NAMES[kind];

const QUANTITIES: Readonly<Record<Violation['kind'], Quantity>> = {
  feed: 'feed',
  velocity: 'feed',
  acceleration: 'acceleration',
  jerk: 'jerk',
  'chord-error': 'length',
  tolerance: 'length',
  arrival: 'length',
  direction: 'angle',
};

export const violationUnit = (
  { kind, axis }: Pick<Violation, 'kind' | 'axis'>,
  units: Units,
): Unit => unitOf(QUANTITIES[kind], units, axis ?? undefined);

/** To about a micrometre, or a tenth of one if it is small. Rounding noise reads as zero. */
export function formatDeviation(deviation: number, { label, scale }: Unit): string {
  const decimals = (deviation < 0.35 ? 4 : 3) + (scale < 1 ? 1 : 0);
  return `${(deviation * scale).toFixed(decimals)} ${label}`;
}

/** The worst of each kind, so that none is buried, and then the rest by how far over they are. */
export function worstFirst({ violations }: AuditReport): Violation[] {
  const ranked = violations.toSorted(
    (a, b) => b.value * a.limit - a.value * b.limit || a.time - b.time,
  );
  const leaders = ranked.filter((one) => one === ranked.find(({ kind }) => kind === one.kind));
  return [...new Set([...leaders, ...ranked])];
}
