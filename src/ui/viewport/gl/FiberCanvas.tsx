/** A fiber root on a canvas. Fiber's own `Canvas` would pull the whole of three into the page. */
import { createRoot, extend, type ReconcilerRoot } from '@react-three/fiber';
import { type ReactNode, useInsertionEffect, useLayoutEffect, useRef, useState } from 'react';
import { Color } from 'three';
import { usePixelRatio } from '../../layout/display.ts';

extend({ Color });

const CONTEXT = { alpha: false, antialias: false, depth: false, stencil: false };

/** Finer than this costs time and shows no more. */
const FINEST_RATIO = 2.5;

interface FiberCanvasProps {
  width: number;
  height: number;
  children: ReactNode;
}

/** It draws on demand, and casts no rays: the stage picks through its own index. */
export function FiberCanvas({ width, height, children }: FiberCanvasProps) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const root = useRef<ReconcilerRoot<HTMLCanvasElement>>(null);
  const [failure, setFailure] = useState<unknown>();
  const dpr = Math.min(usePixelRatio(), FINEST_RATIO);
  if (failure) throw failure;

  // Unlike other effects this one is not replayed, and a released context cannot be used again.
  useInsertionEffect(() => () => root.current?.unmount(), []);

  useLayoutEffect(() => {
    if (width <= 0 || height <= 0) return;
    root.current ??= createRoot(canvas.current!);
    const size = { width, height, top: 0, left: 0 };
    root.current
      .configure({ gl: CONTEXT, size, dpr, frameloop: 'demand', orthographic: true, flat: true })
      .then((configured) => configured.render(children))
      .catch(setFailure);
  }, [width, height, dpr, children]);

  return <canvas ref={canvas} style={{ display: 'block' }} />;
}
