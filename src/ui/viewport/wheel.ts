import { type RefObject, useEffect, useEffectEvent } from 'react';
import { unzoomed } from '../layout/display.ts';
import type { Pixel } from './space/camera.ts';

/** A notch of the wheel is about 100 pixels, or 3 lines. A pinch on a touchpad comes with Ctrl. */
const ZOOM_PER_PIXEL = { wheel: 0.002, pinch: 0.01 };
const LINE_PIXELS = 33;

export function pixelIn(element: Element, event: { clientX: number; clientY: number }): Pixel {
  const { left, top } = element.getBoundingClientRect();
  return [unzoomed(event.clientX - left), unzoomed(event.clientY - top)];
}

/** React's own wheel listener is passive, and could not keep the page from scrolling or zooming. */
export function useWheelZoom(
  ref: RefObject<Element | null>,
  onZoom: (pixel: Pixel, factor: number) => void,
): void {
  const onWheel = useEffectEvent((event: WheelEvent) => {
    event.preventDefault();
    const pixels =
      event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : LINE_PIXELS);
    const isPinch = event.ctrlKey && Math.abs(pixels) < 50;
    const rate = isPinch ? ZOOM_PER_PIXEL.pinch : ZOOM_PER_PIXEL.wheel;
    onZoom(pixelIn(event.currentTarget as Element, event), Math.exp(-rate * pixels));
  });
  useEffect(() => {
    const element = ref.current;
    const listener = (event: Event) => onWheel(event as WheelEvent);
    element?.addEventListener('wheel', listener, { passive: false });
    return () => element?.removeEventListener('wheel', listener);
  }, [ref]);
}
