import { SlidersHorizontal } from 'lucide-react';
import { MACHINE_PRESETS } from '../../core/machine/presets.ts';
import { beginGesture, changeScene, endGesture, useScene } from '../../state/scene.ts';
import { Button } from '../controls/Button.tsx';
import { NumberField } from '../controls/NumberField.tsx';
import { Row } from '../controls/Row.tsx';
import { Popover } from '../controls/Popover.tsx';
import { Select } from '../controls/Select.tsx';
import { Slider } from '../controls/Slider.tsx';
import { formatSetting, unitOf, useUnits } from '../units.ts';
import { MissingTable } from './FiveAxisSettings.tsx';
import { MachineLimits } from './MachineLimits.tsx';
import { Section } from './Section.tsx';
import styles from './Settings.module.css';

const PRESETS = Object.values(MACHINE_PRESETS);

export function MachineSettings() {
  const machine = useScene((scene) => scene.machine);
  const feedOverride = useScene((scene) => scene.feedOverride);
  const units = useUnits();
  const preset = PRESETS.find((candidate) => JSON.stringify(candidate) === JSON.stringify(machine));
  const options = PRESETS.map(({ name, axes: { X } }) => ({
    value: name,
    label: name,
    detail: `${formatSetting(X.velocity, unitOf('feed', units))}, ${formatSetting(X.acceleration, unitOf('acceleration', units))}`,
  }));
  return (
    <Section title="Machine">
      <div className={styles.machine}>
        <Select
          label="Machine"
          value={preset?.name ?? ''}
          placeholder={
            PRESETS.some(({ name }) => name === machine.name)
              ? `${machine.name}, edited`
              : machine.name
          }
          options={options}
          onChange={(name) => changeScene({ machine: PRESETS.find((p) => p.name === name)! })}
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
          <MachineLimits />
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
