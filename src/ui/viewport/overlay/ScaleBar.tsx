import { formatPlain, unitOf, useUnits } from '../../units.ts';
import { roundUp } from '../space/grid.ts';
import styles from './overlay.module.css';

const LEAST_PIXELS = 40;

/** `scale` is in pixels per mm. */
export function ScaleBar({ scale, testId }: { scale: number; testId: string }) {
  const unit = unitOf('length', useUnits());
  const length = roundUp((LEAST_PIXELS / scale) * unit.scale);
  const isMicro = unit.label === 'mm' && length < 0.1;
  return (
    <span className={styles.scaleBar} data-testid={testId}>
      <i style={{ width: (length / unit.scale) * scale }} />
      {isMicro ? `${formatPlain(1000 * length)} µm` : `${formatPlain(length)} ${unit.label}`}
    </span>
  );
}
