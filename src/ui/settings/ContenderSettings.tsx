import { Eye, EyeOff, Info, Plus, SlidersHorizontal, X } from 'lucide-react';
import { lazy, type MouseEvent, useState } from 'react';
import { MAX_CONTENDERS, removeContender } from '../../state/contenders.ts';
import { type SceneContender, useScene } from '../../state/scene.ts';
import { focusContender, toggleHidden, useView } from '../../state/view.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { Sheet } from '../controls/Sheet.tsx';
import { Swatch } from '../controls/Swatch.tsx';
import { Boundary } from '../layout/Boundary.tsx';
import { describeOptions, useDistinctName } from '../names.ts';
import { Section } from './Section.tsx';
import styles from './Settings.module.css';

const Additions = lazy(async () => ({
  default: (await import('../methods/Additions.tsx')).Additions,
}));
const ContenderCards = lazy(async () => ({
  default: (await import('../methods/ContenderCards.tsx')).ContenderCards,
}));
const ContenderForm = lazy(async () => ({
  default: (await import('./ContenderForm.tsx')).ContenderForm,
}));

function AddButton({ isFull }: { isFull: boolean }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <Sheet
      label="Add a contender"
      open={isOpen}
      onOpenChange={(opens) => setOpen(opens && !isFull)}
      trigger={
        // Not `disabled`, for it takes the focus back after the last addition.
        <Button icon={Plus} aria-label="Add a contender" aria-disabled={isFull}>
          Add
        </Button>
      }
    >
      <Additions onAdded={() => setOpen(false)} />
    </Sheet>
  );
}

/** The focus would go with the row. */
function focusNeighbour({ currentTarget }: MouseEvent): void {
  const row = currentTarget.closest('li')!;
  (row.nextElementSibling ?? row.previousElementSibling)?.querySelector('button')?.focus();
}

export function ContenderSettings() {
  const contenders = useScene((scene) => scene.contenders);
  const [open, setOpen] = useState<string | null>(null);
  return (
    <Section title="Contenders" aside={<AddButton isFull={contenders.length >= MAX_CONTENDERS} />}>
      <ul className={styles.contenders}>
        {contenders.map((contender) => (
          <ContenderItem
            key={contender.key}
            contender={contender}
            isOnly={contenders.length === 1}
            isOpen={contender.key === open}
            onOpen={setOpen}
          />
        ))}
      </ul>
    </Section>
  );
}

interface ContenderItemProps {
  contender: SceneContender;
  isOnly: boolean;
  isOpen: boolean;
  onOpen(key: string | null): void;
}

/** Its form opens in place, so that no result is covered while a method is being chosen. */
function ContenderItem({ contender, isOnly, isOpen, onOpen }: ContenderItemProps) {
  const { key, slot } = contender;
  const isFocused = useView((view) => view.focused === key);
  const isHidden = useView((view) => view.hidden.includes(key));
  const name = useDistinctName(contender);
  return (
    <li data-focused={isFocused} data-hidden={isHidden}>
      <div className={styles.contender}>
        <button
          type="button"
          className={styles.focus}
          title={`${name} ${describeOptions(contender)}`}
          aria-pressed={isFocused}
          onClick={() => focusContender(key)}
        >
          <Swatch slot={slot} hollow={isHidden} />
          <span>{name}</span>
        </button>
        <Sheet
          side="bottom"
          label={`About ${name}`}
          trigger={<IconButton icon={Info} label="About its methods" className={styles.about} />}
        >
          <ContenderCards contender={contender} />
        </Sheet>
        <IconButton
          icon={SlidersHorizontal}
          label="Methods and options"
          aria-expanded={isOpen}
          onClick={() => {
            focusContender(key);
            onOpen(isOpen ? null : key);
          }}
        />
        <IconButton
          icon={isHidden ? EyeOff : Eye}
          label={isHidden ? 'Show' : 'Hide'}
          disabled={isOnly}
          onClick={() => toggleHidden(key)}
        />
        <IconButton
          icon={X}
          label="Remove"
          disabled={isOnly}
          onClick={(event) => {
            focusNeighbour(event);
            removeContender(key);
          }}
        />
      </div>
      {isOpen && (
        <Boundary name="contender’s form">
          <ContenderForm contender={contender} />
        </Boundary>
      )}
    </li>
  );
}
