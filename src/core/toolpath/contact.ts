/** Where a tool that follows an offset touches the contour. */
import { D1, D2, type Jet } from '../geometry/curves.ts';
import type { Path } from '../geometry/path.ts';

/** A section of a program that has been offset. See `ToolOffset`. */
export interface OffsetPath extends Path {
  readonly toolShift?: Float64Array;
  readonly toolNormal?: Uint8Array;
}

/**
 * The speed of the contact point over that of the tool's centre, from a jet by arc length on piece
 * i. In the plane it is 1 − κd for the offset's own curvature κ, and so 0 round a filled corner.
 */
export function contactShare({ toolShift, toolNormal }: OffsetPath, i: number, jet: Jet): number {
  if (!toolShift?.[i] || !toolNormal) return 1;
  const [u, v] = [(toolNormal[i] + 1) % 3, (toolNormal[i] + 2) % 3];
  const across = Math.hypot(jet[D1 + u], jet[D1 + v]);
  const turning = (jet[D1 + u] * jet[D2 + v] - jet[D1 + v] * jet[D2 + u]) / across ** 2;
  return Math.hypot(across - toolShift[i] * turning, jet[D1 + toolNormal[i]]);
}
