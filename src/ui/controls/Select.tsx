import { Check, ChevronDown } from 'lucide-react';
import { Select as Radix } from 'radix-ui';
import field from './field.module.css';
import styles from './floating.module.css';

interface SelectProps<Value extends string> {
  label: string;
  value: Value;
  options: readonly { readonly value: Value; readonly label: string; readonly detail?: string }[];
  /** Shown while the value is none of the options. */
  placeholder?: string;
  disabled?: boolean;
  onChange(value: Value): void;
}

export function Select<Value extends string>(props: SelectProps<Value>) {
  const { label, value, options, placeholder, disabled, onChange } = props;
  const chosen = options.find((option) => option.value === value);
  return (
    <Radix.Root value={chosen ? value : ''} disabled={disabled} onValueChange={onChange}>
      <Radix.Trigger className={`${field.box} ${field.select}`} aria-label={label}>
        <span>{chosen?.label ?? placeholder ?? value}</span>
        <ChevronDown aria-hidden />
      </Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          className={`${styles.sheet} ${styles.list}`}
          position="popper"
          sideOffset={4}
          collisionPadding={8}
        >
          <Radix.Viewport>
            {options.map((option) => (
              <Radix.Item key={option.value} value={option.value} className={styles.item}>
                <Radix.ItemText>{option.label}</Radix.ItemText>
                {option.detail && <small>{option.detail}</small>}
                <Radix.ItemIndicator className={styles.tick}>
                  <Check />
                </Radix.ItemIndicator>
              </Radix.Item>
            ))}
          </Radix.Viewport>
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
