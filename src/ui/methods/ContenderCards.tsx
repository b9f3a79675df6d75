import { entryOf } from '../../core/pipeline/catalogue.ts';
import type { Contender } from '../../core/pipeline/contender.ts';
import { namedStages } from '../names.ts';
import { MethodCard } from './MethodCard.tsx';
import styles from './Methods.module.css';

/** A card for each method in the contender's name. */
export function ContenderCards({ contender }: { contender: Contender }) {
  return (
    <div className={styles.cards}>
      {namedStages(contender).map((stage) => {
        const method = entryOf(stage, contender[stage].id);
        return method && <MethodCard key={stage} method={method} />;
      })}
    </div>
  );
}
