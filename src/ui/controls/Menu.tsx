import { DropdownMenu as Radix } from 'radix-ui';
import type { ReactElement } from 'react';
import styles from './floating.module.css';

interface MenuItem {
  readonly label: string;
  /** A second, quieter line. */
  readonly detail?: string;
  readonly disabled?: boolean;
  onSelect(): void;
}

export function Menu({ trigger, items }: { trigger: ReactElement; items: readonly MenuItem[] }) {
  return (
    <Radix.Root modal={false}>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          className={`${styles.sheet} ${styles.list}`}
          align="start"
          sideOffset={4}
          collisionPadding={8}
        >
          {items.map(({ label, detail, disabled, onSelect }) => (
            <Radix.Item key={label} className={styles.item} disabled={disabled} onSelect={onSelect}>
              {label}
              {detail && <small>{detail}</small>}
            </Radix.Item>
          ))}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
