import field from '../controls/field.module.css';
import styles from './Machines.module.css';
import { LONGEST_NAME } from './own-machines.ts';

interface NameFieldProps {
  value: string;
  placeholder?: string;
  onChange(value: string): void;
}

export function NameField({ onChange, ...rest }: NameFieldProps) {
  return (
    <label className={`${field.box} ${styles.name}`}>
      <input
        className={field.input}
        aria-label="Machine name"
        maxLength={LONGEST_NAME}
        autoComplete="off"
        data-typing
        spellCheck={false}
        onChange={({ target }) => onChange(target.value)}
        {...rest}
      />
    </label>
  );
}
