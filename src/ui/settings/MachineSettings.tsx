import { ClipboardPaste, SlidersHorizontal } from 'lucide-react';
import { lazy } from 'react';
import { MACHINE_PRESETS } from '../../core/machine/presets.ts';
import { beginGesture, changeScene, endGesture, useScene } from '../../state/scene.ts';
import { Button } from '../controls/Button.tsx';
import { NumberField } from '../controls/NumberField.tsx';
import { Row } from '../controls/Row.tsx';
import { Popover } from '../controls/Popover.tsx';
import { Select } from '../controls/Select.tsx';
import { Slider } from '../controls/Slider.tsx';
import { Boundary } from '../layout/Boundary.tsx';
import { chooseMachine } from '../machines/choose-machine.ts';
import { startImport } from '../machines/import-request.ts';
import { isSameMachine, type OwnMachine, useOwnMachines } from '../machines/own-machines.ts';
import { formatSetting, unitOf, useUnits } from '../units.ts';
import { MissingTable } from './FiveAxisSettings.tsx';
import { Section } from './Section.tsx';
import styles from './Settings.module.css';

const MachineLimits = lazy(async () => ({
  default: (await import('./MachineLimits.tsx')).MachineLimits,
}));

const PRESETS: readonly OwnMachine[] = Object.values(MACHINE_PRESETS).map((machine) => ({
  machine,
}));

export function MachineSettings() {
  const machine = useScene((scene) => scene.machine);
  const feedOverride = useScene((scene) => scene.feedOverride);
  const own = useOwnMachines((state) => state.machines);
  const units = useUnits();
  const listed = [...PRESETS, ...own];
  const named = (name: string) => listed.find((entry) => entry.machine.name === name);
  const namesake = named(machine.name)?.machine;
  const options = listed.map((entry) => {
    const { name, axes } = entry.machine;
    const limits = `${formatSetting(axes.X.velocity, unitOf('feed', units))}, ${formatSetting(axes.X.acceleration, unitOf('acceleration', units))}`;
    return { value: name, label: name, detail: own.includes(entry) ? `Yours · ${limits}` : limits };
  });
  return (
    <Section
      title="Machine"
      aside={
        <Button icon={ClipboardPaste} aria-label="Import a machine" onClick={() => startImport()}>
          Import
        </Button>
      }
    >
      <div className={styles.machine}>
        <Select
          label="Machine"
          value={namesake && isSameMachine(namesake, machine) ? machine.name : ''}
          placeholder={namesake ? `${machine.name}, edited` : machine.name}
          options={options}
          onChange={(name) => chooseMachine(named(name)!)}
        />
        <Popover
          title="Machine limits"
          side="bottom"
          align="end"
          trigger={
            <Button outlined icon={SlidersHorizontal}>
              Limits
            </Button>
          }
        >
          <Boundary name="form of limits">
            <MachineLimits />
          </Boundary>
        </Popover>
      </div>
      <MissingTable />
      <Row
        name="Feed override"
        help="Scales every programmed feed, as the knob on a control does. Rapids are not scaled."
      >
        <Slider
          label="Feed override"
          value={Math.round(feedOverride * 100)}
          min={10}
          max={200}
          step={5}
          onStart={beginGesture}
          onEnd={endGesture}
          onChange={(percent) => changeScene({ feedOverride: percent / 100 }, 'feed override')}
        />
        <span className={styles.short}>
          <NumberField
            label="Feed override"
            value={feedOverride}
            unit={unitOf('percent', units)}
            min={0.01}
            max={10}
            onChange={(value) => changeScene({ feedOverride: value })}
          />
        </span>
      </Row>
    </Section>
  );
}
