/** Turns a profile into motion: quintics in time through the laws' own distance, speed and acceleration. */
import { CurveKind, D1 } from '../../../geometry/curves.ts';
import { TangentialLimit } from '../../../machine/tangential-limit.ts';
import { Law, type MotionBuilder } from '../../motion.ts';
import { quinticBetween, type Rates } from '../quintic-phase.ts';
import { lengthBetween, type Place } from './place.ts';
import type { Span, SpeedLaw } from './profile.ts';

/** As shares of the acceleration limit: its change over one quintic, and its departure from linear. */
const CHANGE = 0.1;
const BOW = 1e-3;
/** No phase is halved once it is shorter than this share of a period. */
const BRIEF = 1 / 32;
/** An axis locates the tool well only while it has this much of the tangent. */
const LEAST_TANGENT = 0.01;

interface State extends Rates {
  readonly place: Place;
}

const tangential = new TangentialLimit();

const stateAt = (law: SpeedLaw, place: Place): State => ({
  place,
  speed: Math.sqrt(Math.max(0, law.speed2(place))),
  acceleration: law.acceleration(place),
});

function addQuintic(
  motion: MotionBuilder,
  law: SpeedLaw,
  start: State,
  end: State,
  length: number,
): void {
  const { place, speed, acceleration } = start;
  const mean = (speed + end.speed) / 2;
  const time =
    law.duration?.(place, end.place) ??
    (2 * length) /
      (mean + Math.sqrt(mean * mean + (length * (acceleration - end.acceleration)) / 3));
  const coefficients = quinticBetween(place.within, length, time, start, end);
  const { piece } = place.segment;
  const share = (at: Place) => Math.abs(at.jet[D1 + law.held!.axis]);
  if (law.held && Math.min(share(place), share(end.place)) > LEAST_TANGENT) {
    const { axis } = law.held;
    coefficients.push(axis, place.jet[axis], speed * place.jet[D1 + axis], law.held.acceleration);
    motion.add(Law.SaturatedAxis, piece, time, coefficients, law.binding);
  } else motion.add(Law.Polynomial, piece, time, coefficients, law.binding);
}

function write(
  motion: MotionBuilder,
  law: SpeedLaw,
  start: State,
  end: State,
  depth: number,
): void {
  const length = lengthBetween(start.place, end.place);
  const time = (2 * length) / (start.speed + end.speed);
  if (!(time > 0)) return;
  const { course, piece, acceleration } = start.place.segment;
  if (law.jerk !== undefined && law.duration) {
    const exact = law.duration(start.place, end.place);
    motion.addConstantJerk(
      piece,
      exact,
      start.place.within,
      start.speed,
      start.acceleration,
      law.jerk,
      law.binding,
    );
    return;
  }
  const mean = (end.speed - start.speed) / time;
  const scale = Math.min(
    tangential.at(start.place.jet, acceleration),
    Math.max(start.speed, end.speed) / time,
  );
  const change = Math.abs(end.acceleration - start.acceleration);
  const bow = Math.abs(mean - (start.acceleration + end.acceleration) / 2);
  const isSteady =
    change === 0 &&
    bow <= 1e-9 * scale &&
    (!law.held || course.path.kind[piece] === CurveKind.Line);
  if (!isSteady && time > 1e-7 && change < CHANGE * scale && bow < BOW * scale) {
    addQuintic(motion, law, start, end, length);
  } else if (!isSteady && depth < 24 && time > BRIEF * course.limits.period) {
    const middle = stateAt(law, start.place.towards(end.place, 0.5));
    write(motion, law, start, middle, depth + 1);
    write(motion, law, middle, end, depth + 1);
  } else if (time < Infinity) {
    motion.addConstantJerk(piece, time, start.place.within, start.speed, mean, 0, law.binding);
  }
}

export function writeSpans(motion: MotionBuilder, spans: readonly Span[]): void {
  for (const { from, to, law } of spans)
    write(motion, law, stateAt(law, from), stateAt(law, to), 0);
}
