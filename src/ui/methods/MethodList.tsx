/** Methods by family, beside the card of the one that is pointed at. */
import { Check } from 'lucide-react';
import { type KeyboardEvent, useEffect, useId, useRef, useState } from 'react';
import { clamp } from '../../core/math/vector.ts';
import type { CatalogueEntry } from '../../core/pipeline/catalogue.ts';
import { Button } from '../controls/Button.tsx';
import { isDefault, type MethodGroup } from './groups.ts';
import { MethodCard } from './MethodCard.tsx';
import styles from './Methods.module.css';

const STEPS: Readonly<Record<string, number | undefined>> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 8,
  PageUp: -8,
  End: Infinity,
  Home: -Infinity,
};

/** Letters typed within this many ms of each other spell one name. */
const TYPING_MS = 700;

interface MethodListProps {
  label: string;
  groups: readonly MethodGroup[];
  /** The id of the method in use. */
  chosen?: string;
  /** What choosing does, such as "Use". */
  verb: string;
  onChoose(method: CatalogueEntry): void;
}

export function MethodList({ label, groups, chosen, verb, onChoose }: MethodListProps) {
  const methods = groups.flatMap((group) => group.methods);
  const [shown, setShown] = useState(methods.find(({ id }) => id === chosen) ?? methods[0]);
  const list = useRef<HTMLDivElement>(null);
  const typed = useRef({ text: '', at: 0 });
  const isTapped = useRef(false);
  const prefix = useId();

  useEffect(() => {
    // By the next frame the sheet has its place and its height.
    const request = requestAnimationFrame(() =>
      list.current?.querySelector('[data-shown=true]')?.scrollIntoView({ block: 'nearest' }),
    );
    list.current?.focus({ preventScroll: true });
    return () => cancelAnimationFrame(request);
  }, []);

  function moveTo(method: CatalogueEntry | undefined) {
    if (!method) return;
    setShown(method);
    document.getElementById(prefix + method.id)?.scrollIntoView({ block: 'nearest' });
  }

  function onKeyDown(event: KeyboardEvent) {
    const { key, timeStamp } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const at = methods.indexOf(shown);
    const step = STEPS[key];
    const before = timeStamp - typed.current.at < TYPING_MS ? typed.current.text : '';
    if (step) moveTo(methods[clamp(at + step, 0, methods.length - 1)]);
    else if (key === 'Enter' || (key === ' ' && !before)) onChoose(shown);
    else if (key.length === 1) {
      const text = before === key ? key : before + key.toLowerCase();
      typed.current = { text, at: timeStamp };
      const from = text.length > 1 ? at : at + 1;
      const round = [...methods.slice(from), ...methods.slice(0, from)];
      moveTo(round.find(({ name }) => name.toLowerCase().startsWith(text)));
    } else return;
    event.preventDefault();
  }

  const option = (method: CatalogueEntry) => (
    <div
      key={method.id}
      id={prefix + method.id}
      role="option"
      aria-selected={method.id === chosen}
      aria-describedby={method === shown ? `${prefix}card` : undefined}
      data-shown={method === shown}
      onPointerMove={({ pointerType }) => pointerType !== 'touch' && setShown(method)}
      onPointerDown={({ pointerType }) => (isTapped.current = pointerType === 'touch')}
      // A finger cannot hover, so its first tap shows the card.
      onClick={() => (isTapped.current && method !== shown ? setShown(method) : onChoose(method))}
    >
      {method.name}
      {isDefault(method) && <small>default</small>}
      {method.id === chosen && <Check aria-hidden />}
    </div>
  );

  return (
    <div className={styles.chooser}>
      <div
        ref={list}
        className={styles.list}
        role="listbox"
        aria-label={label}
        aria-activedescendant={prefix + shown.id}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        {groups.map(({ title, methods }) => (
          <div key={title} role="group" aria-label={title}>
            <p aria-hidden>{title}</p>
            {methods.map(option)}
          </div>
        ))}
      </div>
      <div className={styles.preview}>
        <div key={shown.id} id={`${prefix}card`} role="group" aria-label="Card" tabIndex={0}>
          <MethodCard method={shown} />
        </div>
        <Button outlined onClick={() => onChoose(shown)}>
          {verb} {shown.name}
        </Button>
      </div>
    </div>
  );
}
