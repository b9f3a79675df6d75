import type { Stage } from '../../core/method/method.ts';
import { fixedStages, isController } from '../../core/pipeline/fixed-stages.ts';
import { setMethod } from '../../state/contenders.ts';
import type { SceneContender } from '../../state/scene.ts';
import { Select } from '../controls/Select.tsx';
import { ownSettingsOf } from '../machines/own-machines.ts';
import { LIMIT_NAMES, methodOf, methodsOf } from '../names.ts';
import { OptionsForm } from './OptionsForm.tsx';
import styles from './Settings.module.css';

const STAGES: readonly (readonly [Stage, string])[] = [
  ['blend', 'Blend'],
  ['feedrate', 'Feedrate'],
  ['interpolator', 'Interpolator'],
];

const bringIntoView = (form: HTMLElement | null) =>
  void form?.parentElement?.scrollIntoView({ block: 'nearest' });

/** A contender's three methods and their options, all from the registry. */
export function ContenderForm({ contender }: { contender: SceneContender }) {
  return (
    <div ref={bringIntoView} className={styles.form}>
      {STAGES.map(([stage, title]) => (
        <StageForm key={stage} contender={contender} stage={stage} title={title} />
      ))}
    </div>
  );
}

function StageForm({
  contender,
  stage,
  title,
}: {
  contender: SceneContender;
  stage: Stage;
  title: string;
}) {
  const { id, options } = contender[stage];
  const method = methodOf(contender, stage);
  const fixed = fixedStages(contender).find((other) => other.stage === stage);
  // A controller shapes the path itself.
  if (fixed && isController(contender.feedrate.id)) return null;
  return (
    <section className={styles.stage} aria-label={title}>
      <div className={styles.picker}>
        <h3>{title}</h3>
        <Select
          label={title}
          value={id}
          disabled={fixed !== undefined}
          options={methodsOf(stage).map((m) => ({
            value: m.id,
            label: m.name,
            detail: m.summary,
          }))}
          onChange={(next) =>
            setMethod(contender.key, stage, {
              id: next,
              ...(stage === 'feedrate' && ownSettingsOf(next)),
            })
          }
        />
      </div>
      {fixed && <p className={styles.caution}>{fixed.message}</p>}
      {method && (
        <>
          <p className={styles.summary}>
            {method.summary}
            {method.promises.length > 0 &&
              ` Promises: ${method.promises.map((kind) => LIMIT_NAMES[kind]).join(', ')}.`}
          </p>
          {method.leavesOut && <p className={styles.summary}>Left out: {method.leavesOut}</p>}
          <p className={styles.note}>Source: {method.source}</p>
          <OptionsForm
            specs={method.options}
            values={options}
            onChange={(next) => setMethod(contender.key, stage, { id, options: next })}
          />
        </>
      )}
    </section>
  );
}
