import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import { type CSSProperties, type ReactNode, useState } from 'react';
import { IconButton } from './Button.tsx';
import styles from './Dialog.module.css';

interface DialogProps {
  title: string;
  description: ReactNode;
  /** They stand in the heading, before the button that closes it. */
  actions?: ReactNode;
  closeLabel: string;
  /** In pixels, where the window has room. */
  size?: readonly [width: number, height: number];
  /** A selector for what takes the focus first. */
  focus?: string;
  onClose(): void;
  children: ReactNode;
}

/** Open for as long as it is rendered. It then hands the focus back to what had it. */
export function Dialog(props: DialogProps) {
  const { title, description, actions, closeLabel, size = [1280, 840], focus, onClose } = props;
  const [opener] = useState(() => document.activeElement as HTMLElement | null);
  function focusFirst(event: Event) {
    const first = focus && (event.target as Element).querySelector<HTMLElement>(focus);
    if (!first) return;
    event.preventDefault();
    first.focus();
  }
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className={styles.veil} />
        <Radix.Content
          className={styles.dialog}
          style={{ '--width': `${size[0]}px`, '--height': `${size[1]}px` } as CSSProperties}
          onOpenAutoFocus={focusFirst}
          onCloseAutoFocus={() => opener?.focus()}
        >
          <div className={styles.heading}>
            <Radix.Title>{title}</Radix.Title>
            <Radix.Description>{description}</Radix.Description>
            {actions}
            <IconButton icon={X} label={closeLabel} shortcut="Esc" onClick={onClose} />
          </div>
          {props.children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
