import { ChevronDown } from 'lucide-react';
import type { ComponentProps } from 'react';
import styles from './field.module.css';

/** A field that shows a choice, and opens the list of them. */
export function SelectButton({ children, ...rest }: ComponentProps<'button'>) {
  return (
    <button
      type="button"
      role="combobox"
      className={`${styles.box} ${styles.select}`}
      onKeyDown={(event) => {
        if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
        event.preventDefault();
        event.currentTarget.click();
      }}
      {...rest}
    >
      <span>{children}</span>
      <ChevronDown aria-hidden />
    </button>
  );
}
