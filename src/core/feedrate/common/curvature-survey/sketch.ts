/** What the schedulers draw in the phase plane. */
import type { PassSketch, Pen, PhaseSketch } from '../../../method/phase-plane.ts';
import { progressAt } from '../../motion.ts';
import { joinCap, type Speeds, writeBlock } from '../look-ahead/look-ahead.ts';
import { PhaseWriter } from '../look-ahead/phase-writer.ts';
import type { Ramp } from '../look-ahead/ramp.ts';
import type { Segment } from './segments.ts';
import type { BendLaw } from './speed-laws.ts';
import type { CurvatureSurvey } from './survey.ts';

/** Points to a cell of a curve, and to a phase of a ramp. */
const CELL_POINTS = 4;
const PHASE_POINTS = 12;

function drawAlong(
  pen: Pen,
  survey: CurvatureSurvey,
  speedAt: (curvature: number, cell: number) => number,
) {
  const { distance, leg } = survey;
  for (let cell = 0; cell < survey.count; cell++) {
    const steps = leg[cell].isSteady ? 1 : CELL_POINTS;
    for (let k = 0; k <= steps; k++) {
      const at = distance[cell] + ((distance[cell + 1] - distance[cell]) * k) / steps;
      pen.to(survey.stationAt(at), speedAt(survey.curvatureAt(at, cell), cell) ** 2);
    }
  }
}

/** The first pass of every scheduler: each term of its law, and the least of them and the feed. */
export function sketchLimits(sketch: PhaseSketch, survey: CurvatureSurvey, law: BendLaw): void {
  const pass = sketch.pass(
    'Limit curves',
    'Each limit allows a speed that falls as the curvature rises. The lowest, or the feed, is the limit curve.',
  );
  for (const term of law.terms.filter((term) => term.speed(1) < Infinity)) {
    drawAlong(pass.curve(term.name, 'trial'), survey, (curvature) => term.speed(curvature));
  }
  drawAlong(pass.curve('Limit curve', 'limit'), survey, (curvature, cell) =>
    Math.min(survey.leg[cell].cap, law.speed(curvature)),
  );
}

export function drawCaps(pen: Pen, survey: CurvatureSurvey, segments: readonly Segment[]): void {
  for (const { start, length, cap } of segments) {
    pen.to(survey.stationAt(start), cap * cap);
    pen.to(survey.stationAt(start + length), cap * cap);
  }
}

/** Marks the peaks and corners that end segments: at their planned speeds, or else at their limits. */
export function markCuts(
  pass: PassSketch,
  survey: CurvatureSurvey,
  segments: readonly Segment[],
  speeds?: readonly Speeds[],
): void {
  segments.forEach(({ start, length, endsAt }, i) => {
    const speed = speeds ? speeds[i][2] : joinCap(segments, i + 1);
    if (endsAt) pass.point(endsAt, survey.stationAt(start + length), speed * speed);
  });
}

/** Draws the phases that `write` lays over a segment. */
function drawPhases(
  pen: Pen,
  survey: CurvatureSurvey,
  segment: Segment,
  write: (out: PhaseWriter) => void,
): void {
  const out = new PhaseWriter(survey.path);
  out.moveTo(segment.piece, segment.offset);
  write(out);
  const motion = out.finish();
  let { piece } = segment;
  let pieceStart = segment.start - segment.offset;
  for (let phase = 0; phase < motion.count; phase++) {
    while (piece < motion.piece[phase]) pieceStart += survey.path.length[piece++];
    const duration = motion.duration[phase];
    // Speed is differenced, and in so short a phase that gives only rounding.
    if (duration < 1e-7) continue;
    const steps = Math.min(PHASE_POINTS, Math.ceil(duration / survey.context.axes.period));
    const instant = 1e-3 * duration;
    for (let k = 0; k <= steps; k++) {
      const at = (shift: number) => progressAt(motion, phase, (duration * k) / steps + shift);
      pen.to(
        survey.stationAt(pieceStart + at(0)),
        ((at(instant) - at(-instant)) / (2 * instant)) ** 2,
      );
    }
  }
}

/** Draws each segment's ramps in the colour of the name that `nameOf` gives it. */
export function drawSegments(
  pass: PassSketch,
  survey: CurvatureSurvey,
  segments: readonly Segment[],
  speeds: readonly Speeds[],
  shapeOf: (i: number) => Ramp,
  nameOf: (i: number) => string,
): void {
  segments.forEach((segment, i) =>
    drawPhases(pass.curve(nameOf(i), 'trial'), survey, segment, (out) =>
      writeBlock(out, segment, speeds[i], shapeOf(i), survey.context.axes),
    ),
  );
  markCuts(pass, survey, segments, speeds);
}
