import { type FormEvent, useState } from 'react';
import { changeScene, useScene } from '../../state/scene.ts';
import { Button } from '../controls/Button.tsx';
import { contenderOn } from './choose-machine.ts';
import styles from './Machines.module.css';
import { NameField } from './NameField.tsx';
import {
  keepMachine,
  nameFault,
  ownMachineNamed,
  removeMachine,
  useOwnMachines,
} from './own-machines.ts';

/** Keeps the scene's machine under a name, or takes it off the list. It stays in the scene. */
export function KeepMachine() {
  const machine = useScene((scene) => scene.machine);
  const { machines, damaged } = useOwnMachines();
  const [typed, setTyped] = useState(nameFault(machine.name) ? '' : machine.name);
  const [outcome, setOutcome] = useState<{ fault?: string; done: string } | null>(null);
  const name = typed.trim();
  const isOwn = (some: string) => machines.some((own) => own.machine.name === some);

  function keep(event: FormEvent) {
    event.preventDefault();
    const kept = ownMachineNamed(machine.name)?.controller;
    const controller = contenderOn(useScene.getState(), kept?.id)?.feedrate ?? kept;
    const fault = keepMachine({ machine: { ...machine, name }, controller });
    if (!fault && name !== machine.name) changeScene({ machine: { ...machine, name } });
    setOutcome({ fault, done: 'Kept in this browser, and listed with the presets.' });
  }

  const remove = (some: string) =>
    setOutcome({ fault: removeMachine(some), done: `${some} is off your list.` });

  return (
    <form className={styles.keep} aria-label="Your machines" onSubmit={keep}>
      <div>
        <NameField value={typed} placeholder="Name it to keep it" onChange={setTyped} />
        <Button outlined type="submit">
          {isOwn(name) ? 'Replace' : 'Keep'}
        </Button>
        {isOwn(machine.name) && name === machine.name && (
          <Button outlined onClick={() => remove(name)}>
            Remove
          </Button>
        )}
      </div>
      <p role="status" className={outcome?.fault ? styles.fault : styles.note}>
        {outcome?.fault ?? outcome?.done}
      </p>
      {damaged.map((some) => (
        <div key={some}>
          <p className={styles.caution}>The stored machine “{some}” cannot be read.</p>
          <Button outlined aria-label={`Remove ${some}`} onClick={() => remove(some)}>
            Remove
          </Button>
        </div>
      ))}
    </form>
  );
}
