import { Popover as Radix } from 'radix-ui';
import type { ReactElement, ReactNode, SyntheticEvent } from 'react';
import styles from './floating.module.css';

const keepWithin = (event: SyntheticEvent) => event.stopPropagation();

/** What every popover's content takes. A modal dialog would cancel the scrolling of one over it. */
export const FLOATING = {
  sideOffset: 6,
  collisionPadding: 8,
  onWheel: keepWithin,
  onTouchMove: keepWithin,
};

interface PopoverProps extends Pick<Radix.PopoverContentProps, 'side' | 'align'> {
  trigger: ReactElement;
  title: string;
  children: ReactNode;
  onOpenChange?: (isOpen: boolean) => void;
}

export function Popover({ trigger, title, children, onOpenChange, ...placement }: PopoverProps) {
  return (
    <Radix.Root onOpenChange={onOpenChange}>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          className={`${styles.sheet} ${styles.popover}`}
          aria-label={title}
          {...FLOATING}
          {...placement}
        >
          <h2 className={styles.title}>{title}</h2>
          {children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
