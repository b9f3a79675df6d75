import type { LucideIcon } from 'lucide-react';
import type { ComponentProps } from 'react';
import styles from './Button.module.css';
import { Tooltip } from './Tooltip.tsx';

interface ButtonProps extends ComponentProps<'button'> {
  icon?: LucideIcon;
  /** Has a border, for a button that does not stand in a toolbar. */
  outlined?: boolean;
}

export function Button({ icon: Icon, outlined, children, className = '', ...rest }: ButtonProps) {
  return (
    <button
      type="button"
      className={`${styles.button} ${outlined ? styles.outlined : ''} ${className}`}
      {...rest}
    >
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

interface IconButtonProps extends Omit<ButtonProps, 'children'> {
  icon: LucideIcon;
  /** Its accessible name and its tooltip. */
  label: string;
  shortcut?: string;
  /** For a button that switches something on and off. */
  pressed?: boolean;
}

export function IconButton({ label, shortcut, pressed, className = '', ...rest }: IconButtonProps) {
  return (
    <Tooltip text={label} shortcut={shortcut}>
      <Button
        aria-label={label}
        aria-pressed={pressed}
        className={`${styles.square} ${className}`}
        {...rest}
      />
    </Tooltip>
  );
}
