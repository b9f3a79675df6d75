import { type FormEvent, useState } from 'react';
import type { Configuration } from '../../core/pipeline/configuration/sheet.ts';
import { findMethod } from '../../core/pipeline/registry.ts';
import { MAX_CONTENDERS } from '../../state/contenders.ts';
import { isEmbedded } from '../../state/route.ts';
import { useScene } from '../../state/scene.ts';
import { Button } from '../controls/Button.tsx';
import { Switch } from '../controls/Switch.tsx';
import { formatSetting, unitOf, useUnits } from '../units.ts';
import { chooseMachine, contenderOn } from './choose-machine.ts';
import { endImport } from './import-request.ts';
import styles from './Machines.module.css';
import { NameField } from './NameField.tsx';
import { keepMachine, nameFault, ownMachineNamed } from './own-machines.ts';

/** So that an import replaces a machine only when the user names it. */
function unusedName(wanted: string): string {
  let name = wanted;
  for (let n = 2; ownMachineNamed(name) || nameFault(name); n++)
    name = `${wanted.slice(0, 50)} ${n}`;
  return name;
}

function Choice(props: Parameters<typeof Switch>[0]) {
  return (
    <label className={styles.choice}>
      <Switch {...props} />
      {props.label}
    </label>
  );
}

/** What to do with a configuration that has been read. Nothing changes before the button is pressed. */
export function ImportChoices({ machine, controller, tolerance }: Configuration) {
  const [typed, setTyped] = useState<string | null>(null);
  const [keeps, setKeeps] = useState(!isEmbedded);
  const [models, setModels] = useState(true);
  const [takesTolerance, setTakesTolerance] = useState(true);
  const [fault, setFault] = useState<string>();
  const isPresent = useScene((scene) => contenderOn(scene, controller.id) !== undefined);
  const isFull = useScene((scene) => scene.contenders.length >= MAX_CONTENDERS) && !isPresent;
  const length = unitOf('length', useUnits());
  const model = findMethod('feedrate', controller.id).name;
  const shown = typed ?? unusedName(machine.name);
  const name = shown.trim();

  function submit(event: FormEvent) {
    event.preventDefault();
    const named = { ...machine, name };
    if (nameFault(name)) return setFault(nameFault(name));
    const refusal = keeps && keepMachine({ machine: named, controller });
    if (refusal) return setFault(`${refusal} Switch off “Keep” to use the machine all the same.`);
    chooseMachine(
      { machine: named, controller: models ? controller : undefined },
      { addsContender: true, tolerance: (takesTolerance && tolerance) || undefined },
    );
    endImport();
  }

  return (
    <form className={styles.choices} onSubmit={submit}>
      <div>
        {isFull ? (
          <p className={styles.caution}>
            There is no room for {model} as a contender: {MAX_CONTENDERS} is the most.
          </p>
        ) : (
          <Choice
            label={
              isPresent
                ? `Give the ${model} contender these settings`
                : `Add ${model} as a contender`
            }
            checked={models}
            onChange={setModels}
          />
        )}
        {tolerance !== null && (
          <Choice
            label={`Set the tolerance to ${formatSetting(tolerance, length)}`}
            checked={takesTolerance}
            onChange={setTakesTolerance}
          />
        )}
        {!isEmbedded && (
          <Choice
            label={
              ownMachineNamed(name) ? 'Keep, in place of mine of this name' : 'Keep in my machines'
            }
            checked={keeps}
            onChange={setKeeps}
          />
        )}
      </div>
      <NameField value={shown} onChange={setTyped} />
      <Button type="submit" className={styles.primary}>
        Use this machine
      </Button>
      {fault && (
        <p role="alert" className={styles.fault}>
          {fault}
        </p>
      )}
    </form>
  );
}
