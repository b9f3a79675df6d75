/** Where patches go, and how wide they can be (Boyadjieff, Farouki and Timar, 2005, section 3.4). */
import { D1, D2, isSpline } from '../../../geometry/curves.ts';
import { TangentialLimit } from '../../../machine/tangential-limit.ts';
import type { MethodContext } from '../../../method/method.ts';
import { Place } from '../../common/speed-profile/place.ts';
import { cutSpan, type Span, spanAt, type SpeedLaw } from '../../common/speed-profile/profile.ts';
import { withoutHairs } from '../../common/speed-profile/switches.ts';
import { ARC_LENGTH, CURVE_PARAMETER, Patch } from './patch.ts';

export interface PatchOptions {
  readonly width: number;
  readonly round: boolean;
  readonly check: boolean;
}

/** A step in acceleration below this share of the limit is no jump. */
const SLIGHT = 0.02;
/** Both ends of a patch are at the limit, so the check must allow this share. */
const SLACK = 2e-4;
/** A patch is checked at this many steps, and at every node of the mesh. */
const STEPS = 32;
/** The most that a patch may take of the way to the next jump, and to a rest, where w is infinite. */
const SHARE_TO_JUMP = 0.499;
const SHARE_TO_REST = 0.75;

/** A piece that is passed sooner than this, in seconds, is too short to size a patch by. */
const SHORTEST_CURVE = 0.25;

interface Jump {
  readonly place: Place;
  readonly speed: number;
  readonly falls: boolean;
}

export interface PlacedPatch {
  /** The jump that it covers. */
  readonly place: Place;
  readonly patch: Patch;
  /** What it replaces, cut into steps. */
  readonly replaced: readonly Span[];
}

export const isOnSpline = ({ segment: { course, piece } }: Place): boolean =>
  isSpline(course.path, piece);

function jumpsOf(profile: readonly Span[]): Jump[] {
  const tangential = new TangentialLimit();
  return withoutHairs(profile).flatMap(({ from: place, law }, k, spans) => {
    if (k === 0 || spans[k - 1].law === law) return [];
    const step = law.acceleration(place) - spans[k - 1].law.acceleration(spans[k - 1].to);
    const isJump = Math.abs(step) > SLIGHT * tangential.at(place.jet, place.segment.acceleration);
    return isJump ? { place, speed: Math.sqrt(law.speed2(place)), falls: step < 0 } : [];
  });
}

function keepsLimits(law: SpeedLaw, place: Place): boolean {
  const [speed2, acceleration] = [law.speed2(place), law.acceleration(place)];
  const { jet, segment, limit } = place;
  return (
    speed2 <= limit * (1 + SLACK) &&
    segment.acceleration.every(
      (most, a) =>
        Math.abs(jet[D1 + a] * acceleration + jet[D2 + a] * speed2) <= most * (1 + SLACK),
    )
  );
}

/** The profile between two distances, in at least `STEPS` spans. */
function spansBetween(profile: readonly Span[], from: number, to: number): Span[] {
  const cuts = Array.from({ length: STEPS + 1 }, (_, k) => from + ((to - from) * k) / STEPS);
  return profile
    .slice(spanAt(profile, from), spanAt(profile, to) + 1)
    .flatMap((span) => cutSpan(span, cuts))
    .filter((span) => Math.abs(span.from.distance + span.to.distance - from - to) < to - from);
}

/** Halves the width until a patch keeps the limits. It stays between the distances `low` and `high`. */
function fitPatch(
  profile: readonly Span[],
  { place, speed }: Jump,
  low: number,
  high: number,
  options: PatchOptions,
): PlacedPatch | undefined {
  const { segment, u, distance } = place;
  const { path, limits } = segment.course;
  const span = path.span[segment.piece];

  const length = Math.max(path.length[segment.piece], SHORTEST_CURVE * speed);
  const isLongSpline = isOnSpline(place) && length === path.length[segment.piece];
  for (let half = options.width / 2; half > 1e-9; half /= 2) {
    const isInside = isLongSpline && u - half * span > 0 && u + half * span < span;
    const [from, to] = [-half, half].map((shift) =>
      isInside ? new Place(segment, u + shift * span).distance : distance + shift * length,
    );
    if (from < low || to > high) continue;
    const replaced = spansBetween(profile, from, to);
    if (replaced.length === 0) return undefined;
    const plain = Patch.across(
      replaced[0],
      replaced.at(-1)!,
      isInside ? CURVE_PARAMETER : ARC_LENGTH,
    );
    if (!plain.pace.every((w) => w > 0)) continue;
    if (plain.time < limits.period) return undefined;
    const patch = (options.round ? [plain.rounded(limits.period), plain] : [plain]).find(
      (law) =>
        !options.check ||
        replaced.every((step) => keepsLimits(law, step.from) && keepsLimits(law, step.to)),
    );
    if (patch) return { place, patch, replaced };
  }
  return undefined;
}

/** A patch for each drop in acceleration. One over a rise would lift the feed above its limit. */
export function placePatches(
  profile: readonly Span[],
  options: PatchOptions,
  note: MethodContext['note'],
): PlacedPatch[] {
  return jumpsOf(profile).flatMap(({ place, falls }, k, jumps) => {
    const { distance } = place;
    const reach = (jump: Jump | undefined, rest: Place) =>
      distance +
      (jump ? SHARE_TO_JUMP : SHARE_TO_REST) * ((jump?.place ?? rest).distance - distance);
    const [low, high] = [
      reach(jumps[k - 1], profile[0].from),
      reach(jumps[k + 1], profile.at(-1)!.to),
    ];
    const placed = falls && fitPatch(profile, jumps[k], low, high, options);
    if (placed) return placed;
    note(place.station, 'no patch keeps the limits here, so the acceleration still jumps');
    return [];
  });
}

/** Whether a place comes before another along the path. */
const precedes = (a: Place, b: Place): boolean =>
  a.segment.piece === b.segment.piece ? a.u < b.u : a.segment.piece < b.segment.piece;

export function applyPatches(profile: readonly Span[], patches: readonly PlacedPatch[]): Span[] {
  const spans: Span[] = [];
  let next = 0;
  let reached = profile[0].from;
  const copyUpTo = (end: Place) => {
    for (; next < profile.length; next++) {
      const span = profile[next];
      const from = precedes(span.from, reached) ? reached : span.from;
      const to = precedes(end, span.to) ? end : span.to;
      if (precedes(from, to) && from.segment.piece === to.segment.piece)
        spans.push({ from, to, law: span.law });
      if (to === end) return;
    }
  };
  for (const { patch, replaced } of patches) {
    copyUpTo(replaced[0].from);
    for (const span of replaced) spans.push({ ...span, law: patch });
    reached = replaced.at(-1)!.to;
  }
  copyUpTo(profile.at(-1)!.to);
  return spans;
}
