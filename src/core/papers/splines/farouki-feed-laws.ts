/** The curvature-dependent feeds of Farouki's section 6, on a PH corner that stands in for his quintic. */
import { INCH } from '../../math/units.ts';
import type { OptionValues } from '../../method/options.ts';
import { recomputedIn } from '../figures.ts';
import type { PaperExample, PaperFigure } from '../paper.ts';
import { unblended } from '../scenes/contenders.ts';
import { PH_CORNER } from '../scenes/curves.ts';
import { curveScene, planeMachine, planScene } from '../scenes/scene.ts';

const scene = curveScene(
  PH_CORNER,
  (400 * INCH) / 60,
  planeMachine('Farouki’s table', { acceleration: 2500 }),
);

const SLOWDOWN = { halfFeedRadius: INCH };
const REMOVAL = { law: 'removal', toolRadius: 0.5 * INCH, depth: 0.2 * INCH };

const timeWith = (options: OptionValues) => () =>
  planScene(scene, unblended('curvature-feed', options)).duration;
const figure = recomputedIn('In place of section 6', 1e-6);

export const FEED_LAW_FIGURES: readonly PaperFigure[] = [
  figure('Time round a PH corner under the slowdown law', 's', 0.819980087, timeWith(SLOWDOWN)),
  figure('Time round it at a constant removal rate', 's', 0.6370247087, timeWith(REMOVAL)),
  {
    ...figure(
      'Time round its offset at a constant feed',
      's',
      0.6605866536,
      timeWith({ ...REMOVAL, depth: 0 }),
    ),
    where: 'In place of section 5',
    remark:
      'With no depth of cut, the removal law is the pace of the contact point under a tool at constant feed.',
  },
];

export const FEED_LAW_EXAMPLE: PaperExample = {
  title: 'Feeds that follow the curvature',
  caption:
    'The slowdown law brakes with the square of the curvature. The removal law slows only enough to keep the middle of the chip at the feed. Neither ramps up from rest.',
  ...scene,
  contenders: [SLOWDOWN, REMOVAL].map((options) => unblended('curvature-feed', options)),
};
