import { useLayoutEffect, useRef } from 'react';

/**
 * Props for an element whose button may be replaced while it has the focus: the new one gets it.
 * Call it in the component that does the replacing, as it acts only when that renders.
 */
export function useKeptFocus<Holder extends HTMLElement>() {
  const ref = useRef<Holder>(null);
  // React reports no blur for an element that it removes.
  const hasFocus = useRef(false);
  useLayoutEffect(() => {
    if (hasFocus.current && document.activeElement === document.body)
      ref.current?.querySelector('button')?.focus({ preventScroll: true });
  });
  return {
    ref,
    onFocus: () => void (hasFocus.current = true),
    onBlur: () => void (hasFocus.current = false),
  };
}
