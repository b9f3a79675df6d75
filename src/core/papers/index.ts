import { zhangBezierTransition } from './zhang-bezier-transition.ts';
import { beldaSignedQuintic } from './belda-signed-quintic.ts';
import { xiaoGeneralClothoid } from './xiao-general-clothoid.ts';
import { shahzadehBiclothoid } from './shahzadeh-biclothoid.ts';
import { duanOptimalControl } from './duan-optimal-control.ts';
import { faroukiOffset } from './farouki-offset.ts';
import { faroukiPhCorner } from './farouki-ph-corner.ts';
import { faroukiRichardson } from './farouki-richardson.ts';
import { liDiscreteCorner } from './li-discrete-corner.ts';
import { sencerQuintic } from './sencer-quintic.ts';
import { zimenkoCosine } from './zimenko-cosine.ts';
import { fanFiveAxis } from './fan-five-axis.ts';
import { zhangGreedyJerk } from './zhang-greedy-jerk.ts';
import { guoTrackingError } from './guo-tracking-error.ts';
import { boyadjieffSmoothing } from './boyadjieff-smoothing.ts';
import { timarBangBang } from './timar-bang-bang.ts';
import { yuanChordError } from './yuan-chord-error.ts';
import { zhangGridSearch } from './zhang-grid-search.ts';
import { bardineCurvatureBands } from './bardine-curvature-bands.ts';
import { leeSineOffline } from './lee-sine-offline.ts';
import { niBidirectional } from './ni-bidirectional.ts';
import { nieJerkContinuous } from './nie-jerk-continuous.ts';
import type { Paper } from './paper.ts';

export const PAPERS: readonly Paper[] = [
  zhangBezierTransition,
  beldaSignedQuintic,
  xiaoGeneralClothoid,
  shahzadehBiclothoid,
  sencerQuintic,
  zimenkoCosine,
  faroukiPhCorner,
  faroukiRichardson,
  faroukiOffset,
  fanFiveAxis,
  zhangGreedyJerk,
  guoTrackingError,
  timarBangBang,
  boyadjieffSmoothing,
  zhangGridSearch,
  yuanChordError,
  liDiscreteCorner,
  duanOptimalControl,
  bardineCurvatureBands,
  leeSineOffline,
  niBidirectional,
  nieJerkContinuous,
];
