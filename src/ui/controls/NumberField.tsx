import { Popover } from 'radix-ui';
import { type KeyboardEvent, useId, useState } from 'react';
import { formatPlain } from '../units.ts';
import styles from './field.module.css';
import floating from './floating.module.css';
import { type NumberRule, parseNumber } from './parse-number.ts';

interface NumberFieldProps extends NumberRule {
  label: string;
  /** In inner units, as are the bounds. */
  value: number | null;
  /** How the value is written, once it is in the unit shown. */
  format?(shown: number): string;
  /** For a cell of a table: no border, and the unit is left to the heading. */
  bare?: boolean;
  /** May return the reason why the value cannot be taken. */
  onChange(value: number): string | void;
  /** Called when a field that has an `empty` meaning is emptied. */
  onClear?(): void;
}

/** A value someone typed keeps its digits. One converted from another unit has no end of them. */
function formatTyped(shown: number): string {
  const text = formatPlain(shown, 9);
  return text === formatPlain(shown, 13) ? text : formatPlain(shown, 5);
}

/** Takes a value on Enter or on leaving. A bad one stays in the field with the reason; Escape drops it. */
export function NumberField(props: NumberFieldProps) {
  const { label, value, unit, empty, format = formatTyped, bare, onChange, onClear } = props;
  const [draft, setDraft] = useState<{ text: string; over: string; refusal?: string } | null>(null);
  const [hasFocus, setHasFocus] = useState(false);
  const refusalId = useId();
  const shown = value === null ? '' : format(value * (unit?.scale ?? 1));
  // A value that changes from elsewhere, by undo or a slider, replaces what was being typed.
  if (draft && draft.over !== shown) setDraft(null);

  function commit() {
    if (!draft) return;
    if (draft.text === shown) return setDraft(null);
    const parsed = parseNumber(draft.text, props);
    let refusal: string | void;
    if ('refusal' in parsed) refusal = parsed.refusal;
    else refusal = parsed.value === null ? onClear?.() : onChange(parsed.value);
    setDraft(refusal ? { ...draft, refusal } : null);
  }

  function onKeyDown({ key }: KeyboardEvent) {
    if (key === 'Enter') commit();
    if (key === 'Escape') setDraft(null);
  }

  const refusal = draft?.refusal;
  return (
    <Popover.Root open={refusal !== undefined}>
      <Popover.Anchor asChild>
        <label className={`${styles.box} ${bare ? styles.bare : ''}`} data-refused={refusal}>
          <input
            className={styles.input}
            aria-label={label}
            aria-invalid={refusal !== undefined}
            aria-describedby={refusal && refusalId}
            data-typing={draft && hasFocus ? '' : undefined}
            inputMode="decimal"
            autoComplete="off"
            spellCheck={false}
            placeholder={empty}
            value={draft?.text ?? shown}
            onChange={({ target }) => setDraft({ text: target.value, over: shown })}
            onFocus={({ target }) => {
              target.select();
              setHasFocus(true);
            }}
            onBlur={() => {
              commit();
              setHasFocus(false);
            }}
            onKeyDown={onKeyDown}
          />
          {unit && !bare && <span className={styles.unit}>{unit.label}</span>}
        </label>
      </Popover.Anchor>
      <Popover.Portal>
        <Popover.Content
          id={refusalId}
          role="alert"
          className={floating.refusal}
          align="end"
          hideWhenDetached
          sideOffset={4}
          collisionPadding={8}
          onOpenAutoFocus={(event) => event.preventDefault()}
          onCloseAutoFocus={(event) => event.preventDefault()}
          onEscapeKeyDown={() => setDraft(null)}
        >
          {refusal}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
