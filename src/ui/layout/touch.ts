/** What the pictures share for fingers. */
import { type PointerEvent, type RefObject, useEffect } from 'react';
import { distance } from '../../core/math/vector.ts';
import type { Pixel } from '../viewport/space/camera.ts';
import { pixelIn } from '../viewport/wheel.ts';
import { scrolls, useDisplay } from './display.ts';

/** One pointer's move, as what it does to a picture held by all of them. */
export interface PointerStep {
  readonly shift: Pixel;
  readonly middle: Pixel;
  /** The factor by which two fingers have parted. */
  readonly spread: number;
}

export function pinchOf(last: Pixel, now: Pixel, other: Pixel): PointerStep {
  const spread = distance(now, other) / distance(last, other);
  return {
    shift: [(now[0] - last[0]) / 2, (now[1] - last[1]) / 2],
    middle: [(now[0] + other[0]) / 2, (now[1] + other[1]) / 2],
    spread: spread > 0 && spread < Infinity ? spread : 1,
  };
}

/** The pointers that are down on one element, which has captured them. */
export class Pointers {
  private readonly places = new Map<number, Pixel>();

  get count(): number {
    return this.places.size;
  }

  down(event: PointerEvent): void {
    if (event.isPrimary) this.places.clear();
    this.places.set(event.pointerId, pixelIn(event.currentTarget, event));
  }

  /** Null if the pointer only hovers. */
  move(event: PointerEvent): PointerStep | null {
    const last = this.places.get(event.pointerId);
    if (!last) return null;
    const now = pixelIn(event.currentTarget, event);
    const other = [...this.places.values()].find((place) => place !== last);
    this.places.set(event.pointerId, now);
    if (other) return pinchOf(last, now, other);
    return { shift: [now[0] - last[0], now[1] - last[1]], middle: now, spread: 1 };
  }

  up({ pointerId }: PointerEvent): void {
    this.places.delete(pointerId);
  }
}

export const hasCoarsePointer = (): boolean => matchMedia('(pointer: coarse)').matches;

export const scrollsPage = ({ pointerType }: PointerEvent): boolean =>
  pointerType === 'touch' && scrolls(useDisplay.getState());

/** Keeps the page from scrolling under two fingers, or under one that lands on a handle. */
export function useTouchClaim(ref: RefObject<Element | null>, handles?: string): void {
  useEffect(() => {
    const element = ref.current!;
    const claim = (event: Event) => {
      const isHandle = handles && (event.target as Element).closest(handles);
      if (event.cancelable && (isHandle || (event as TouchEvent).touches.length > 1))
        event.preventDefault();
    };
    element.addEventListener('touchstart', claim, { passive: false });
    return () => element.removeEventListener('touchstart', claim);
  }, [ref, handles]);
}
