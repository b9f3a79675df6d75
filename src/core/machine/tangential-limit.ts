import { D1, type Jet } from '../geometry/curves.ts';

/** What per-axis limits allow along a tangent. */
export class TangentialLimit {
  /** The axis that set the last value. */
  axis = 0;

  at(jet: Jet, limit: Float64Array): number {
    let load = 0;
    this.axis = 0;
    for (let a = 0; a < limit.length; a++) {
      const ratio = Math.abs(jet[D1 + a]) / limit[a];
      if (ratio <= load) continue;
      load = ratio;
      this.axis = a;
    }
    return 1 / load;
  }
}
