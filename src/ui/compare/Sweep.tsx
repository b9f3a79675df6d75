/** One measure against the corner's angle, or against one of the contenders' options. */
import { useState } from 'react';
import { MAX_CONTENDERS } from '../../state/contenders.ts';
import { useScene } from '../../state/scene.ts';
import { Button } from '../controls/Button.tsx';
import { Select } from '../controls/Select.tsx';
import { asSentence } from '../names.ts';
import { contenderColour } from '../theme/palette.ts';
import { unitOf, useUnits } from '../units.ts';
import type { PageProps } from './BlendTable.tsx';
import styles from './Compare.module.css';
import { MEASURES } from './measures.ts';
import { SweepChart } from './SweepChart.tsx';
import { angleSweep, optionSweeps, type SweepLine } from './sweeps.ts';
import { useTrials } from './use-trials.ts';

const DASHES = [undefined, '7 4', '2 3'];

const penOf = ({ slot }: SweepLine) => ({
  stroke: contenderColour(slot % MAX_CONTENDERS),
  strokeDasharray: DASHES[Math.floor(slot / MAX_CONTENDERS) % DASHES.length],
});

export function Sweep({ corner, feedrate, picker }: PageProps) {
  const units = useUnits();
  const contenders = useScene((scene) => scene.contenders);
  const [measureId, setMeasureId] = useState('time');
  const [planId, setPlanId] = useState('angle');
  const [chosen, setChosen] = useState<Readonly<Record<string, boolean>>>({});
  const plans = [angleSweep(contenders, feedrate), ...optionSweeps(contenders)];
  const plan = plans.find(({ id }) => id === planId) ?? plans[0];
  const measure = MEASURES.find(({ id }) => id === measureId)!;
  const unit = measure.quantity ? unitOf(measure.quantity, units) : { label: 'G', scale: 1 };
  const shown = plan.lines.filter(({ id, isShownAtFirst }) => chosen[id] ?? isShownAtFirst);
  const trials = shown.flatMap(({ trialAt }) => plan.values.map(trialAt));
  const resultOf = useTrials(corner, trials);
  const pending = trials.filter((trial) => !resultOf(trial)).length;
  const valuesOf = ({ trialAt }: SweepLine) =>
    plan.values.map((x) => {
      const result = resultOf(trialAt(x));
      return result?.applies ? measure.of(result) * unit.scale : NaN;
    });

  /** Why a line that is switched on has nothing to draw. */
  function whyBlank(line: SweepLine): string | undefined {
    const results = plan.values.map((x) => resultOf(line.trialAt(x)));
    if (!results.every(Boolean) || valuesOf(line).some(Number.isFinite)) return undefined;
    return results[0]?.applies === false ? asSentence(results[0].reason) : 'Infinite throughout.';
  }

  const hasAll = shown.length === plan.lines.length;
  return (
    <>
      <div className={styles.controls}>
        <label className={styles.choice}>
          Plot
          <Select
            label="Measure"
            value={measure.id}
            options={MEASURES.map(({ id, title, help }) => ({
              value: id,
              label: title,
              detail: help,
            }))}
            onChange={setMeasureId}
          />
        </label>
        <label className={styles.choice}>
          against
          <Select
            label="Sweep over"
            value={plan.id}
            options={plans.map(({ id, name }) => ({ value: id, label: name }))}
            onChange={setPlanId}
          />
        </label>
        {plan === plans[0] && picker}
        <p role="status">
          {pending > 0
            ? `Measuring ${pending} more…`
            : plan === plans[0]
              ? 'Two lines in XY, the first along X, with this corner’s tolerance, feed and room.'
              : 'The contenders on this corner alone. One without that option is a level line.'}
        </p>
      </div>
      <div className={styles.sweep} data-testid="sweep" aria-busy={pending > 0}>
        <SweepChart
          x={plan.values}
          xTitle={plan.axisTitle}
          title={measure.title}
          unit={unit.label}
          here={plan === plans[0] ? (corner.turn * 180) / Math.PI : undefined}
          lines={shown.map((line) => ({ ...line, pen: penOf(line), values: valuesOf(line) }))}
        />
        <div className={styles.lines}>
          {plan.lines.map((line) => {
            const isShown = shown.includes(line);
            const note = isShown && whyBlank(line);
            return (
              <label key={line.id}>
                <input
                  type="checkbox"
                  checked={isShown}
                  onChange={() => setChosen({ ...chosen, [line.id]: !isShown })}
                />
                <svg width={22} height={8} opacity={isShown ? 1 : 0.3} aria-hidden>
                  <path d="M0 4H22" strokeWidth={2} {...penOf(line)} />
                </svg>
                {line.name}
                {note && <small>{note}</small>}
              </label>
            );
          })}
          <Button
            outlined
            onClick={() => setChosen(Object.fromEntries(plan.lines.map(({ id }) => [id, !hasAll])))}
          >
            {hasAll ? 'Show none' : 'Show all'}
          </Button>
        </div>
      </div>
    </>
  );
}
