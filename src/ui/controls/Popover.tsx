import { Popover as Radix } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import styles from './floating.module.css';

interface PopoverProps extends Pick<Radix.PopoverContentProps, 'side' | 'align'> {
  trigger: ReactElement;
  title: string;
  children: ReactNode;
}

export function Popover({ trigger, title, children, ...placement }: PopoverProps) {
  return (
    <Radix.Root>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          className={`${styles.sheet} ${styles.popover}`}
          aria-label={title}
          sideOffset={6}
          collisionPadding={8}
          {...placement}
        >
          <h2 className={styles.title}>{title}</h2>
          {children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
