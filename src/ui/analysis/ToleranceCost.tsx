import { type ReactNode, useMemo } from 'react';
import { quickestOf, stopsPayingAt, SWEEP_BOUNDS } from '../../core/analysis/tolerance-sweep.ts';
import { MoveKind, PathMode } from '../../core/gcode/program.ts';
import { useAnalysisView } from '../../state/analysis-view.ts';
import { useResults } from '../../state/results.ts';
import { useView } from '../../state/view.ts';
import { NumberField } from '../controls/NumberField.tsx';
import { Switch } from '../controls/Switch.tsx';
import { useHelp } from '../controls/use-help.tsx';
import { asSentence } from '../names.ts';
import { formatDuration, formatSetting, type Unit, unitOf, useUnits } from '../units.ts';
import styles from './Analysis.module.css';
import { Answer } from './Answer.tsx';
import { meetingOf, SweepTable } from './SweepTable.tsx';
import { ToleranceChart } from './ToleranceChart.tsx';
import { type SweepCurve, useSweep } from './use-sweep.ts';
import { NOTABLE, sweepAnswer, WORTHWHILE } from './words.ts';

const SECONDS: Unit = { label: 's', scale: 1 };
const MINUTES: Unit = { label: 'min', scale: 1 / 60 };
/** Cycles are counted in minutes once the shortest lasts this many seconds. */
const LONG_CYCLE = 180;

/** Null while the points planned so far leave it open. */
function answerOf(curve: SweepCurve, target: number | null, unit: Unit): string | null {
  const { points, triedBelow, failure } = curve;
  if (points.length === 0) {
    if (!failure) return null;
    const where = failure.line === null ? '' : `Line ${failure.line}: `;
    return `It cannot be planned. ${where}${asSentence(failure.message)}`;
  }
  if (target === null) return triedBelow === Infinity ? sweepAnswer(points, unit) : null;
  const meeting = meetingOf(curve, target);
  if (meeting === undefined) return null;
  const { tolerance, time } = meeting ?? quickestOf(points)!;
  const found = `${formatSetting(tolerance, unit)}, with ${formatDuration(time)}`;
  return meeting
    ? `The least swept tolerance that meets ${formatDuration(target)} is ${found}.`
    : `No swept tolerance meets ${formatDuration(target)}. The quickest is ${found}.`;
}

/** What the scene's own tolerance costs, against the one that the answer names. */
function PresentCost({ curve: { contender, points }, unit }: { curve: SweepCurve; unit: Unit }) {
  const now = useResults(({ contenders }) => {
    const result = contenders[contender.key];
    return result?.status === 'done' ? result.outcome?.duration : undefined;
  });
  const best = stopsPayingAt(points) ?? points.at(-1);
  if (now === undefined || !best || now - best.time <= NOTABLE * now) return null;
  return ` Going to ${formatSetting(best.tolerance, unit)} now would save ${formatDuration(now - best.time)}.`;
}

function Field({ name, help, children }: { name: string; help: string; children: ReactNode }) {
  const { area, explain } = useHelp(help);
  return (
    <div {...area}>
      {explain(<p>{name}</p>)}
      {children}
    </div>
  );
}

function SweepFields(props: { from: number; to: number; unit: Unit; timeUnit: Unit }) {
  const { from, to, unit, timeUnit } = props;
  const { sweepsFinely, targetTime } = useAnalysisView();
  const set = useAnalysisView.setState;
  return (
    <div className={styles.fields}>
      <Field name="Target time" help="Finds the least swept tolerance that meets this cycle time.">
        <NumberField
          label="Target time"
          value={targetTime}
          unit={timeUnit}
          min={0.001}
          empty="none"
          onChange={(value) => set({ targetTime: value })}
          onClear={() => set({ targetTime: null })}
        />
      </Field>
      <Field name="Sweep from" help="The least tolerance to try.">
        <NumberField
          label="Sweep from"
          value={from}
          unit={unit}
          min={SWEEP_BOUNDS.min}
          max={to}
          onChange={(value) => set({ sweepFrom: value })}
        />
      </Field>
      <Field name="to" help="The largest tolerance to try.">
        <NumberField
          label="Sweep to"
          value={to}
          unit={unit}
          min={from}
          max={SWEEP_BOUNDS.max}
          onChange={(value) => set({ sweepTo: value })}
        />
      </Field>
      <Field name="Finer steps" help="Tries more tolerances in the same range, which takes longer.">
        <span>
          <Switch
            label="Finer steps"
            checked={sweepsFinely}
            onChange={(checked) => set({ sweepsFinely: checked })}
          />
        </span>
      </Field>
    </div>
  );
}

export function ToleranceCost() {
  const { sweep, run, range, isStale } = useSweep();
  const units = useUnits();
  const unit = useMemo(() => unitOf('length', units), [units]);
  const focused = useView((view) => view.focused);
  const target = useAnalysisView((view) => view.targetTime);
  const program = useResults((results) => results.reading?.program);
  const isExact = useMemo(
    () =>
      program?.pathMode.some(
        (mode, i) => mode !== PathMode.Blend && program.kind[i] !== MoveKind.Rapid,
      ),
    [program],
  );
  const { curves } = sweep;
  const curve = curves.find(({ contender }) => contender.key === focused) ?? curves[0];
  const times = curves.flatMap(({ points }) => points.map(({ time }) => time));
  const timeUnit = times.length > 0 && Math.min(...times) >= LONG_CYCLE ? MINUTES : SECONDS;
  const shared = { unit, focused, target };
  return (
    <section
      className={styles.view}
      aria-label="Tolerance cost"
      aria-busy={run.status === 'planning'}
      data-stale={isStale}
    >
      <Answer run={run} activity="Sweeping">
        <span>{curve.name}:</span>{' '}
        {answerOf(curve, target, unit) ??
          (run.status === 'stopped' ? 'The sweep is unfinished.' : 'Planning each tolerance…')}
        {target === null && curve.triedBelow === Infinity && !isStale && (
          <PresentCost curve={curve} unit={unit} />
        )}
      </Answer>
      <div className={styles.sweep}>
        <ToleranceChart {...shared} sweep={sweep} timeUnit={timeUnit} />
        <div className={styles.side}>
          <SweepFields {...range} unit={unit} timeUnit={timeUnit} />
          <SweepTable {...shared} curves={curves} />
          <p className={styles.note}>
            A ring marks where more stops paying: no larger swept tolerance saves over {WORTHWHILE}.
            Each tolerance replaces every G64 P.
            {isExact && ' Corners under G61 or G9 stay exact, whatever the tolerance.'}
          </p>
        </div>
      </div>
    </section>
  );
}
