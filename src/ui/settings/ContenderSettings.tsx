import { Eye, EyeOff, Plus, SlidersHorizontal, X } from 'lucide-react';
import { useState } from 'react';
import type { MethodInfo } from '../../core/method/method.ts';
import { isController, resolveContender } from '../../core/pipeline/fixed-stages.ts';
import { DEFAULT_METHODS } from '../../core/pipeline/registry.ts';
import { addContender, MAX_CONTENDERS, removeContender } from '../../state/contenders.ts';
import { type SceneContender, useScene } from '../../state/scene.ts';
import { focusContender, toggleHidden, useView } from '../../state/view.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { Menu, type MenuItem } from '../controls/Menu.tsx';
import { Swatch } from '../controls/Swatch.tsx';
import { controllerContender } from '../machines/choose-machine.ts';
import { ownSettingsOf } from '../machines/own-machines.ts';
import { describeOptions, methodsOf, useDistinctName } from '../names.ts';
import { ContenderForm } from './ContenderForm.tsx';
import { Section } from './Section.tsx';
import styles from './Settings.module.css';

/** With the focused contender's feedrate method, so that only the blend differs, if it allows that. */
function addWithBlend(id: string): void {
  const { contenders } = useScene.getState();
  const { feedrate, interpolator } = contenders.find(
    ({ key }) => key === useView.getState().focused,
  )!;
  const wanted = { blend: { id }, feedrate, interpolator };
  const isAllowed = resolveContender(wanted).blend.id === id && !isController(feedrate.id);
  const key = addContender(
    isAllowed ? wanted : { ...wanted, feedrate: { id: DEFAULT_METHODS.feedrate } },
  );
  if (key) focusContender(key);
}

function addController(id: string): void {
  const key = addContender(controllerContender({ id, ...ownSettingsOf(id) }));
  if (key) focusContender(key);
}

const itemsOf = (methods: readonly MethodInfo[], add: (id: string) => void): MenuItem[] =>
  methods.map(({ id, name, summary }) => ({
    label: name,
    detail: summary,
    onSelect: () => add(id),
  }));

const ADDITIONS: readonly MenuItem[] = [
  {
    label: 'A real controller',
    detail: 'grbl, Klipper or LinuxCNC, with its own corners and look-ahead.',
    items: itemsOf(
      methodsOf('feedrate').filter(({ id }) => isController(id)),
      addController,
    ),
  },
  ...itemsOf(methodsOf('blend'), addWithBlend),
];

export function ContenderSettings() {
  const contenders = useScene((scene) => scene.contenders);
  const [open, setOpen] = useState<string | null>(null);
  return (
    <Section
      title="Contenders"
      aside={
        <Menu
          trigger={
            <Button
              icon={Plus}
              aria-label="Add a contender"
              disabled={contenders.length >= MAX_CONTENDERS}
            >
              Add
            </Button>
          }
          items={ADDITIONS}
        />
      }
    >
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
          onClick={() => removeContender(key)}
        />
      </div>
      {isOpen && <ContenderForm contender={contender} />}
    </li>
  );
}
