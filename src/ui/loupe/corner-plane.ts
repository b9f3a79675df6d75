/** The plane a corner turns in, seen the way up that a standard view would show it. */
import { dot, norm, normalize, reject, type Vector } from '../../core/math/vector.ts';
import type { Corner } from '../../worker/protocol.ts';
import { AXES, type ScreenAxes } from '../viewport/space/camera.ts';

/** A vector shorter than this has no direction to speak of. */
const NEGLIGIBLE = 1e-7;

const cross = (a: Vector, b: Vector): Vector =>
  [1, 2, 0].map((i) => a[i] * b[(i + 1) % 3] - a[(i + 1) % 3] * b[i]);

/**
 * A direction in the plane besides the incoming tangent. A tangent join or a reversal has no turn
 * to give one, so it falls to the nearest bend in the path, and last to the horizontal.
 */
function secondDirection({ incoming, outgoing, programmed, station }: Corner): Vector {
  const turning = reject(outgoing, incoming);
  // Rounded coordinates leave a tangent join a slight turn, whose plane means nothing.
  if (norm(turning) > 0.01) return turning;
  let bend: Vector | undefined;
  let nearest = Infinity;
  for (let i = 0; i < programmed.count; i++) {
    const away = Math.abs(programmed.station[i] - station);
    const curvature = reject(Array.from(programmed.curvature.subarray(3 * i, 3 * i + 3)), incoming);
    if (away < nearest && norm(curvature) > NEGLIGIBLE) [bend, nearest] = [curvature, away];
  }
  const candidates = [bend ?? turning, cross(AXES[2], incoming)];
  return candidates.find((direction) => norm(direction) > NEGLIGIBLE) ?? AXES[0];
}

export interface CornerPlane extends ScreenAxes {
  readonly name: string;
}

export function cornerPlane(corner: Corner): CornerPlane {
  const normal = normalize(cross(corner.incoming, secondDirection(corner)));
  // Seen from above, else from the front, else from the right.
  const side = [normal[2], -normal[1], normal[0]].find((x) => Math.abs(x) > 0.5)!;
  const towardsViewer = normal.map((x) => x * Math.sign(side));
  const isLevel = towardsViewer[2] > 0.5;
  const right = normalize(isLevel ? reject(AXES[0], towardsViewer) : cross(AXES[2], towardsViewer));
  const axis = AXES.findIndex((direction) => Math.abs(dot(direction, normal)) > 1 - 1e-9);
  return {
    right,
    up: cross(towardsViewer, right),
    towardsViewer,
    name: `${['YZ', 'XZ', 'XY'][axis] ?? 'tilted'} plane`,
  };
}
