/** The points at which a profile changes from one kind of law to another. */
import { D1 } from '../../../geometry/curves.ts';
import type { PassSketch, PointKind } from '../../../method/phase-plane.ts';
import { AXIS_PAIR, lengthBetween, type Place } from './place.ts';
import { drawSpans, type Span } from './profile.ts';

/** A span shorter than this, in mm, is the difference between two searches for one root. */
const HAIR = 1e-7;

export const withoutHairs = (spans: readonly Span[]): Span[] =>
  spans.filter(({ from, to }) => lengthBetween(from, to) > HAIR);

export interface Switch {
  readonly kind: PointKind;
  readonly place: Place;
  readonly speed2: number;
}

function kindBetween(before: Span, after: Span): PointKind | undefined {
  const [from, to] = [before.law, after.law];
  if (from.phase > 0 && to.phase < 0) return 'intersection';
  if (from.phase === to.phase) {
    if (from.binding === to.binding) return undefined;
    return from.phase === 0 ? 'kink' : 'transition';
  }
  const { limit, jet, binding } = after.from;
  const isJump = Math.abs(before.to.limit - limit) > 1e-4 * limit;
  if (isJump || to.speed2(after.from) < limit * (1 - 1e-4)) return 'jump';
  if (to.phase === 0) return 'entry';
  if (from.phase === 0) return 'exit';
  if (to.held && Math.abs(jet[D1 + to.held.axis]) < 1e-6) return 'critical';
  return binding === AXIS_PAIR && before.to.segment === after.from.segment ? 'tangency' : 'kink';
}

export function switchesOf(profile: readonly Span[]): Switch[] {
  return withoutHairs(profile).flatMap((span, k, spans) => {
    const kind = k > 0 && kindBetween(spans[k - 1], span);
    return kind ? { kind, place: span.from, speed2: span.law.speed2(span.from) } : [];
  });
}

export function drawProfile(pass: PassSketch, label: string, spans: readonly Span[]): void {
  drawSpans(pass.curve(label, 'profile'), spans);
  for (const { kind, place, speed2 } of switchesOf(spans)) pass.point(kind, place.station, speed2);
}
