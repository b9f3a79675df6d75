/** The weight of the selected control point of a NURBS curve. */
import { useRef } from 'react';
import { setWeight } from '../../../core/gcode/edit/index.ts';
import { WEIGHT_RANGE } from '../../../core/gcode/limits.ts';
import { beginGesture, endGesture } from '../../../state/scene.ts';
import { NumberField } from '../../controls/NumberField.tsx';
import { Slider } from '../../controls/Slider.tsx';
import { formatPlain } from '../../units.ts';
import type { Part } from '../part.ts';
import styles from '../Viewport.module.css';
import { applyEdit, editablePart, whenRead } from './edits.ts';

/** The slider runs over this many powers of ten either side of 1. */
const DECADES = 1.3;

interface WeightFieldProps {
  move: number;
  control: number;
  weight: number;
}

export function WeightField({ move, control, weight }: WeightFieldProps) {
  /** The part as it was when the slider was taken hold of. */
  const held = useRef<Part>(null);
  const change = (value: number) => {
    const write = ({ text, program }: Part) =>
      applyEdit(setWeight(text, program, move, control, value), 'weight');
    if (held.current) write(held.current);
    else whenRead(write);
  };
  return (
    <>
      <div className={`${styles.coordinate} ${styles.weight}`}>
        <b>w</b>
        <NumberField
          label="Weight of the selected point"
          value={weight}
          {...WEIGHT_RANGE}
          onChange={change}
        />
      </div>
      <div className={styles.weightSlider}>
        <Slider
          label="Weight"
          value={Math.log10(weight)}
          valueText={formatPlain(weight, 3)}
          min={-DECADES}
          max={DECADES}
          step={0.05}
          onStart={() => {
            held.current = editablePart();
            if (held.current) beginGesture();
          }}
          onEnd={() => {
            if (held.current) endGesture();
            held.current = null;
          }}
          onChange={(power) => change(Number((10 ** power).toPrecision(3)))}
        />
      </div>
    </>
  );
}
