import { Switch as Radix } from 'radix-ui';
import styles from './field.module.css';

interface SwitchProps {
  label: string;
  checked: boolean;
  onChange(checked: boolean): void;
}

export function Switch({ label, checked, onChange }: SwitchProps) {
  return (
    <Radix.Root
      className={styles.switch}
      aria-label={label}
      checked={checked}
      onCheckedChange={onChange}
    >
      <Radix.Thumb className={styles.knob} />
    </Radix.Root>
  );
}
