/** The closed loop's poles in the complex plane. */
import { type Drive, isStable, polesOf, safeShare } from '../../core/machine/servo.ts';
import { roundStep } from '../plots/scale.ts';
import { formatNumber, formatPlain } from '../units.ts';
import styles from './Servo.module.css';

/** In the drawing's own units. Both axes have one scale, so that an angle shows the damping. */
const SIZE = { width: 240, height: 104 };
const ORIGIN = { x: 204, y: SIZE.height / 2 };
const ROOM = { left: 190, right: 28, up: 44 };

function verdictOn(drive: Drive): string {
  if (!isStable(drive)) return 'A pole lies in the right half: the error grows without end.';
  const share = safeShare(drive);
  return share < 0.9995
    ? `The error rings, to at most ${formatNumber(1 / share, 3)} times the pseudo error’s peak.`
    : 'The error cannot exceed the pseudo error’s peak.';
}

export function PolePlot({ drive }: { drive: Drive }) {
  const poles = polesOf(drive);
  const needed = Math.max(
    ...poles.flatMap(({ re, im }) => [-re / ROOM.left, re / ROOM.right, im / ROOM.up]),
  );
  const reach = roundStep(needed * ROOM.left);
  const scale = ROOM.left / reach;
  const spelt = poles
    .filter(({ im }) => im >= 0)
    .map(({ re, im }) => formatNumber(re, 3) + (im > 0 ? ` ± ${formatNumber(im, 3)}i` : ''));
  return (
    <figure className={styles.poles} data-testid="pole-plot">
      <svg aria-hidden viewBox={`0 0 ${SIZE.width} ${SIZE.height}`}>
        <rect x={ORIGIN.x} width={SIZE.width - ORIGIN.x} height={SIZE.height} />
        <path
          className={styles.axes}
          d={`M0 ${ORIGIN.y}H${SIZE.width}M${ORIGIN.x} 0V${SIZE.height}M${ORIGIN.x - ROOM.left} ${ORIGIN.y}v4`}
        />
        <text x={4} y={ORIGIN.y + 16}>
          −{formatPlain(reach, 3)}
        </text>
        <text x={SIZE.width - 3} y={ORIGIN.y + 16} textAnchor="end">
          Re
        </text>
        <text x={ORIGIN.x + 4} y={12}>
          Im
        </text>
        {poles.map(({ re, im }, i) => (
          <path
            key={i}
            className={styles.pole}
            d={`M${ORIGIN.x + scale * re} ${ORIGIN.y - scale * im}m-4 -4l8 8m0 -8l-8 8`}
          />
        ))}
      </svg>
      <figcaption>
        Poles, in 1/s: {spelt.join(', ')}. {verdictOn(drive)}
      </figcaption>
    </figure>
  );
}
