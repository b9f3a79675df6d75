/** The stores as the plots read them outside React, so that a drag renders no chart. */
import { useState } from 'react';
import { useResults } from '../../state/results.ts';
import { useGesture, useScene } from '../../state/scene.ts';
import { useView } from '../../state/view.ts';
import type { Sources } from './figure.ts';

export const readSources = (): Sources => ({
  results: useResults.getState(),
  scene: useScene.getState(),
  view: useView.getState(),
});

/** Calls `onChange` when anything that a figure depends on changes. */
export function watchSources(onChange: () => void): () => void {
  const when =
    <State>(...fields: (keyof State)[]) =>
    (now: State, before: State) => {
      if (fields.some((field) => now[field] !== before[field])) onChange();
    };
  const stops = [
    useResults.subscribe(when('series', 'contenders', 'programmed')),
    useScene.subscribe(when('contenders', 'machine')),
    useView.subscribe(when('focused', 'hidden', 'plotAxis', 'theme')),
    useGesture.subscribe(onChange),
  ];
  return () => stops.forEach((stop) => stop());
}

export const isDragging = (): boolean => useGesture.getState().start !== null;

/** The end of a scale: what is needed, but during a drag what it was, until `slack` times outgrown. */
export function steady(current: number, needed: number, slack: number): number {
  return isDragging() && needed <= slack * current ? current : needed;
}

/** A ref for an element, and the element's size in whole pixels. */
export function useSize() {
  const [size, setSize] = useState({ width: 0, height: 0 });
  const [ref] = useState(() => (element: HTMLElement | null) => {
    if (!element) return;
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) }),
    );
    observer.observe(element);
    return () => observer.disconnect();
  });
  return [ref, size] as const;
}
