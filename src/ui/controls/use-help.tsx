/** A line of help that the pointer, a tap and the Tab key all reach, and that adds no tab stop. */
import { Tooltip } from 'radix-ui';
import { type KeyboardEvent, type ReactElement, type ReactNode, useId, useState } from 'react';
import styles from './floating.module.css';

/**
 * `explain` puts the help on a name, which a pointer hovers over or a finger taps. Spread `area` on
 * what holds the name and its control: Tab into it shows the help, until the next key.
 */
export function useHelp(text: ReactNode) {
  const [isOpen, setOpen] = useState(false);
  const id = useId();
  const area = {
    onKeyUp({ key, target, currentTarget }: KeyboardEvent) {
      // A popover's events come here through its portal.
      if (key !== 'Tab' || !currentTarget.contains(target as Element)) return;
      (target as Element).setAttribute('aria-describedby', id);
      setOpen(true);
    },
    onKeyDown: () => setOpen(false),
    onBlur: () => setOpen(false),
  };
  const explain = (name: ReactElement) => (
    <Tooltip.Root open={isOpen} onOpenChange={setOpen}>
      <Tooltip.Trigger
        asChild
        style={{ cursor: 'help' }}
        onClick={(event) => {
          event.preventDefault();
          setOpen(true);
        }}
      >
        {name}
      </Tooltip.Trigger>
      <Tooltip.Portal>
        <Tooltip.Content
          id={id}
          className={styles.tooltip}
          align="start"
          sideOffset={6}
          collisionPadding={8}
        >
          {text}
        </Tooltip.Content>
      </Tooltip.Portal>
    </Tooltip.Root>
  );
  return { area, explain };
}
