import { formatPlain } from '../units.ts';
import { Slider } from './Slider.tsx';

interface LogSliderProps {
  label: string;
  value: number;
  range: readonly [least: number, most: number];
  /** Given three significant digits. */
  onChange(value: number): void;
  onStart(): void;
  onEnd(): void;
}

/** A slider for a positive value that ranges over powers of ten. */
export function LogSlider({ value, range, onChange, ...rest }: LogSliderProps) {
  const [min, max] = range.map(Math.log10);
  return (
    <Slider
      {...rest}
      value={Math.log10(value)}
      valueText={formatPlain(value, 3)}
      min={min}
      max={max}
      step={0.02}
      onChange={(power) => onChange(Number((10 ** power).toPrecision(3)))}
    />
  );
}
