/** The keys, focus and roles of a list from which one item is chosen. */
import { type KeyboardEvent, type PointerEvent, useEffect, useId, useRef, useState } from 'react';
import { clamp } from '../../core/math/vector.ts';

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

const reveal = (id: string) => document.getElementById(id)?.scrollIntoView({ block: 'nearest' });

/** Items are known by their index in `names`. `chosen` is −1 if none is in use. */
export function useListbox(
  names: readonly string[],
  chosen: number,
  onChoose: (index: number) => void,
) {
  const [first] = useState(Math.max(0, chosen));
  const [active, setActive] = useState(first);
  const typed = useRef({ text: '', at: 0 });
  const id = useId();

  useEffect(() => {
    document.getElementById(id)?.focus({ preventScroll: true });
    // By the next frame the popover has its place and its height.
    const request = requestAnimationFrame(() => reveal(id + first));
    return () => cancelAnimationFrame(request);
  }, [id, first]);

  function moveTo(index: number | undefined) {
    if (index === undefined) return;
    setActive(index);
    reveal(id + index);
  }

  function onKeyDown(event: KeyboardEvent) {
    const { key, timeStamp } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const step = STEPS[key];
    const before = timeStamp - typed.current.at < TYPING_MS ? typed.current.text : '';
    if (step) moveTo(clamp(active + step, 0, names.length - 1));
    else if (key === 'Enter' || (key === ' ' && !before)) onChoose(active);
    else if (key.length === 1) {
      // The same letter again goes to the next name that starts with it.
      const text = before === key ? key : before + key.toLowerCase();
      typed.current = { text, at: timeStamp };
      const from = text.length > 1 ? active : active + 1;
      const round = names.map((_, i) => (from + i) % names.length);
      moveTo(round.find((i) => names[i].toLowerCase().startsWith(text)));
    } else return;
    event.preventDefault();
  }

  return {
    active,
    setActive,
    list: { id, role: 'listbox', 'aria-activedescendant': id + active, tabIndex: 0, onKeyDown },
    option: (index: number) => ({
      id: id + index,
      role: 'option',
      'aria-selected': index === chosen,
      'data-highlighted': index === active ? '' : undefined,
      onPointerMove: ({ pointerType }: PointerEvent) => pointerType !== 'touch' && setActive(index),
      onClick: () => onChoose(index),
    }),
  };
}
