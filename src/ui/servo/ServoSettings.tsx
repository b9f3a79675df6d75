import { lazy, Suspense } from 'react';
import { Switch } from '../controls/Switch.tsx';
import { Section } from '../settings/Section.tsx';
import { setSimulating, useIsSimulating } from './simulation.ts';

const DriveForm = lazy(async () => ({ default: (await import('./DriveForm.tsx')).DriveForm }));

export function ServoSettings() {
  const isOn = useIsSimulating();
  return (
    <Section
      title="Servo simulation"
      aside={<Switch label="Simulate the drives" checked={isOn} onChange={setSimulating} />}
    >
      <Suspense>{isOn && <DriveForm />}</Suspense>
    </Section>
  );
}
