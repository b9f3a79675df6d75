/** Every contender's setpoints, as dots at equal times: where they crowd, the tool is slow. */
import { distance } from '../../core/math/vector.ts';
import type { SceneContender } from '../../state/scene.ts';
import type { CornerPass } from '../../worker/protocol.ts';
import { contenderColour } from '../theme/palette.ts';
import { isOnScreen, type Lens, type Pixel, project } from '../viewport/space/camera.ts';
import { tenths } from '../viewport/space/polyline.ts';
import styles from './Loupe.module.css';

/** In pixels: the least mean gap between dots, and between the rows of contenders that share a path. */
const DOT_GAP = 7;
const ROW_GAP = 8;

/** Setpoints to a dot, so that they can be told apart. */
function strideOf(lens: Lens, pixels: readonly Pixel[]): number {
  const shown = pixels.filter((pixel) => isOnScreen(lens, pixel));
  const length = shown.reduce((sum, pixel, i) => sum + distance(pixel, shown[i - 1] ?? pixel), 0);
  return length > 0 ? Math.ceil((DOT_GAP * (shown.length - 1)) / length) : 1;
}

function dotsOf(lens: Lens, pixels: readonly Pixel[], stride: number, offset: number): string {
  let dots = '';
  for (let i = 0; i < pixels.length; i += stride) {
    if (!isOnScreen(lens, pixels[i])) continue;
    const [from, to] = [pixels[i - 1] ?? pixels[i], pixels[i + 1] ?? pixels[i]];
    const across = offset && offset / (distance(from, to) || Infinity);
    const [x, y] = [to[1] - from[1], from[0] - to[0]].map((n, a) => pixels[i][a] + across * n);
    dots += `M${tenths(x)} ${tenths(y)}h0`;
  }
  return dots;
}

interface SetpointsProps {
  lens: Lens;
  /** The focused one last. */
  contenders: readonly SceneContender[];
  passes: Readonly<Record<string, CornerPass>>;
  fontSize: number;
}

export function Setpoints({ lens, contenders, passes, fontSize }: SetpointsProps) {
  const rows = contenders.flatMap(({ key, slot }) => {
    const { setpoints, nearest } = passes[key];
    if (!setpoints) return [];
    const count = setpoints.length / 3;
    const pixels = Array.from({ length: count }, (_, i) => project(lens, setpoints, 3 * i));
    return [{ key, slot, pixels, apex: project(lens, nearest) }];
  });
  if (rows.length === 0) return null;
  const stride = Math.max(1, ...rows.map(({ pixels }) => strideOf(lens, pixels)));
  return (
    <g data-testid="loupe-setpoints">
      {rows.map(({ key, slot, pixels, apex }, i) => {
        const above = rows.slice(i + 1).filter((row) => distance(row.apex, apex) < 1e-3).length;
        const d = dotsOf(lens, pixels, stride, above * ROW_GAP);
        return (
          <g key={key} className={styles.setpoints} color={contenderColour(slot)}>
            <path d={d} />
            <path d={d} />
          </g>
        );
      })}
      <g className={styles.label}>
        <text className={styles.note} x={8} y={lens.height - fontSize} fontSize={fontSize}>
          {stride === 1 ? 'A dot every servo period' : `A dot every ${stride} servo periods`}
        </text>
      </g>
    </g>
  );
}
