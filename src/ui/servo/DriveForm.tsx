/** The drives' gains and constants. They are the machine's, so they are saved and undone with it. */
import { useState } from 'react';
import type { Drive } from '../../core/machine/servo.ts';
import { MACHINE_RANGES } from '../../core/machine/validate.ts';
import { beginGesture, changeScene, endGesture, useScene } from '../../state/scene.ts';
import { useView } from '../../state/view.ts';
import { LogSlider } from '../controls/LogSlider.tsx';
import { NumberField } from '../controls/NumberField.tsx';
import { Row } from '../controls/Row.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { MACHINE_HELP } from '../settings/machine-help.ts';
import settings from '../settings/Settings.module.css';
import { PolePlot } from './PolePlot.tsx';
import styles from './Servo.module.css';
import { driveOn, useProgramAxes, useUnstableAxes } from './simulation.ts';

const GAINS = [
  { key: 'kP', range: [1, 1e3] },
  { key: 'kI', range: [10, 1e5] },
  { key: 'kD', range: [1e-3, 10] },
] as const;

const CONSTANTS = [
  { key: 'inertia', name: 'Inertia', unit: 'kg·m²' },
  { key: 'damping', name: 'Damping', unit: 'kg·m²/s' },
  { key: 'gain', name: 'Drive gain', unit: '' },
] as const;

const MAGNIFICATIONS = [1, 10, 100].map((by) => ({ value: String(by), label: `×${by}` }));

export function DriveForm() {
  const machine = useScene((scene) => scene.machine);
  const magnification = useView((view) => view.errorMagnification);
  const axes = useProgramAxes();
  const unstable = useUnstableAxes();
  const [wanted, setWanted] = useState('all');
  const chosen = axes.find((axis) => axis === wanted);
  const edited = chosen ? [chosen] : axes;
  const drive = driveOn(machine, chosen ?? 'X');
  const differ = edited.some(
    (axis) => JSON.stringify(driveOn(machine, axis)) !== JSON.stringify(drive),
  );

  function change(key: keyof Drive, value: number, burst?: string) {
    const drives = edited.map((axis) => [axis, { ...driveOn(machine, axis), [key]: value }]);
    const servo = { ...machine.servo, ...Object.fromEntries(drives) };
    changeScene({ machine: { ...machine, servo } }, burst);
  }

  const field = (key: keyof Drive, label: string, unit = '') => (
    <NumberField
      label={label}
      value={drive[key]}
      unit={unit ? { label: unit, scale: 1 } : undefined}
      {...MACHINE_RANGES[key]}
      onChange={(value) => change(key, value)}
    />
  );

  return (
    <>
      <Row name="Axis" help="Whose drive is edited. Drives that differ add to the contour error.">
        <Segmented
          label="Drive"
          value={chosen ?? 'all'}
          options={[
            { value: 'all', label: 'All' },
            ...axes.map((axis) => ({ value: axis, label: axis })),
          ]}
          onChange={setWanted}
        />
      </Row>
      {differ && <p className={settings.note}>The drives differ. These are the values of X.</p>}
      <div className={styles.gains}>
        {GAINS.map(({ key, range }) => (
          <Row key={key} name={key} help={MACHINE_HELP[key]}>
            <LogSlider
              label={key}
              value={drive[key]}
              range={range}
              onStart={beginGesture}
              onEnd={endGesture}
              onChange={(value) => change(key, value, key)}
            />
            <span className={styles.gain}>{field(key, key)}</span>
          </Row>
        ))}
      </div>
      <PolePlot drive={drive} />
      {unstable.length > 0 && (
        <p className={settings.caution} role="alert">
          The loop of {unstable.join(', ')} is unstable. Lower kI, or raise kP or kD.
        </p>
      )}
      {CONSTANTS.map(({ key, name, unit }) => (
        <Row key={key} name={name} help={MACHINE_HELP[key]}>
          {field(key, name, unit)}
        </Row>
      ))}
      <Row
        name="Draw error"
        help="Magnifies the error in the simulated path. When magnified, it is drawn on the part as well as in the loupe."
      >
        <Segmented
          label="Magnification of the error"
          value={String(magnification)}
          options={MAGNIFICATIONS}
          onChange={(value) => useView.setState({ errorMagnification: Number(value) })}
        />
      </Row>
    </>
  );
}
