import { OffsetSettings } from '../offset/OffsetSettings.tsx';
import { ServoSettings } from '../servo/ServoSettings.tsx';
import { ContenderSettings } from './ContenderSettings.tsx';
import { CornerSettings } from './CornerSettings.tsx';
import { MachineSettings } from './MachineSettings.tsx';
import styles from './Settings.module.css';
import { ToleranceSettings } from './ToleranceSettings.tsx';

export function Settings() {
  return (
    <aside className={styles.settings} aria-label="Settings">
      <ToleranceSettings />
      <MachineSettings />
      <ContenderSettings />
      <CornerSettings />
      <OffsetSettings />
      <ServoSettings />
    </aside>
  );
}
