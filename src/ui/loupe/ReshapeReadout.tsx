/** Beside a fillet's handle: the option behind it, and what that does to the corner and the cycle. */
import { createPortal } from 'react-dom';
import { clamp } from '../../core/math/vector.ts';
import type { Handle } from '../../core/method/method.ts';
import type { NumberOption } from '../../core/method/options.ts';
import { useResults } from '../../state/results.ts';
import type { SceneContender } from '../../state/scene.ts';
import { Swatch } from '../controls/Swatch.tsx';
import { unzoomed } from '../layout/display.ts';
import { methodOf } from '../names.ts';
import { formatDuration, formatNumber, formatSetting, formatValue } from '../units.ts';
import { unitOf, unitOfOption, useUnits } from '../units.ts';
import type { Pixel, Size } from '../viewport/space/camera.ts';
import { formatFigure } from './describe.ts';
import { type Reshape, useReshape } from './reshape.ts';
import styles from './Reshape.module.css';

/** In pixels: the most room it takes, and its distance from the handle. */
const BOX = { width: 204, height: 132, gap: 18 };

interface ReshapeReadoutProps {
  contender: SceneContender;
  handle: Handle;
  spec: NumberOption;
  /** Null while the handle is only pointed at. */
  reshape: Reshape | null;
  /** The handle in the window. */
  at: Pixel;
  /** Where in the picture the handle started. The figures keep to that side, clear of the fillet. */
  from: Pixel;
  picture: Size;
}

export function ReshapeReadout(props: ReshapeReadoutProps) {
  const { contender, handle, spec, reshape, at, from, picture } = props;
  const units = useUnits();
  const pass = useResults((results) => results.cornerPasses[contender.key]);
  const duration = useResults((results) => results.contenders[contender.key]?.outcome?.duration);
  const landed = useReshape((state) => reshape && state.landed);
  const [length, curvature] = [unitOf('length', units), unitOf('curvature', units)];
  const value = Number(landed?.options[handle.option] ?? handle.value);
  const change = reshape && duration !== undefined ? duration - reshape.durationBefore : NaN;
  const rows = [
    [
      spec.label,
      spec.unit ? formatValue(value, unitOfOption(spec.unit, units)) : formatNumber(value),
    ],
    ['Deviation', `${formatFigure(pass.deviation * length.scale, 4)} ${length.label}`],
    ['Peak curvature', formatValue(pass.peakCurvature, curvature, 3)],
    ['Cycle time', duration === undefined ? '–' : formatDuration(duration)],
  ];
  if (!Number.isNaN(change))
    rows.push(['Change', `${change < -5e-5 ? '−' : '+'}${Math.abs(1000 * change).toFixed(1)} ms`]);
  const isLeft = from[0] < picture.width / 2;
  const room = BOX.height + BOX.gap;
  const isLow = at[1] + room > unzoomed(innerHeight);
  const isAbove = (from[1] < picture.height / 2 || isLow) && at[1] > room;
  const x = at[0] + (isLeft ? -BOX.width - BOX.gap : BOX.gap);
  const y = at[1] + (isAbove ? -BOX.gap : BOX.gap);
  return createPortal(
    <div
      className={styles.readout}
      data-testid="reshape-readout"
      style={{
        width: BOX.width,
        translate: `${clamp(x, 4, unzoomed(innerWidth) - BOX.width - 4)}px ${y}px`,
        transform: isAbove ? 'translateY(-100%)' : undefined,
      }}
    >
      <h3>
        <Swatch slot={contender.slot} />
        {methodOf(contender, 'blend')?.name}
      </h3>
      {rows.map(([name, figure]) => (
        <p key={name}>
          <span>{name}</span> {figure}
        </p>
      ))}
      {reshape && landed && landed.tolerance > reshape.handle.grip.tolerance && (
        <p className={styles.raised}>
          Tolerance raised to {formatSetting(landed.tolerance, length)}
        </p>
      )}
    </div>,
    document.body,
  );
}
