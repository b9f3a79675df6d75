/** Methods by family, beside the card of the one that is pointed at. */
import { Check } from 'lucide-react';
import { useId, useRef } from 'react';
import type { CatalogueEntry } from '../../core/pipeline/catalogue.ts';
import { Button } from '../controls/Button.tsx';
import { useListbox } from '../controls/use-listbox.ts';
import { isDefault, type MethodGroup } from './groups.ts';
import { MethodCard } from './MethodCard.tsx';
import styles from './Methods.module.css';

interface MethodListProps {
  label: string;
  groups: readonly MethodGroup[];
  /** The id of the method in use. */
  chosen?: string;
  /** What choosing does, such as "Use". */
  verb: string;
  onChoose(method: CatalogueEntry): void;
}

export function MethodList({ label, groups, chosen, verb, onChoose }: MethodListProps) {
  const methods = groups.flatMap((group) => group.methods);
  const { active, setActive, list, option } = useListbox(
    methods.map(({ name }) => name),
    methods.findIndex(({ id }) => id === chosen),
    (index) => onChoose(methods[index]),
  );
  const shown = methods[active];
  const isTapped = useRef(false);
  const card = useId();

  const row = (method: CatalogueEntry) => (
    <div
      key={method.id}
      {...option(methods.indexOf(method))}
      aria-describedby={method === shown ? card : undefined}
      onPointerDown={({ pointerType }) => (isTapped.current = pointerType === 'touch')}
      // A finger cannot hover, so its first tap shows the card.
      onClick={() =>
        isTapped.current && method !== shown ? setActive(methods.indexOf(method)) : onChoose(method)
      }
    >
      {method.name}
      {isDefault(method) && <small>default</small>}
      {method.id === chosen && <Check aria-hidden />}
    </div>
  );

  return (
    <div className={styles.chooser}>
      <div {...list} className={styles.list} aria-label={label}>
        {groups.map(({ title, methods }) => (
          <div key={title} role="group" aria-label={title}>
            <p aria-hidden>{title}</p>
            {methods.map(row)}
          </div>
        ))}
      </div>
      <div className={styles.preview}>
        <div key={shown.id} id={card} role="group" aria-label="Card" tabIndex={0}>
          <MethodCard method={shown} />
        </div>
        <Button outlined onClick={() => onChoose(shown)}>
          {verb} {shown.name}
        </Button>
      </div>
    </div>
  );
}
