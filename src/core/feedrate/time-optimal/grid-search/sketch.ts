import { highestSpeed2 } from '../../../machine/feasible-region.ts';
import { feedAt } from '../../../machine/feed.ts';
import { chordCurvature, chordErrorSpeed } from '../../../machine/speed-limits.ts';
import type { PassSketch, PhaseCurve, PhaseSketch } from '../../../method/phase-plane.ts';
import type { Place } from '../../common/speed-profile/place.ts';
import { type Grid, knotOf } from './grid.ts';
import type { Search } from './search.ts';

export function sketchSearch(
  sketch: PhaseSketch,
  grid: Grid,
  found: Search,
  smoothed?: readonly number[],
): void {
  const knots = grid.limit.map((_, i) => knotOf(grid, i));
  const { path, limits } = knots[0].segment.course;
  const draw = (
    pass: PassSketch,
    label: string,
    role: PhaseCurve['role'],
    speed2: (knot: Place, i: number) => number,
  ) => {
    const pen = pass.curve(label, role);
    knots.forEach((knot, i) => pen.to(knot.station, speed2(knot, i)));
  };
  const markFlags = (pass: PassSketch, speed2: (i: number) => number) => {
    for (const i of found.flags) pass.point('flag', knots[i].station, speed2(i));
  };
  const limit = sketch.pass(
    'Limit curves',
    'Each knot is capped by the least of the feed, the axes’ accelerations and the chord error.',
  );
  draw(limit, 'Feed', 'trial', ({ jet, segment }) => feedAt(path, segment.piece, jet, limits) ** 2);
  draw(limit, 'Axis accelerations', 'trial', ({ jet, segment }) =>
    highestSpeed2(jet, segment.acceleration),
  );
  if (limits.chordError < Infinity) {
    draw(
      limit,
      'Chord error',
      'trial',
      ({ jet }) => chordErrorSpeed(chordCurvature(jet, limits), limits) ** 2,
    );
  }
  draw(limit, 'Limit curve', 'limit', (_, i) => grid.limit[i] || knots[i].limit);
  const forward = sketch.pass(
    'Forward',
    'Each knot takes the highest level that the one before can reach, or else its cap.',
  );
  draw(forward, 'Forward pass', 'profile', (_, i) => found.forward[i] ** 2);
  const reverse = sketch.pass(
    'Reverse',
    'From the end, each knot is lowered until the next can be reached from it.',
  );
  draw(reverse, 'Reverse pass', 'profile', (_, i) => found.speed[i] ** 2);
  markFlags(reverse, (i) => found.speed[i] ** 2);
  if (!smoothed) return;
  const last = sketch.pass(
    'Smoothing',
    'A small linear program shaves each flagged peak, so that the acceleration ramps.',
  );
  draw(last, 'Smoothed', 'profile', (_, i) => smoothed[i]);
  markFlags(last, (i) => smoothed[i]);
}
