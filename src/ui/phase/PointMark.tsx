import type { PointKind } from '../../core/method/phase-plane.ts';
import styles from './Phase.module.css';

const CIRCLE = 'M-5 0A5 5 0 0 0 5 0A5 5 0 0 0 -5 0Z';
const DIAMOND = 'M0 -6.5L6.5 0L0 6.5L-6.5 0Z';
const SQUARE = 'M-4.5 -4.5H4.5V4.5H-4.5Z';
const TRIANGLE = 'M0 -6L6 4.5H-6Z';

/** Kinds differ in shape and fill, so that they can be told apart without colour. */
const MARKS: Readonly<Record<PointKind, readonly [shape: string, isSolid: boolean]>> = {
  intersection: [CIRCLE, true],
  transition: [CIRCLE, false],
  tangency: [DIAMOND, true],
  critical: [SQUARE, true],
  jump: [TRIANGLE, true],
  kink: [TRIANGLE, false],
  entry: ['M-4.5 -6L6 0L-4.5 6Z', false],
  exit: ['M4.5 -6L-6 0L4.5 6Z', false],
  key: [DIAMOND, false],
  inflection: [SQUARE, false],
  'equi-orientation': ['M0 6L6 -4.5H-6Z', true],
  flag: ['M0 6L6 -4.5H-6Z', false],
  bridge: ['M-2 -6.5H2V6.5H-2Z', true],
  departure: ['M-4.5 -6L6 0L-4.5 6Z', true],
  join: ['M4.5 -6L-6 0L4.5 6Z', true],
  rejected: ['M-4 -4L4 4M-4 4L4 -4', false],
  peak: [DIAMOND, false],
  corner: [SQUARE, true],
  meeting: [CIRCLE, true],
};

export function PointMark({ kind, x, y }: { kind: PointKind; x: number; y: number }) {
  const [shape, isSolid] = MARKS[kind];
  return (
    <path
      className={isSolid ? styles.solid : styles.hollow}
      d={shape}
      transform={`translate(${x.toFixed(1)} ${y.toFixed(1)})`}
      data-kind={kind}
    />
  );
}
