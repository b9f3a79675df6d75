import { lazy, Suspense } from 'react';
import { Switch } from '../controls/Switch.tsx';
import { Section } from '../settings/Section.tsx';
import styles from './Servo.module.css';
import { setSimulating, useIsSimulating } from './simulation.ts';

const DriveForm = lazy(async () => ({ default: (await import('./DriveForm.tsx')).DriveForm }));

export function ServoSettings() {
  const isOn = useIsSimulating();
  return (
    <Section
      title="Servo simulation"
      help="Follows the setpoints with simulated drives, and plots their errors."
      aside={
        <div className={styles.switch}>
          <Switch label="Simulate the drives" checked={isOn} onChange={setSimulating} />
        </div>
      }
    >
      <Suspense>{isOn && <DriveForm />}</Suspense>
    </Section>
  );
}
