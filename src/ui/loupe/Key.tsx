import { useResults } from '../../state/results.ts';
import { contenderColour } from '../theme/palette.ts';
import { formatPlain, unitOf, useUnits } from '../units.ts';
import { usePaintOrder } from '../viewport/contenders.ts';
import { hasCoarsePointer } from '../layout/touch.ts';
import styles from './Loupe.module.css';

/** Names what the enlarged loupe draws. */
export function Key() {
  const focused = usePaintOrder().at(-1)!;
  const tolerance = useResults(({ corner }) => corner?.tolerance ?? 0);
  const marks = useResults(({ cornerPasses }) => cornerPasses[focused.key]?.marks) ?? [];
  const { scale, label } = unitOf('length', useUnits());
  const kinds = new Map(marks.map((mark) => [mark.label, mark]));
  const color = contenderColour(focused.slot);
  return (
    <ul className={styles.key}>
      <li>
        <svg aria-hidden>
          <g className={styles.band}>
            <path d="M6 7H22" strokeWidth={12} />
            <path d="M6 7H22" strokeWidth={10} />
          </g>
          <path className={styles.programmed} d="M6 7H22" />
        </svg>
        Programmed path ± {formatPlain(tolerance * scale, 4)} {label}
      </li>
      <li>
        <svg aria-hidden color={color} className={styles.comb}>
          <path d="M4 13V10M9 13V5M14 13V2M19 13V5M24 13V10" />
          <path d="M1 13L4 10Q14 -6 24 10L27 13" />
        </svg>
        Curvature comb: longer is tighter
      </li>
      {[...kinds].map(([name, { kind, schematic }]) => (
        <li key={name}>
          <svg
            aria-hidden
            color={color}
            className={styles.mark}
            data-kind={kind}
            data-schematic={schematic}
          >
            {kind !== 'point' && <path d="M1 7H27" />}
            {kind === 'arrow' && <polygon points="27,7 18,3.5 18,10.5" />}
            {(kind === 'point' || kind === 'polygon') && <circle cx={14} cy={7} r={3} />}
          </svg>
          {name}
        </li>
      ))}
      {marks.some(({ handles }) => handles?.length) && (
        <li>
          <svg aria-hidden>
            <circle cx={14} cy={7} r={5} fill="none" stroke={color} strokeWidth={2.5} />
          </svg>
          A point to drag
        </li>
      )}
      <li>
        {hasCoarsePointer()
          ? 'Two fingers zoom and pan.'
          : 'Scroll to zoom, drag to pan, double-click to fit.'}
      </li>
    </ul>
  );
}
