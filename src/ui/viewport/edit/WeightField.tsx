/** The weight of the selected control point of a NURBS curve. */
import { useRef } from 'react';
import { setWeight } from '../../../core/gcode/edit/index.ts';
import { WEIGHT_RANGE } from '../../../core/gcode/limits.ts';
import { beginGesture, endGesture } from '../../../state/scene.ts';
import { LogSlider } from '../../controls/LogSlider.tsx';
import { NumberField } from '../../controls/NumberField.tsx';
import type { Part } from '../part.ts';
import styles from '../Viewport.module.css';
import { applyEdit, editablePart, whenRead } from './edits.ts';

const SWEEP = [0.1, 10] as const;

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
        <LogSlider
          label="Weight"
          value={weight}
          range={SWEEP}
          onStart={() => {
            held.current = editablePart();
            if (held.current) beginGesture();
          }}
          onEnd={() => {
            if (held.current) endGesture();
            held.current = null;
          }}
          onChange={change}
        />
      </div>
    </>
  );
}
