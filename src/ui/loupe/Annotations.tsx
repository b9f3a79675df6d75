/** What is drawn for the focused contender alone. */
import { clamp, subtract } from '../../core/math/vector.ts';
import type { Corner, CornerPass } from '../../worker/protocol.ts';
import type { Unit } from '../units.ts';
import { translate, turnTowards } from '../viewport/overlay/svg.ts';
import {
  isOnScreen,
  type Lens,
  type Pixel,
  project,
  projectDirection,
} from '../viewport/space/camera.ts';
import { tenths } from '../viewport/space/polyline.ts';
import { formatFigure } from './describe.ts';
import { combOf, deviationEnds, visiblePeak } from './figure.ts';
import styles from './Loupe.module.css';

/** The longest tooth, as a share of the drawing's smaller side. */
const COMB_HEIGHT = 0.17;
/** In pixels, as is all that follows. A gap shorter than this has its arrows outside. */
const ROOM_FOR_ARROWS = 22;
const LEADER = 26;

export function CurvatureComb({ lens, pass }: { lens: Lens; pass: CornerPass }) {
  const peak = visiblePeak(lens, pass.curve);
  // A curve that does not visibly bend within the loupe would only show its rounding errors.
  if ((peak * lens.width ** 2) / lens.scale < 1) return null;
  const height = COMB_HEIGHT * Math.min(lens.width, lens.height);
  const { teeth, outline } = combOf(lens, pass.curve, peak, height);
  const text = ([x, y]: Pixel) => `${tenths(x)} ${tenths(y)}`;
  return (
    <g className={styles.comb} data-testid="loupe-comb">
      <path d={teeth.map(({ root, tip }) => `M${text(root)}L${text(tip)}`).join('')} />
      <path d={outline} />
    </g>
  );
}

/** The measured deviation, with its figure on a leader that runs out past the programmed path. */
export function placeDimension(
  lens: Lens,
  corner: Corner,
  pass: CornerPass,
  unit: Unit,
  fontSize: number,
) {
  const [outer, inner] = deviationEnds(corner, pass).map((end) => project(lens, end));
  if (!isOnScreen(lens, outer)) return null;
  const gap = Math.hypot(outer[0] - inner[0], outer[1] - inner[1]);
  const outwards = projectDirection(lens, subtract(corner.incoming, corner.outgoing));
  const [alongX, alongY] = projectDirection(lens, corner.incoming);
  // With no gap to follow it leaves by the corner's outside, or at a tangent join, across the path.
  const [dx, dy] =
    gap > 0.5
      ? subtract(outer, inner)
      : Math.hypot(...outwards) > 1e-3
        ? outwards
        : [alongY, -alongX];
  const [x, y] = [dx / Math.hypot(dx, dy), dy / Math.hypot(dx, dy)];
  const label = `${formatFigure(pass.deviation * unit.scale, 4)} ${unit.label}`;
  const half: Pixel = [0.32 * fontSize * label.length + 4, 0.5 * fontSize + 4];
  // The label's box just touches the leader's end.
  const away = LEADER + Math.min(half[0] / Math.abs(x), half[1] / Math.abs(y));
  const centre: Pixel = [
    clamp(outer[0] + away * x, half[0] + 2, lens.width - half[0] - 2),
    clamp(outer[1] + away * y, half[1] + 2, lens.height - half[1] - 2),
  ];
  return { outer, heading: [x, y] as Pixel, gap, away, label, centre, half, fontSize };
}

type DimensionProps = NonNullable<ReturnType<typeof placeDimension>> & { lens: Lens };

export function Dimension(props: DimensionProps) {
  const { lens, outer, heading, gap, away, label, centre, half, fontSize } = props;
  const back = gap < ROOM_FOR_ARROWS ? 7 : -7;
  const length = Math.min(gap, lens.width + lens.height);
  return (
    <g className={styles.dimension}>
      <g transform={`${translate(outer)} ${turnTowards(heading)}`}>
        <path d={`M${-length - Math.max(0, 2 * back)} 0H${away}`} />
        {gap > 0.5 && <path d={`M0 0l${back} 2.25v-4.5ZM${-length} 0l${-back} 2.25v-4.5Z`} />}
      </g>
      <g transform={translate(centre)}>
        <rect x={-half[0]} y={-half[1]} width={2 * half[0]} height={2 * half[1]} rx={4} />
        <text fontSize={fontSize} data-testid="loupe-deviation">
          {label}
        </text>
      </g>
    </g>
  );
}
