import { Check, ChevronRight } from 'lucide-react';
import { DropdownMenu as Radix } from 'radix-ui';
import { Fragment, type ReactElement, useEffect, useRef } from 'react';
import styles from './floating.module.css';

export interface MenuItem {
  readonly label: string;
  /** A second, quieter line. */
  readonly detail?: string;
  readonly disabled?: boolean;
  /** For an item that switches something on and off. The menu stays open. */
  readonly checked?: boolean;
  /** A menu of its own, which opens beside it. */
  readonly items?: readonly MenuItem[];
  /** A rule goes above it. */
  readonly startsGroup?: boolean;
  onSelect?(): void;
}

const SHEET = {
  className: `${styles.sheet} ${styles.list}`,
  sideOffset: 4,
  collisionPadding: 8,
  // A long menu scrolls, and what scrolls must take the focus.
  tabIndex: 0,
};

function Item({ label, detail, disabled, checked, items, onSelect }: MenuItem) {
  const common = { className: styles.item, disabled };
  const text = (
    <>
      {label}
      {detail && <small>{detail}</small>}
    </>
  );
  if (items) {
    return (
      <Radix.Sub>
        <Radix.SubTrigger {...common}>
          {text}
          <ChevronRight className={styles.tick} aria-hidden />
        </Radix.SubTrigger>
        <Radix.Portal>
          <Radix.SubContent
            {...SHEET}
            className={`${SHEET.className} ${styles.submenu} ${styles.rising}`}
          >
            {items.map(renderItem)}
          </Radix.SubContent>
        </Radix.Portal>
      </Radix.Sub>
    );
  }
  if (checked === undefined) {
    return (
      <Radix.Item {...common} onSelect={onSelect}>
        {text}
      </Radix.Item>
    );
  }
  return (
    <Radix.CheckboxItem
      {...common}
      checked={checked}
      onCheckedChange={onSelect}
      onSelect={(event) => event.preventDefault()}
    >
      {text}
      <Radix.ItemIndicator className={styles.tick}>
        <Check />
      </Radix.ItemIndicator>
    </Radix.CheckboxItem>
  );
}

const renderItem = (item: MenuItem, index: number) => (
  <Fragment key={index}>
    {item.startsGroup && <Radix.Separator className={styles.separator} />}
    <Item {...item} />
  </Fragment>
);

interface MenuProps {
  trigger: ReactElement;
  items: readonly MenuItem[];
  onOpen?(): void;
}

export function Menu({ trigger, items, onOpen }: MenuProps) {
  const content = useRef<HTMLDivElement>(null);
  // Opened by a key before its items had come, it had none to focus.
  useEffect(() => {
    if (content.current?.matches(':focus-visible'))
      content.current.querySelector<HTMLElement>('[role=menuitem]')?.focus();
  }, [items.length]);
  return (
    <Radix.Root modal={false} onOpenChange={(isOpen) => isOpen && onOpen?.()}>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content ref={content} {...SHEET} align="start">
          {items.map(renderItem)}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
