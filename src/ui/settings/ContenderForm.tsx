import type { Stage } from '../../core/method/method.ts';
import { entryOf } from '../../core/pipeline/catalogue.ts';
import { fixedStages, isController } from '../../core/pipeline/fixed-stages.ts';
import { setMethod } from '../../state/contenders.ts';
import type { SceneContender } from '../../state/scene.ts';
import { ownSettingsOf } from '../machines/own-machines.ts';
import { MethodPicker } from '../methods/MethodPicker.tsx';
import { STAGE_NAMES, STAGES } from '../names.ts';
import { OptionsForm } from './OptionsForm.tsx';
import styles from './Settings.module.css';

const bringIntoView = (form: HTMLElement | null) =>
  void form?.parentElement?.scrollIntoView({ block: 'nearest' });

/** A contender's three methods and their options, all from the registry. */
export function ContenderForm({ contender }: { contender: SceneContender }) {
  return (
    <div ref={bringIntoView} className={styles.form}>
      {STAGES.map((stage) => (
        <StageForm key={stage} contender={contender} stage={stage} />
      ))}
    </div>
  );
}

function StageForm({ contender, stage }: { contender: SceneContender; stage: Stage }) {
  const { id, options } = contender[stage];
  const method = entryOf(stage, id);
  const fixed = fixedStages(contender).find((other) => other.stage === stage);
  // A controller shapes the path itself.
  if (fixed && isController(contender.feedrate.id)) return null;
  return (
    <section className={styles.stage} aria-label={STAGE_NAMES[stage]}>
      <div className={styles.picker}>
        <h3>{STAGE_NAMES[stage]}</h3>
        <MethodPicker
          stage={stage}
          value={id}
          disabled={fixed !== undefined}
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
          <p className={styles.summary}>{method.summary}</p>
          <OptionsForm
            method={method}
            values={options}
            onChange={(next) => setMethod(contender.key, stage, { id, options: next })}
          />
        </>
      )}
    </section>
  );
}
