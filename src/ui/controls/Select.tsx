/** Radix's own select hides the page from screen readers but leaves it focusable, so this is a popover. */
import { Check } from 'lucide-react';
import { Popover as Radix } from 'radix-ui';
import { useState } from 'react';
import styles from './floating.module.css';
import { FLOATING } from './Popover.tsx';
import { SelectButton } from './SelectButton.tsx';
import { useListbox } from './use-listbox.ts';

interface SelectProps<Value extends string> {
  label: string;
  value: Value;
  options: readonly { readonly value: Value; readonly label: string; readonly detail?: string }[];
  /** Shown while the value is none of the options. */
  placeholder?: string;
  disabled?: boolean;
  onChange(value: Value): void;
}

function Options<Value extends string>({ label, value, options, onChange }: SelectProps<Value>) {
  const { list, option } = useListbox(
    options.map((each) => each.label),
    options.findIndex((each) => each.value === value),
    (index) => onChange(options[index].value),
  );
  return (
    <div {...list} className={`${styles.sheet} ${styles.list}`} aria-label={label}>
      {options.map((each, i) => (
        <div key={each.value} {...option(i)} className={styles.item}>
          {each.label}
          {each.detail && <small>{each.detail}</small>}
          {each.value === value && <Check className={styles.tick} aria-hidden />}
        </div>
      ))}
    </div>
  );
}

export function Select<Value extends string>(props: SelectProps<Value>) {
  const { label, value, options, placeholder, disabled, onChange } = props;
  const [isOpen, setOpen] = useState(false);
  function choose(next: Value) {
    setOpen(false);
    if (next !== value) onChange(next);
  }
  return (
    <Radix.Root open={isOpen} onOpenChange={setOpen}>
      <Radix.Trigger asChild>
        <SelectButton aria-label={label} disabled={disabled}>
          {options.find((option) => option.value === value)?.label ?? placeholder ?? value}
        </SelectButton>
      </Radix.Trigger>
      <Radix.Portal>
        <Radix.Content {...FLOATING} className={styles.layer} aria-label={label} align="start">
          <Options {...props} onChange={choose} />
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
