import { Popover as Radix } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { Boundary } from '../layout/Boundary.tsx';
import styles from './floating.module.css';
import { FLOATING } from './Popover.tsx';

interface SheetProps extends Pick<Radix.PopoverProps, 'open' | 'onOpenChange'> {
  trigger: ReactElement;
  label: string;
  side?: 'left' | 'bottom';
  /** They may be loaded on demand. */
  children: ReactNode;
}

/** A large popover with no heading of its own. In a narrow window it rises from the foot of the screen. */
export function Sheet({ trigger, label, side = 'left', children, ...state }: SheetProps) {
  return (
    <Radix.Root {...state}>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          className={`${styles.sheet} ${styles.large} ${styles.rising}`}
          aria-label={label}
          side={side}
          align={side === 'left' ? 'center' : 'start'}
          {...FLOATING}
        >
          <Boundary name="sheet">{children}</Boundary>
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
