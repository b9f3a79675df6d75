/**
 * Bardine, Campanelli, Foglia and Prete, "NURBS Interpolator with Confined Chord Error and Tangential
 * and Centripetal Acceleration Control", 2010. Each doubling of curvature starts a band (equations
 * 18 and 19, with 4δ² for the printed 4δ), whose cap is the limit at its top (equation 17).
 */
import type { PhaseSketch } from '../../method/phase-plane.ts';
import {
  criticalPeaks,
  type Segment,
  SegmentCutter,
  segmentsBetween,
} from '../common/curvature-survey/segments.ts';
import { drawCaps, drawSegments, sketchLimits } from '../common/curvature-survey/sketch.ts';
import { BendLaw, chordAndCentripetalLaw } from '../common/curvature-survey/speed-laws.ts';
import { type CurvatureSurvey, surveysOf } from '../common/curvature-survey/survey.ts';
import { linearRamp } from '../common/look-ahead/linear-ramp.ts';
import { scheduleBlocks, writeBlock } from '../common/look-ahead/look-ahead.ts';
import { LOOK_AHEAD_OPTIONS } from '../common/look-ahead/options.ts';
import { pathLimitsOf } from '../common/look-ahead/path-limits.ts';
import { PhaseWriter } from '../common/look-ahead/phase-writer.ts';
import { rampLength } from '../common/look-ahead/ramp.ts';
import { defineFeedrate, type FeedrateContext } from '../feedrate.ts';
import { ChordClipper } from './chord-clip.ts';

/** There is no last band, but these reach a million times K₁. */
const BANDS_SHOWN = 21;

/** Between two distances along the stretch. Band 0 reaches up to K₁, and band n to K₁·2ⁿ. */
export function bandSegments(
  survey: CurvatureSurvey,
  law: BendLaw,
  from = 0,
  to = survey.length,
): Segment[] {
  const { distance, startCurvature, endCurvature } = survey;
  const cutter = new SegmentCutter(survey, undefined, from);
  for (let cell = survey.cellAt(from); cell < survey.count && distance[cell] < to - 1e-10; cell++) {
    const leg = survey.leg[cell];
    const lowest = law.curvature(leg.cap);
    const bandOf = (curvature: number) => Math.max(0, Math.ceil(Math.log2(curvature / lowest)));
    const capOf = (band: number) => (band > 0 ? law.capAt(lowest * 2 ** band, leg) : leg);
    const [start, end] = [startCurvature[cell], endCurvature[cell]];
    const last = bandOf(end);
    for (let band = bandOf(start); band !== last; band += Math.sign(last - band)) {
      const edge = lowest * 2 ** (band < last ? band : band - 1);
      const share = Math.min(1, (edge - start) / (end - start));
      cutter.add(cell, capOf(band), distance[cell] + share * (distance[cell + 1] - distance[cell]));
    }
    cutter.add(cell, capOf(last));
    cutter.leave(cell);
  }
  return cutter.segments;
}

/** After Lin, Tsai and Yau, 2007: limits at the peaks, and at the flattest place between them. */
function peakSegments(survey: CurvatureSurvey, law: BendLaw): Segment[] {
  const segments = segmentsBetween(survey, law, criticalPeaks(survey, law));
  for (const segment of segments) {
    const end = segment.start + segment.length;
    let flattest = Infinity;
    for (
      let cell = survey.cellAt(segment.start);
      survey.distance[cell] < end && cell < survey.count;
      cell++
    ) {
      flattest = Math.min(flattest, survey.startCurvature[cell], survey.endCurvature[cell]);
    }
    Object.assign(segment, law.capAt(flattest, { cap: segment.cap, binding: segment.binding }));
  }
  return segments;
}

const feedSegments = (survey: CurvatureSurvey): Segment[] =>
  segmentsBetween(survey, new BendLaw(), []);

function writeTrapezoids(
  out: PhaseWriter,
  survey: CurvatureSurvey,
  segments: readonly Segment[],
): void {
  scheduleBlocks(segments, linearRamp).forEach((speeds, i) =>
    writeBlock(out, segments[i], speeds, linearRamp, survey.context.axes),
  );
}

