import { POINT_KINDS, type PointKind } from '../../core/method/phase-plane.ts';
import plot from '../plots/Plots.module.css';
import styles from './Phase.module.css';
import { PointMark } from './PointMark.tsx';
import type { Ink, Layer } from './scene.ts';

interface PhaseLegendProps {
  layers: readonly Layer[];
  kinds: readonly PointKind[];
  hasBoundary: boolean;
  hasCap: boolean;
  hasCeiling: boolean;
  hasRivals: boolean;
  inkOf(binding: number): Ink;
}

/** Names only what is in view. */
export function PhaseLegend({
  layers,
  kinds,
  hasBoundary,
  hasCap,
  hasCeiling,
  hasRivals,
  inkOf,
}: PhaseLegendProps) {
  const lines = new Map(
    layers.flatMap(({ curve: { binding, speed2 }, look, ink }) => {
      const codes = new Set(binding.filter((_, i) => speed2[i] + speed2[i + 1] >= 0));
      const inks = ink ? [ink] : [...codes].sort((a, b) => a - b).map(inkOf);
      return inks.map(({ name, colour }) => [name, { colour, look }] as const);
    }),
  );
  return (
    <ul className={`${plot.legend} ${styles.legend}`} aria-label="Phase plane legend">
      {hasBoundary && (
        <li title="No acceleration along the path keeps every axis within its limit here">
          <i className={styles.forbidden} />
          forbidden
        </li>
      )}
      {hasCeiling && (
        <li title="On this net, no jerk along the path is left that keeps every axis within its limit">
          <i className={styles.capped} style={{ color: 'var(--limits-jerk)' }} />
          jerk ceiling
        </li>
      )}
      {hasCap && (
        <li title="Above the programmed feed, an axis’s velocity or the speed that the chord error allows">
          <i className={styles.capped} />
          too fast
        </li>
      )}
      {[...lines].map(([name, { colour, look }]) => (
        <li key={name}>
          <i className={styles.stroke} data-look={look} style={{ color: colour }} />
          {name}
        </li>
      ))}
      {hasRivals && (
        <li title="Each other contender, in its colour">
          <i className={plot.faint} />
          others
        </li>
      )}
      {kinds.map((kind) => (
        <li key={kind}>
          <svg aria-hidden width={15} height={15}>
            <PointMark kind={kind} x={7.5} y={7.5} />
          </svg>
          {POINT_KINDS[kind]}
        </li>
      ))}
    </ul>
  );
}
