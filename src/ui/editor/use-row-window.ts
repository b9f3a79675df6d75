import { useEffect, useState } from 'react';

/** Browsers lay out nothing much taller. Past it, a pixel of scrolling stands for several. */
const MAX_HEIGHT = 8e6;

/** Which rows of a long list are in view, under a heading one row high, and where the first goes. */
export function rowWindow(
  count: number,
  rowHeight: number,
  { top, height }: { top: number; height: number },
) {
  const fullHeight = (count + 1) * rowHeight;
  const listHeight = Math.min(fullHeight, MAX_HEIGHT);
  const stretch = fullHeight > MAX_HEIGHT ? (fullHeight - height) / (listHeight - height) : 1;
  // One spare row at each end lets Tab walk out of the window.
  const first = Math.max(0, Math.floor((top * stretch) / rowHeight) - 1);
  const end = Math.min(count, first + Math.ceil(height / rowHeight) + 3);
  return {
    listHeight,
    stretch,
    offset: first * rowHeight - top * (stretch - 1),
    rows: Array.from({ length: Math.max(0, end - first) }, (_, i) => first + i),
  };
}

/** Give `attach` to the element that scrolls. */
export function useRowWindow(count: number, rowHeight: number) {
  const [scroller, attach] = useState<HTMLElement | null>(null);
  const [{ top, height }, setFrame] = useState({ top: 0, height: 0 });

  useEffect(() => {
    if (!scroller) return;
    const measure = () => setFrame({ top: scroller.scrollTop, height: scroller.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(scroller);
    scroller.addEventListener('scroll', measure, { passive: true });
    return () => {
      observer.disconnect();
      scroller.removeEventListener('scroll', measure);
    };
  }, [scroller]);

  const { stretch, ...visible } = rowWindow(count, rowHeight, { top, height });
  const reveal = (row: number) => {
    const [y, viewTop] = [row * rowHeight, top * stretch];
    if (y < viewTop || y + 2 * rowHeight > viewTop + height)
      scroller?.scrollTo({ top: (y - height / 2) / stretch });
  };
  return { attach, isMeasured: height > 0, reveal, ...visible };
}
