import type { Corner } from './corner.ts';
import type { Fillet } from './fillet.ts';
import type { PlanarFit } from './planar-fit.ts';

/**
 * Sizes a fillet at a corner with an arc, and returns why it cannot if so. The corner's plane is
 * loaded already. Afterwards its first leg stands at the fillet's start.
 */
export function sizeWithArcs(
  solver: PlanarFit,
  corner: Corner,
  size: number | null,
  fillet: Fillet,
): string | undefined {
  if (!solver.fit(corner, size)) return 'no fillet was found that fits these two moves';
  fillet.before = solver.before;
  fillet.after = solver.after;
  fillet.middle = solver.middle;
  fillet.isOversized = size !== null && solver.isHeldByTolerance;
  solver.plane.before.moveTo(-solver.before);
  return undefined;
}