/** The trapezoids run on the clock, so what the chord limit takes from them is never made good. */
function writeClipped(
  out: PhaseWriter,
  survey: CurvatureSurvey,
  segments: Segment[],
  law: BendLaw,
  note: FeedrateContext['note'],
): void {
  const clipper = new ChordClipper(survey, out);
  scheduleBlocks(segments, linearRamp).forEach(([entry, top, exit], i) => {
    const { start, length, limits, binding } = segments[i];
    const { acceleration, accelerationBinding } = limits;
    const ramps =
      rampLength(linearRamp, entry, top, limits) + rampLength(linearRamp, top, exit, limits);
    clipper.follow((top - entry) / acceleration, entry, acceleration, accelerationBinding);
    clipper.follow((length - ramps) / top, top, 0, binding);
    clipper.follow((top - exit) / acceleration, top, -acceleration, accelerationBinding);
    if (exit > 0) return;
    const end = start + length;
    if (end - clipper.distance > 1e-7) {
      note(
        survey.stationAt(clipper.distance),
        'the clipped trapezoid stops short, so curvature bands plan the rest of the way',
      );
      writeTrapezoids(out, survey, bandSegments(survey, law, clipper.distance, end));
    }
    clipper.restart(end);
  });
}

const CAPTIONS = {
  bands:
    'A segment starts wherever the curvature doubles or halves. Its cap is the limit at the top of its band, so the staircase stays under the limit curve.',
  peaks:
    'Only the curvature peaks and the flattest places between them are capped. Nothing holds the ramps under the limit curve.',
  variable: 'The trapezoid knows only the feed. The chord limit clips it one period at a time.',
  single: 'Only the feed caps the trapezoid. The curvature is not looked at.',
};

function sketchSegments(
  sketch: PhaseSketch,
  survey: CurvatureSurvey,
  segments: Segment[],
  caption: string,
): void {
  const pass = sketch.pass('Segments', caption);
  drawCaps(pass.curve('Segment caps', 'limit'), survey, segments);
  const speeds = scheduleBlocks(segments, linearRamp);
  drawSegments(
    pass,
    survey,
    segments,
    speeds,
    () => linearRamp,
    () => 'Trapezoids',
  );
}

export const curvatureBands = defineFeedrate({
  id: 'curvature-bands',
  name: 'Curvature bands',
  family: 'scheduler',
  summary:
    'Caps the feed by a staircase, a step for each doubling of curvature, and fits trapezoids under it.',
  weakness:
    'Each band runs at the feed of its tightest curvature. Braking and turning are limited apart, so together they can reach √2 times the limit, and jerk is unbounded.',
  source:
    'Bardine, Campanelli, Foglia and Prete, “NURBS Interpolator with Confined Chord Error and Tangential and Centripetal Acceleration Control”, 2010',
  appliesTo: 'Any path; sharp corners are stops',
  promises: ['feed', 'velocity'],
  continuity: 'speed',
  departures:
    'Equations 18 and 19 have 4δ² for the printed 4δ, and no cap exceeds the feed. Band edges are read from a table of curvature. The variable-feedrate baseline stops short, as the paper’s must have; a second move then finishes the path.',
  sketches: true,
  options: {
    scheme: {
      type: 'choice',
      label: 'Scheme',
      help: 'The paper’s method, or one of the three baselines that it is compared with.',
      default: 'bands',
      choices: {
        bands: 'Curvature bands',
        peaks: 'Max-segmented',
        variable: 'Variable feedrate',
        single: 'Speed-controlled',
      },
    },
    acceleration: LOOK_AHEAD_OPTIONS.acceleration,
    centripetal: LOOK_AHEAD_OPTIONS.centripetal,
  },
  bandEdges(feed, axes, options) {
    if (options.scheme !== 'bands') return [];
    const law = chordAndCentripetalLaw(pathLimitsOf(axes, { ...options, jerk: Infinity }));
    return Array.from({ length: BANDS_SHOWN }, (_, n) => law.curvature(feed) * 2 ** n);
  },
  plan(path, { limits: axes, options, sketch, note, progress }) {
    const { scheme } = options;
    const context = pathLimitsOf(axes, { ...options, jerk: Infinity });
    const law = chordAndCentripetalLaw(context);
    const cut = {
      bands: bandSegments,
      peaks: peakSegments,
      variable: feedSegments,
      single: feedSegments,
    }[scheme];
    const out = new PhaseWriter(path);
    for (const survey of surveysOf(path, context, law, progress)) {
      const segments = cut(survey, law);
      if (scheme === 'variable') writeClipped(out, survey, segments, law, note);
      else writeTrapezoids(out, survey, segments);
      if (!sketch) continue;
      sketchLimits(sketch, survey, law);
      sketchSegments(sketch, survey, segments, CAPTIONS[scheme]);
    }
    return out.finish();
  },
});
