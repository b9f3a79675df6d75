/** A small picture of one blend at the corner. All of them share a lens and a scale for their combs. */
import {
  add,
  addScaled,
  distance,
  dot,
  norm,
  normalize,
  reject,
  scale,
  subtract,
  type Vector,
} from '../../core/math/vector.ts';
import type { BlendMeasures } from '../../core/analysis/compare.ts';
import type { Corner } from '../../worker/protocol.ts';
import { pointAtStation } from '../loupe/corner-curve.ts';
import { cornerPlane } from '../loupe/corner-plane.ts';
import { pathData } from '../loupe/figure.ts';
import { fit, type Lens, project, projectDirection } from '../viewport/space/camera.ts';
import styles from './Compare.module.css';

/** In pixels. */
const SIZE = { width: 148, height: 50 };
const ROOM = { left: 3, top: 3, right: SIZE.width - 3, bottom: SIZE.height - 5 };
const TOOTH = 13;
/** A blend that reaches this many times as far as the usual one, or is as much tighter, is cut off. */
const OUTLIER = 1.4;

interface Frame {
  readonly lens: Lens;
  readonly programmed: string;
  /** The curvature of a full-length tooth. */
  readonly peak: number;
}

/** The largest of some sizes, leaving out any far beyond the median. */
function usualLargest(values: readonly number[]): number {
  const sorted = values.filter((value) => value > 0 && value < Infinity).sort((a, b) => a - b);
  return sorted.findLast((value) => value <= OUTLIER * sorted[sorted.length >> 1]) ?? 0;
}

/** The corner lies across the picture: a blunt one with its vertex down, a sharp one on its side. */
export function frameThumbnails(corner: Corner, all: readonly BlendMeasures[]): Frame {
  const { programmed, station, incoming, outgoing, turn, tolerance, vertex } = corner;
  const plane = cornerPlane(corner);
  const isSharp = turn > 0.6 * Math.PI;
  const across = isSharp ? subtract(incoming, outgoing) : add(incoming, outgoing);
  const right = normalize(reject(across, plane.towardsViewer));
  const normal = addScaled(
    scale(plane.up, dot(right, plane.right)),
    plane.right,
    -dot(right, plane.up),
  );
  const up = dot(normal, subtract(outgoing, incoming)) < -1e-6 ? scale(normal, -1) : normal;
  const reach =
    usualLargest(all.map((m) => Math.max(m.setbackBefore, m.setbackAfter))) || 3 * tolerance || 1;
  const points = [-1, -0.5, 0, 0.5, 1].map((share) =>
    pointAtStation(programmed, station + share * reach),
  );
  const extent = (direction: Vector) => {
    const values = points.map((point) => dot(point, direction));
    return [Math.min(...values), Math.max(...values)] as const;
  };
  const lens = fit({ ...plane, right, up, ...SIZE, target: vertex, scale: 1 }, extent, [ROOM]);
  return {
    lens,
    programmed: pathData(lens, programmed.position, programmed.count),
    peak: usualLargest(all.map(({ peakCurvature }) => peakCurvature)),
  };
}

/** The comb's outline, with curvature taken from the turn at each inner point of the polyline. */
function combOf({ lens, peak }: Frame, points: readonly Vector[]): string {
  const tips = points.slice(1, -1).map((point, i) => {
    const [before, after] = [points[i], points[i + 2]];
    const turning = subtract(normalize(subtract(after, point)), normalize(subtract(point, before)));
    const bend = scale(turning, 2 / (distance(before, point) + distance(point, after)));
    const tooth = projectDirection(lens, scale(bend, TOOTH / Math.max(peak, norm(bend) / 2)));
    return subtract(project(lens, point), tooth);
  });
  const roots = points.map((point) => project(lens, point)).reverse();
  return [...tips, ...roots].filter((pixel) => pixel.every(Number.isFinite)).join(' ');
}

export function Thumbnail({ frame, measures }: { frame: Frame; measures?: BlendMeasures }) {
  const points = measures?.polyline ?? [];
  const isRounded = points.length > 2;
  return (
    <svg
      {...SIZE}
      viewBox={`0 0 ${SIZE.width} ${SIZE.height}`}
      className={styles.thumbnail}
      aria-hidden
    >
      {isRounded && <polygon points={combOf(frame, points)} />}
      <path d={frame.programmed} />
      {measures && (
        <path
          className={styles.blend}
          d={isRounded ? pathData(frame.lens, points.flat(), points.length) : frame.programmed}
        />
      )}
    </svg>
  );
}
