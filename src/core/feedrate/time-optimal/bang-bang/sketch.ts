import { D1, D2 } from '../../../geometry/curves.ts';
import type { PassSketch, PhaseSketch } from '../../../method/phase-plane.ts';
import type { Cell } from '../../common/speed-profile/cell.ts';
import { type Place, rootBetween } from '../../common/speed-profile/place.ts';
import { arcsOf, drawSpans, type Span } from '../../common/speed-profile/profile.ts';
import { drawProfile, switchesOf } from '../../common/speed-profile/switches.ts';
import { TURNING } from './saturated-arc.ts';

/** The axis that would saturate first from rest. */
function leadingAxis({ jet, segment }: Place): number {
  const loads = segment.acceleration.map((limit, a) => Math.abs(jet[D1 + a]) / limit);
  return loads.indexOf(Math.max(...loads));
}

/** The points at which section 5.2 splits the curve. Those with no speed of their own lie on v = 0. */
function markGeometry(pass: PassSketch, cells: readonly Cell[], used: ReadonlySet<Place>): void {
  for (const { from, to } of cells) {
    const axes = [...from.segment.acceleration.keys()];
    const turns = (a: number) =>
      Math.abs(from.jet[D1 + a]) < TURNING && Math.abs(to.jet[D1 + a]) > TURNING;
    if (from !== cells[0].from && axes.some(turns)) {
      pass.point(used.has(from) ? 'critical' : 'rejected', from.station, from.limit);
    }
    const flip = (place: Place) =>
      -axes.reduce((sum, a) => sum + from.jet[D2 + a] * place.jet[D2 + a], 0);
    if (flip(to) > 1e-18) pass.point('inflection', rootBetween(from, to, flip).station, 0);
    const leader = leadingAxis(from);
    if (leadingAxis(to) !== leader) {
      const tie = rootBetween(from, to, (place) => (leadingAxis(place) === leader ? -1 : 1));
      pass.point('equi-orientation', tie.station, 0);
    }
  }
}

export function sketchBangBang(
  sketch: PhaseSketch,
  cells: readonly Cell[],
  forward: readonly Span[],
  backward: readonly Span[],
  profile: readonly Span[],
): void {
  const limit = sketch.pass(
    'Limit curve',
    'Above this curve no acceleration suits every axis, or the feed is exceeded. Its kinks are candidates for switching.',
  );
  drawSpans(
    limit.curve('Limit curve', 'limit'),
    cells.map((law) => ({ from: law.from, to: law.to, law })),
  );
  const critical = switchesOf(profile).filter(({ kind }) => kind === 'critical');
  markGeometry(limit, cells, new Set(critical.map(({ place }) => place)));
  const ahead = sketch.pass(
    'Forward',
    'From the start and from each switching point, one axis accelerates fully until the arc meets the limit curve.',
  );
  drawSpans(ahead.curve('Full acceleration', 'trial'), arcsOf(forward));
  const back = sketch.pass(
    'Backward',
    'Arcs of full braking are grown backwards from the end and from the same points.',
  );
  drawSpans(back.curve('Full acceleration', 'trial'), arcsOf(forward));
  drawSpans(back.curve('Full braking', 'trial'), arcsOf(backward));
  const lowest = sketch.pass(
    'Lower envelope',
    'The lowest arc at each point is the time-optimal feed.',
  );
  drawProfile(lowest, 'Bang-bang', profile);
}
