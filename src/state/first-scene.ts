/** What the playground opens with. */
import { DEFAULT_MACHINE } from '../core/machine/presets.ts';
import { DEFAULT_ANGULAR_TOLERANCE } from '../core/toolpath/toolpath.ts';
import type { Scene, SceneContender } from './scene.ts';

const TEXT = `(Drag a corner, or type)
G21 G90 G17
G1 X40 F6000
G1 Y14
G1 X31 Y20
G3 X19 Y20 R7
G1 X6 Y26
G1 X0 Y16
G1 Y0
M2
`;

/** The line whose corner the loupe shows at first. */
export const FIRST_CORNER = 3;

const contender = (slot: number, blend: string, feedrate: string): SceneContender => ({
  key: `c${slot + 1}`,
  slot,
  blend: { id: blend },
  feedrate: { id: feedrate },
  interpolator: { id: 'exact' },
});

export const FIRST_SCENE: Scene = {
  id: 'first',
  text: TEXT,
  fileName: 'bracket.ngc',
  readOptions: {},
  machine: DEFAULT_MACHINE,
  tolerance: 1,
  angularTolerance: DEFAULT_ANGULAR_TOLERANCE,
  overrideTolerance: false,
  feedOverride: 1,
  cornerTolerances: [],
  contenders: [
    contender(0, 'arc', 'trapezoid'),
    contender(1, 'biclothoid', 'optimal'),
    contender(2, 'tube', 'optimal'),
  ],
  isolated: null,
  example: null,
  notes: '',
};
