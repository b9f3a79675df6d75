import { zhangBezierTransition } from './zhang-bezier-transition.ts';
import { beldaSignedQuintic } from './belda-signed-quintic.ts';
import { xiaoGeneralClothoid } from './xiao-general-clothoid.ts';
import { shahzadehBiclothoid } from './shahzadeh-biclothoid.ts';
import { duanOptimalControl } from './duan-optimal-control.ts';
import { faroukiPhCorner } from './farouki-ph-corner.ts';
import { liDiscreteCorner } from './li-discrete-corner.ts';
import { sencerQuintic } from './sencer-quintic.ts';
import { zimenkoCosine } from './zimenko-cosine.ts';
import type { Paper } from './paper.ts';

export const PAPERS: readonly Paper[] = [
  zhangBezierTransition,
  beldaSignedQuintic,
  xiaoGeneralClothoid,
  shahzadehBiclothoid,
  sencerQuintic,
  zimenkoCosine,
  faroukiPhCorner,
  liDiscreteCorner,
  duanOptimalControl,
];
