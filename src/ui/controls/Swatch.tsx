import { contenderColour } from '../theme/palette.ts';
import styles from './field.module.css';

/** A contender's colour. It is hollow while the contender is not drawn. */
export function Swatch({ slot, hollow }: { slot: number; hollow?: boolean }) {
  const colour = contenderColour(slot);
  return (
    <span
      className={styles.swatch}
      style={{ color: colour, background: hollow ? 'none' : colour }}
    />
  );
}
