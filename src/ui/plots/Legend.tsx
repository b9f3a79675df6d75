import { useShallow } from 'zustand/react/shallow';
import { useScene } from '../../state/scene.ts';
import { useView } from '../../state/view.ts';
import { distinctName } from '../names.ts';
import { useUnstableAxes } from '../servo/simulation.ts';
import { contenderColour } from '../theme/palette.ts';
import type { AxisLimits } from './axis-limits.ts';
import type { PathPlot, PlotDescriptor } from './descriptors.ts';
import styles from './Plots.module.css';

interface EntryProps {
  mark: 'line' | 'dashed' | 'block' | 'faint' | 'band' | 'arrow';
  colour?: string;
  hint?: string;
  children: string;
}

function Entry({ mark, colour, hint, children }: EntryProps) {
  return (
    <li title={hint}>
      <i className={styles[mark]} style={{ color: colour }} />
      {children}
    </li>
  );
}

function LimitEntries({ curves }: { curves: NonNullable<PathPlot['limitCurves']> }) {
  // A narrow plot drops the last entries, and a cut is seldom held by an axis's velocity.
  const isRare = (kind: string) => Number(kind === 'velocity' || kind === 'chord-error');
  const ordered = [...curves].sort((a, b) => isRare(a.kind) - isRare(b.kind));
  return ordered.map(({ kind, name }) => (
    <Entry
      key={kind}
      mark="block"
      colour={`var(--limits-${kind})`}
      hint={`Dashed: the fastest steady feed that the ${name} limit allows. In the strip: that limit holds the tool back.`}
    >
      {name}
    </Entry>
  ));
}

function AxisEntries({ axes, lines, isServo }: AxisLimits & { isServo: boolean }) {
  const [focused, hidden] = useView(useShallow((view) => [view.focused, view.hidden] as const));
  const hasRivals = useScene(({ contenders }) =>
    contenders.some(({ key }) => key !== focused && !hidden.includes(key)),
  );
  return (
    <>
      {axes.map((axis) => (
        <Entry key={axis} mark="line" colour={`var(--axes-${axis.toLowerCase()})`}>
          {axis}
        </Entry>
      ))}
      {lines.length > 0 && <Entry mark="dashed">limit</Entry>}
      {isServo && (
        <Entry
          mark="faint"
          hint="The pseudo error: what the error would be if the loop settled at once. A planner bounds this."
        >
          pseudo
        </Entry>
      )}
      {hasRivals && !isServo && (
        <Entry
          mark="faint"
          hint="Each other contender, in its colour: the size on its busiest axis"
        >
          others
        </Entry>
      )}
    </>
  );
}

function Instability() {
  const axes = useUnstableAxes();
  return (
    axes.length > 0 && <li style={{ color: 'var(--fail)' }}>Unstable loop: {axes.join(', ')}</li>
  );
}

interface LegendProps {
  plot: PlotDescriptor;
  limits: AxisLimits;
  hasImpulse: boolean;
  hasRapid: boolean;
}

export function Legend({ plot, limits, hasImpulse, hasRapid }: LegendProps) {
  const isPath = 'channel' in plot;
  return (
    <ul className={styles.legend} aria-label={`${plot.title} legend`}>
      {plot.needs === 'servo' && <Instability />}
      {!isPath && <AxisEntries {...limits} isServo={plot.needs === 'servo'} />}
      {isPath && plot.hasStrip && <LimitEntries curves={plot.limitCurves ?? []} />}
      {isPath &&
        !plot.hasStrip &&
        plot.limitCurves?.map(({ kind, name }) => (
          <Entry key={kind} mark="dashed" colour={`var(--limits-${kind})`}>
            {name}
          </Entry>
        ))}
      {isPath && limits.lines.length > 0 && <Entry mark="dashed">band edges</Entry>}
      {hasRapid && (
        <Entry mark="band" hint="Rapids are shaded, and may run off the scale">
          rapid
        </Entry>
      )}
      {hasImpulse && (
        <Entry
          mark="arrow"
          hint="Too brief and too large for the scale. The cursor reads its size."
        >
          {(isPath && plot.impulses?.name) || 'impulse'}
        </Entry>
      )}
    </ul>
  );
}

/** Names the contender whose limit curves and axes the plots show. */
export function FocusedName() {
  const focused = useView((view) => view.focused);
  const contenders = useScene((scene) => scene.contenders);
  const contender = contenders.find(({ key }) => key === focused);
  if (!contender) return null;
  return (
    <span className={styles.focused} title="Choose another in the scoreboard">
      <span>Limits and axes of</span>
      <i style={{ background: contenderColour(contender.slot) }} />
      <b>{distinctName(contender, contenders)}</b>
    </span>
  );
}
