import { Slider as Radix } from 'radix-ui';
import { clamp } from '../../core/math/vector.ts';
import styles from './field.module.css';

interface SliderProps {
  label: string;
  value: number;
  /** The value as a screen reader should say it. */
  valueText?: string;
  min: number;
  max: number;
  step: number;
  onChange(value: number): void;
  /** The pointer takes hold of the slider, and lets go. */
  onStart?(): void;
  onEnd?(): void;
}

export function Slider({
  label,
  value,
  valueText,
  onChange,
  onStart,
  onEnd,
  ...range
}: SliderProps) {
  return (
    <Radix.Root
      className={styles.slider}
      value={[clamp(value, range.min, range.max)]}
      onValueChange={([next]) => onChange(next)}
      onPointerDown={() => onStart?.()}
      onLostPointerCapture={() => onEnd?.()}
      {...range}
    >
      <Radix.Track className={styles.track}>
        <Radix.Range className={styles.range} />
      </Radix.Track>
      <Radix.Thumb className={styles.thumb} aria-label={label} aria-valuetext={valueText} />
    </Radix.Root>
  );
}
