import { type RefObject, useEffectEvent, useLayoutEffect } from 'react';
import type { Size } from './space/camera.ts';

/** Reports the element's size in whole pixels, at first and whenever it changes, except while it is hidden. */
export function useResize(ref: RefObject<Element | null>, onResize: (size: Size) => void): void {
  const report = useEffectEvent(onResize);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const { width, height } = contentRect;
      if (width > 0 && height > 0) report({ width: Math.round(width), height: Math.round(height) });
    });
    observer.observe(ref.current!);
    return () => observer.disconnect();
  }, [ref]);
}
