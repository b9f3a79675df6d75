import { zhangBezierTransition } from './corners/zhang-bezier-transition.ts';
import { beldaSignedQuintic } from './corners/belda-signed-quintic.ts';
import { xiaoGeneralClothoid } from './corners/xiao-general-clothoid.ts';
import { shahzadehBiclothoid } from './corners/shahzadeh-biclothoid.ts';
import { duanOptimalControl } from './corners/duan-optimal-control.ts';
import { faroukiOffset } from './splines/farouki-offset.ts';
import { faroukiPhCorner } from './corners/farouki-ph-corner.ts';
import { faroukiRichardson } from './splines/farouki-richardson.ts';
import { liDiscreteCorner } from './corners/li-discrete-corner.ts';
import { sencerQuintic } from './corners/sencer-quintic.ts';
import { zimenkoCosine } from './corners/zimenko-cosine.ts';
import { fanFiveAxis } from './time-optimal/fan-five-axis.ts';
import { zhangGreedyJerk } from './time-optimal/zhang-greedy-jerk.ts';
import { guoTrackingError } from './time-optimal/guo-tracking-error.ts';
import { boyadjieffSmoothing } from './time-optimal/boyadjieff-smoothing.ts';
import { timarBangBang } from './time-optimal/timar-bang-bang.ts';
import { yuanChordError } from './splines/yuan-chord-error.ts';
import { zhangGridSearch } from './time-optimal/zhang-grid-search.ts';
import { bardineCurvatureBands } from './splines/bardine-curvature-bands.ts';
import { leeSineOffline } from './splines/lee-sine-offline.ts';
import { niBidirectional } from './splines/ni-bidirectional.ts';
import { nieJerkContinuous } from './splines/nie-jerk-continuous.ts';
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
